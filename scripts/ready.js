// Installs and builds whatever is missing or out of date, so that every npm script works on a fresh clone.
// With the argument `bench` it installs the benchmark's peers too.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** When a file, or the newest file in a folder, last changed; 0 if there is none. */
function changed(path) {
  if (!existsSync(path)) return 0;
  const status = statSync(path);
  if (!status.isDirectory()) return status.mtimeMs;
  return Math.max(0, ...readdirSync(path).map((name) => changed(join(path, name))));
}

function install(folder, marker) {
  if (existsSync(join(folder, 'node_modules', marker))) return;
  // Standard output is left to the script that the user asked for.
  execSync('npm ci --include=dev --ignore-scripts', { cwd: folder, stdio: ['ignore', 2, 2] });
}

install('.', 'assemblyscript');
if (process.argv[2] === 'bench') install('bench', 'simple-statistics');

const newest = (...paths) => Math.max(...paths.map(changed));
if (
  changed('src/wasm/generated') <
  newest('kernels', 'src/wasm/layout.ts', 'src/cli/cells/scales.ts', 'scripts/build-kernels.js')
)
  await import('./build-kernels.js');
if (changed('src/input/generated') < newest('src/input/templates', 'scripts/build-copies.js'))
  await import('./build-copies.js');
if (changed('dist/types/index.d.ts') < newest('src', 'package.json', 'scripts/build.js')) await import('./build.js');
