// Writes out the copies of the loops that are handed to keys. src/input/copies.ts says why.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

/** For each file in src/input/templates, which holds one function of the file's name, the number of copies. */
const TEMPLATES = { gather: 56, scan: 20, sieve: 24, ordered: 24, step: 32, path: 8, pluck: 40, getter: 40 };

mkdirSync('src/input/generated', { recursive: true });
for (const [name, count] of Object.entries(TEMPLATES)) {
  const source = `src/input/templates/${name}.ts`;
  const { code } = transformSync(readFileSync(source, 'utf8'), { loader: 'ts', minify: true });
  const copy = code.trim().replace(`export function ${name}`, 'function');
  if (!copy.startsWith('function(')) throw new Error(`${source} must hold the one function, and only types beside it`);
  writeFileSync(
    `src/input/generated/${name}.ts`,
    `// @ts-nocheck
import type { ${name} } from '../templates/${name}.js';
export const ${name}Copies: readonly (typeof ${name})[] = [\n${`${copy},\n`.repeat(count)}];\n`,
  );
}
