// Writes out the copies of the loops that are handed to keys. src/input/copies.ts says why.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

/** For each list of copies: its file in src/input/templates, which holds one function of that name, and its length. */
const LISTS = {
  gather: ['gather', 56],
  scan: ['gather', 40],
  sieve: ['sieve', 24],
  path: ['path', 16],
  ordered: ['ordered', 24],
  step: ['step', 32],
};

mkdirSync('src/input/generated', { recursive: true });
for (const [list, [name, count]] of Object.entries(LISTS)) {
  const source = `src/input/templates/${name}.ts`;
  const { code } = transformSync(readFileSync(source, 'utf8'), { loader: 'ts', minify: true });
  const copy = code.trim().replace(`export function ${name}`, 'function');
  if (!copy.startsWith('function(')) throw new Error(`${source} must hold the one function, and only types beside it`);
  writeFileSync(
    `src/input/generated/${list}.ts`,
    `// @ts-nocheck
import type { ${name} } from '../templates/${name}.js';
export const ${list}Copies: readonly (typeof ${name})[] = [\n${`${copy},\n`.repeat(count)}];\n`,
  );
}
