// Builds dist/. The library is one file, pure-rand's generator included, because Node spends longer finding modules
// than reading them: that one import took 4 ms of 14.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
buildSync({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  external: ['commander', 'node:*'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
});
copyFileSync('node_modules/pure-rand/LICENSE', 'dist/LICENSE.pure-rand');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
