import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { CLASSES, callEmpty, docOf, referencePage, SECTIONS } from './reference.js';

const FUNCTIONS = SECTIONS.flatMap(({ signatures }) => signatures);

test('the reference has every export, as its TSDoc and its options are now', async () => {
  expect([...FUNCTIONS.map(({ name }) => name), ...CLASSES].sort()).toEqual(Object.keys(ordstat).sort());
  await expect(referencePage()).toMatchFileSnapshot('../../docs/reference.md');
});

test.each(FUNCTIONS.filter(({ parameters }) => ['data', 'xs'].includes(parameters[0])))(
  '$name refuses no data just if the reference says so',
  (signature) => {
    const refuses = docOf(signature.name).errors.some((error) => error.startsWith('StatisticsError for no data'));
    if (refuses) expect(() => callEmpty(signature)).toThrow(ordstat.StatisticsError);
    else expect(() => callEmpty(signature)).not.toThrow();
  },
);

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

test.each(PAGES)('the links and the source files that %s names exist', (page) => {
  const text = readFileSync(page, 'utf8');
  const anchorsOf = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = Array.from(text.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)).filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  const absent = Array.from(text.matchAll(/`([\w.-]+\/[\w./-]+\.(?:ts|js|jsonl?|py))`/g)).filter(([, path]) =>
    ['.', 'src', 'src/cli'].every((folder) => !existsSync(join(folder, path))),
  );
  expect([...broken, ...absent].map(([found]) => found)).toEqual([]);
});
