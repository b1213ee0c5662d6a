import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { run } from './run.js';

const root = resolve('.');
const folder = mkdtempSync(join(tmpdir(), 'ordstat-install-'));
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const tarball = join(folder, `ordstat-${version}.tgz`);
const repository = join(folder, 'repository');

beforeAll(() => {
  run(root, ['npm', 'pack', '--pack-destination', folder]);
  // A repository of the working tree, so that changes are tested before they are committed.
  const files = run(root, ['git', 'ls-files', '--cached', '--others', '--exclude-standard']).split('\n');
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  run(repository, ['git', 'init']);
  run(repository, ['git', 'add', '.']);
  run(repository, ['git', '-c', 'user.name=ordstat', '-c', 'user.email=', 'commit', '--no-gpg-sign', '-m', 'Test']);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('publint has no warning', () => {
  expect(run(root, ['npx', '--no', 'publint', 'run', tarball, '--strict'])).toContain('All good');
});

test('arethetypeswrong finds the types from ES modules, CommonJS and bundlers', () => {
  expect(run(root, ['npx', '--no', 'attw', tarball])).toMatch(/bundler.*🟢/);
});

describe.each([
  ['tarball', tarball],
  ['git URL', `git+${pathToFileURL(repository)}`],
])('installed from a %s in an empty folder', (name, source) => {
  const app = join(folder, name.replace(' ', '-'));

  beforeAll(() => {
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{"private": true, "type": "module"}');
    run(app, ['npm', 'install', '--no-audit', '--no-fund', source, 'typescript@5']);
  });

  test('only the readers of file formats come with it, and nothing has an install script', () => {
    const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'));
    const names = Object.keys(packages).map((path) => path.replace('node_modules/', ''));
    expect(names).toEqual(['', 'hyparquet', 'ordstat', 'pend', 'saxen', 'typescript', 'yauzl', 'zstddec']);
    expect(Object.values(packages).filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
  });

  test.each([
    ['import', 'module', "import { mean, sorted } from 'ordstat';"],
    ['require', 'commonjs', "const { mean, sorted } = require('ordstat');"],
  ])('%s works', (_how, type, load) => {
    const code = `${load} console.log(sorted([30, 4, 200]).join(), String(mean([0.1, 0.2, 0.3])));`;
    expect(run(app, [process.execPath, `--input-type=${type}`, '-e', code])).toBe('4,30,200 0.2');
  });

  test('import and require give one copy of each class', () => {
    const code = "import('ordstat').then((esm) => console.log(String(esm.Moments === require('ordstat').Moments)))";
    expect(run(app, [process.execPath, '--input-type=commonjs', '-e', code])).toBe('true');
  });

  test('npx ordstat works', () => {
    expect(run(app, ['npx', '--no', '--', 'ordstat', '--version'])).toBe(version);
    const args = ['npx', '--no', '--', 'ordstat', 'stats', '-s', 'sum', '--format', 'csv'];
    expect(run(app, args, 'p\n0.1\n0.2\n')).toBe('column,sum\np,0.3');
  });

  test.each([
    [5, app],
    [7, root],
  ])('the types compile under TypeScript %i', (major, home) => {
    for (const file of ['tsconfig.json', 'expect-type.ts', 'ordering.ts', 'statistics.ts', 'generic.ts']) {
      cpSync(join('test/types', file), join(app, file));
    }
    const tsc = [process.execPath, join(home, 'node_modules/typescript/bin/tsc')];
    expect(run(app, [...tsc, '--version'])).toContain(`Version ${major}.`);
    expect(run(app, tsc)).toBe('');
  });
});
