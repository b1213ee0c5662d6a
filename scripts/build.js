// Builds dist/. The library and the command are one file each, with pure-rand's generator and commander included,
// because Node spends longer finding modules than reading them: one import took 4 ms of 14.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';

const SETTINGS = { bundle: true, external: ['node:*'], platform: 'neutral', target: 'es2022', sourcemap: true };

function build(entryPoints, format, compileAtLoad = false, more = {}) {
  const define = { COMPILE_AT_LOAD: String(compileAtLoad), 'import.meta.url': 'ordstatUrl' };
  return bundle({ ...SETTINGS, entryPoints, outdir: 'dist', define, format, ...more });
}

// One letter outside ASCII makes V8 keep the whole source in two bytes a letter. esbuild escapes those of strings, but
// not of regular expressions. Escaping them afterwards would shift the columns of the source map.
const ESCAPE_LETTERS = {
  name: 'escape-letters',
  setup({ onLoad }) {
    const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escaped),
      loader: 'ts',
    }));
  },
};

// A short run is mostly start-up. Minifying saves 3 ms of it, and so does leaving out child_process, which commander
// loads only for subcommands that are programs of their own. Node's modules are required, since importing one runs
// each of its lazy getters. The command's maps are for stack traces, which need no copy of the source.
const COMMAND = { minify: true, plugins: [ESCAPE_LETTERS], sourcesContent: false };
const REQUIRE = `import { createRequire } from 'node:module';
const ordstatUrl = import.meta.url;
const require = ((load) => (name) => (name === 'node:child_process' ? {} : load(name)))(createRequire(ordstatUrl));`;

// The generated kernels and loops go first. Among the other code they would push it out of gzip's window of 32 kB, which
// costs a user's bundle up to 4 kB.
const generatedIn = (folder) => readdirSync(`src/${folder}/generated`).map((name) => `src/${folder}/generated/${name}`);
const LIBRARY = { inject: [...generatedIn('wasm'), ...generatedIn('input')] };

rmSync('dist', { recursive: true, force: true });
await build({ index: 'src/index.ts' }, 'esm', false, LIBRARY);
await build({ cli: 'src/cli/main.ts' }, 'cjs', false, { ...COMMAND, banner: { js: REQUIRE } });
await build({ worker: 'src/cli/parallel/worker.ts' }, 'cjs', false, {
  ...COMMAND,
  outExtension: { '.js': '.cjs' },
  banner: { js: 'const ordstatUrl = __filename;' },
});
await build({ workerd: 'src/index.ts' }, 'esm', true, LIBRARY);
await build({ 'commonjs/index': 'src/index.ts' }, 'cjs', false, LIBRARY);
for (const name of ['pure-rand', 'commander']) copyFileSync(`node_modules/${name}/LICENSE`, `dist/LICENSE.${name}`);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: ['ignore', 2, 2],
});
// The same declarations describe CommonJS in a folder that says it is.
cpSync('dist/types', 'dist/commonjs', { recursive: true });
writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
