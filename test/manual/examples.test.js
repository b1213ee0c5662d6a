// Runs every ```js block of the README, the docs and the TSDoc. A statement that is followed by `// => value` must give
// that value, and one followed by `// throws Name` must throw that error. All exports are in scope.
import { tableFromArrays } from 'apache-arrow';
import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { CLAIM, EXAMPLES, read, SOURCES } from './examples.js';

const AsyncFunction = (async () => {}).constructor;

function run(code) {
  const body = code
    .replace(/^import (\{.*\}) from 'ordstat';$/gm, 'const $1 = ordstat;')
    .replace(/^import (Decimal|Fraction|\{ tableFromArrays \}) from .*$/gm, '')
    .replace(CLAIM, (_, statement, verb, claim) =>
      verb === '=>' ? `gives(${statement}, ${claim});` : `throws(() => ${statement}, ${claim});`,
    );
  const scope = {
    ...ordstat,
    ordstat,
    Decimal,
    Fraction,
    tableFromArrays,
    gives: (actual, stated) => expect(actual).toStrictEqual(stated),
    throws: (call, type) => expect(call).toThrow(type),
  };
  return new AsyncFunction(...Object.keys(scope), `{${body}}`)(...Object.values(scope));
}

test.each(EXAMPLES)('%s, example %i, gives what it states', async (_file, _number, code) => {
  expect.hasAssertions();
  expect.assertions(code.match(/\/\/ (=>|throws) /g)?.length ?? 0);
  await run(code);
});

test('a wrong claim fails', async () => {
  await expect(run('sum([1, 2]); // => 4\n')).rejects.toThrow(/expected 3/);
  await expect(run('sum([1, 2]);\n// throws TypeError\n')).rejects.toThrow(/to throw/);
});

test.each(Object.keys(ordstat))('%s has TSDoc with an example', (name) => {
  const documented = new RegExp(`\`\`\`\\n \\*/\\nexport (function|const|class) ${name}\\b`);
  expect(SOURCES.filter((file) => documented.test(read(file)))).toHaveLength(1);
});
