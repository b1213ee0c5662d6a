// Compiles every example as strict TypeScript against the built declarations. All exports are in scope.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { CLAIM, EXAMPLES } from './examples.js';

const IMPORTS = `import { ${Object.keys(ordstat).join(', ')} } from 'ordstat';
import { tableFromArrays } from 'apache-arrow'; import { Decimal } from 'decimal.js'; import { Fraction } from 'fraction.js';`;

/** A call that is said to throw may well be a type error too, so it is left out. */
const toModule = (code) =>
  `${IMPORTS} {\n${code.replace(/^import .*$/gm, '').replace(CLAIM, (all, _, verb) => (verb === '=>' ? all : ''))}}\n`;

function compile(examples) {
  const folder = mkdtempSync(join(tmpdir(), 'ordstat-examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  const compilerOptions = {
    target: 'ES2023',
    module: 'NodeNext',
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    paths: { ordstat: [resolve('dist/types/index.d.ts')] },
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const [file, number, code] of examples)
    writeFileSync(join(folder, `${file.replace(/\W/g, '-')}-${number}.mts`), toModule(code));
  return spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc')], { cwd: folder, encoding: 'utf8' });
}

test('every example compiles under strict', () => {
  expect(EXAMPLES.length).toBeGreaterThan(Object.keys(ordstat).length);
  expect(compile(EXAMPLES)).toMatchObject({ stdout: '', status: 0 });
});

test('an example with a misspelt key does not compile', () => {
  expect(compile([['wrong', 1, "mean([{ v: 1 }], { key: 'vv' }); // => 1\n"]]).stdout).toContain('"vv"');
});
