// Builds dist/. The library and the command are one file each, with pure-rand's generator and commander included,
// because Node spends longer finding modules than reading them: one import took 4 ms of 14.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const SETTINGS = { bundle: true, external: ['node:*'], platform: 'neutral', target: 'es2022' };

function build(entryPoints, format, compileAtLoad = false, more = {}) {
  const define = { COMPILE_AT_LOAD: String(compileAtLoad), 'import.meta.url': 'ordstatUrl' };
  buildSync({ ...SETTINGS, entryPoints, outdir: 'dist', define, format, ...more });
}

const [worker] = buildSync({
  ...SETTINGS,
  entryPoints: ['src/cli/parallel/worker.ts'],
  format: 'cjs',
  define: { 'import.meta.url': '""' },
  minify: true,
  write: false,
}).outputFiles;
mkdirSync('src/cli/generated', { recursive: true });
writeFileSync('src/cli/generated/worker.ts', `export const script: string = ${JSON.stringify(worker.text)};\n`);

rmSync('dist', { recursive: true, force: true });
build({ index: 'src/index.ts' }, 'esm');
// A short run is mostly start-up. Minifying saves 3 ms of it, and so does leaving out child_process, which commander
// loads only for subcommands that are programs of their own. Node's modules are required, since importing one runs
// each of its lazy getters.
const REQUIRE = `import { createRequire } from 'node:module';
const ordstatUrl = import.meta.url;
const require = ((load) => (name) => (name === 'node:child_process' ? {} : load(name)))(createRequire(ordstatUrl));`;
build({ cli: 'src/cli/main.ts' }, 'cjs', false, { banner: { js: REQUIRE }, minify: true });
build({ workerd: 'src/index.ts' }, 'esm', true);
build({ 'commonjs/index': 'src/index.ts' }, 'cjs');
for (const name of ['pure-rand', 'commander']) copyFileSync(`node_modules/${name}/LICENSE`, `dist/LICENSE.${name}`);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
// The same declarations describe CommonJS in a folder that says it is.
cpSync('dist/types', 'dist/commonjs', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
