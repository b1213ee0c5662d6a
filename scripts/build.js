// Builds dist/. The library and the command are one file each, with pure-rand's generator and commander included,
// because Node spends longer finding modules than reading them: one import took 4 ms of 14.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const SETTINGS = { bundle: true, external: ['node:*'], platform: 'neutral', target: 'es2022' };

function build(entryPoints, format, compileAtLoad = false, more = {}) {
  const define = { COMPILE_AT_LOAD: String(compileAtLoad), 'import.meta.url': 'ordstatUrl' };
  buildSync({ ...SETTINGS, entryPoints, outdir: 'dist', define, format, ...more });
}

rmSync('dist', { recursive: true, force: true });
build({ index: 'src/index.ts' }, 'esm');
// A short run is mostly start-up. Minifying saves 3 ms of it, and so does leaving out child_process, which commander
// loads only for subcommands that are programs of their own. Node's modules are required, since importing one runs
// each of its lazy getters.
const REQUIRE = `import { createRequire } from 'node:module';
const ordstatUrl = import.meta.url;
const require = ((load) => (name) => (name === 'node:child_process' ? {} : load(name)))(createRequire(ordstatUrl));`;
build({ cli: 'src/cli/main.ts' }, 'cjs', false, { banner: { js: REQUIRE }, minify: true });
build({ worker: 'src/cli/parallel/worker.ts' }, 'cjs', false, {
  outExtension: { '.js': '.cjs' },
  banner: { js: 'const ordstatUrl = __filename;' },
  minify: true,
});
// One letter beyond ASCII makes V8 keep the whole source in two bytes a letter. Only regular expressions still have them.
for (const path of ['dist/cli.js', 'dist/worker.cjs']) {
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escaped));
}
build({ workerd: 'src/index.ts' }, 'esm', true);
build({ 'commonjs/index': 'src/index.ts' }, 'cjs');
for (const name of ['pure-rand', 'commander']) copyFileSync(`node_modules/${name}/LICENSE`, `dist/LICENSE.${name}`);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
// The same declarations describe CommonJS in a folder that says it is.
cpSync('dist/types', 'dist/commonjs', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
