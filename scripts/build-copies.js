// Writes out the copies of the gathering loop. src/input/gather-copies.ts says why.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

const COPIES = 56;

const { code } = transformSync(readFileSync('src/input/gather.ts', 'utf8'), { loader: 'ts', minify: true });
const loop = code.trim().replace(/^export function gather/, 'function');
if (!loop.startsWith('function('))
  throw new Error('src/input/gather.ts must hold the one function, and only types beside it');
mkdirSync('src/input/generated', { recursive: true });
writeFileSync(
  'src/input/generated/gather.ts',
  `// @ts-nocheck
import type { gather } from '../gather.js';
export const copies: readonly (typeof gather)[] = [\n${`${loop},\n`.repeat(COPIES)}];\n`,
);
