// Builds dist/. The library is one file, pure-rand's generator included, because Node spends longer finding modules
// than reading them: that one import took 4 ms of 14.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

function build(entryPoints, format, compileAtLoad = false) {
  buildSync({
    entryPoints,
    outdir: 'dist',
    bundle: true,
    external: ['commander', 'node:*'],
    define: { COMPILE_AT_LOAD: String(compileAtLoad) },
    format,
    platform: 'neutral',
    target: 'es2022',
  });
}

rmSync('dist', { recursive: true, force: true });
build({ index: 'src/index.ts', cli: 'src/cli/main.ts' }, 'esm');
build({ workerd: 'src/index.ts' }, 'esm', true);
build({ 'commonjs/index': 'src/index.ts' }, 'cjs');
copyFileSync('node_modules/pure-rand/LICENSE', 'dist/LICENSE.pure-rand');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
// The same declarations describe CommonJS in a folder that says it is.
cpSync('dist/types', 'dist/commonjs', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
