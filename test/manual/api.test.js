// What is released never breaks. A change to these snapshots must only add; `npx vitest run -u` rewrites them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';

/** The public declarations and the types that they are written in, without comments. */
function declarations() {
  const index = readFileSync('dist/types/index.d.ts', 'utf8');
  const modules = Array.from(index.matchAll(/from '\.\/(.*)\.js'/g), ([, path]) => path);
  return [...modules, 'input/key-types', 'order/option-types', 'series/statistic-types']
    .flatMap((path) =>
      readFileSync(`dist/types/${path}.d.ts`, 'utf8')
        .replace(/^ *\/\*\*.*?\*\/\n/gms, '')
        .split(/^(?=[a-z])/m),
    )
    .filter((statement) => {
      const value = /^export declare \w+ (\w+)/.exec(statement)?.[1];
      return value ? value in ordstat : !/^(import|export \{)/.test(statement);
    });
}

test('the exports and their types are those of the snapshot', async () => {
  const text = `Exports: ${Object.keys(ordstat).sort().join(', ')}\n\n${declarations().join('')}`;
  await expect(text).toMatchFileSnapshot('fixtures/library-api.txt');
});

test("the command's flags are those of the snapshot", async () => {
  const flags = ['sort', 'stats', 'merge', 'inspect'].flatMap((command) => {
    const help = execFileSync(process.execPath, ['dist/cli.js', command, '--help'], { encoding: 'utf8' });
    return Array.from(help.matchAll(/^ {2}(-\S+(?: \S+)*?)(?: {2}|$)/gm), ([, flag]) => `${command} ${flag}\n`);
  });
  await expect(flags.join('')).toMatchFileSnapshot('fixtures/command-api.txt');
});
