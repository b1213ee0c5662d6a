// The packed package in Jest, Bun, Deno and workerd, which runtimes/package.json names.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { run } from './run.js';
import { work } from './work.js';

const app = mkdtempSync(join(tmpdir(), 'ordstat-runtimes-'));
const program = (name) => resolve('test/package/runtimes/node_modules/.bin', name);
const write = (name, text) => writeFileSync(join(app, name), text);
const expected = { results: JSON.parse(JSON.stringify(work())), kernels: true };

beforeAll(() => {
  Object.assign(process.env, { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(app, 'deno'), DO_NOT_TRACK: '1' });
  run('test/package/runtimes', ['npm', 'ci', '--include=dev', '--no-audit', '--no-fund']);
  const tarball = run('.', ['npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', app])
    .split('\n')
    .at(-1);
  write('package.json', '{"private": true}');
  run(app, ['npm', 'install', '--no-audit', '--no-fund', `./${tarball}`]);
  mkdirSync(join(app, 'work'));
  write('work/package.json', '{"type": "module"}');
  cpSync('test/support/random.js', join(app, 'work/random.js'));
  write('work/work.js', readFileSync('test/package/work.js', 'utf8').replace('../support/', './'));
  write('work/print.js', "import { observedWork } from './work.js'; console.log(JSON.stringify(observedWork()));");
  write('large.csv', `g,n\n${Array.from({ length: 600_000 }, (_, i) => `${i % 7},${(i * 7919) % 1000}.5\n`).join('')}`);
});

afterAll(() => rmSync(app, { recursive: true, force: true }));

test("Jest requires it with no configuration, and its values from Node's own realm are read as usual", () => {
  write(
    'ordstat.test.js',
    `const { mean, Moments, sorted, StatisticsError } = require('ordstat');
    test('ordstat', () => {
      expect(sorted([30, 4, 200])).toStrictEqual([4, 30, 200]);
      expect(mean(structuredClone([0.1, 0.2, 0.3]))).toBe(0.2);
      expect(sorted(Buffer.from([2, 1])).join()).toBe('1,2');
      expect(new Moments().addAll(structuredClone(new Float64Array(5000).fill(2))).sum()).toBe(10000);
      expect(() => mean([])).toThrow(StatisticsError);
    });`,
  );
  expect(JSON.parse(run(app, [program('jest'), '--json']))).toMatchObject({ success: true, numPassedTests: 1 });
});

describe.each([
  ['Bun', [program('bun'), '--no-install']],
  ['Deno', [program('deno'), 'run', '--allow-all', '--no-remote']],
])('%s', (_name, runtime) => {
  test("runs the library, kernels included, to Node's results", () => {
    expect(JSON.parse(run(app, [...runtime, 'work/print.js']))).toEqual(expected);
  });

  test.each(['sort -k n:desc --top 50', 'stats -g g', 'stats -g g --threads 2'])(
    'runs ordstat %s as Node does',
    (line) => {
      const args = ['node_modules/ordstat/dist/cli.js', ...line.split(' ')];
      const input = readFileSync(join(app, 'large.csv'));
      const output = run(app, [process.execPath, ...args, 'large.csv']);
      expect(run(app, [...runtime, ...args, 'large.csv'])).toBe(output);
      expect(run(app, [...runtime, ...args], input)).toBe(output);
    },
  );
});

test.each([
  [['workerd'], true],
  [[], false],
])('in a request of workerd, bundled with the conditions %j, whether the kernels run is %s', (conditions, kernels) => {
  const contents = `import { observedWork } from './work/work.js';
    export default { test() { console.log(JSON.stringify(observedWork())); } };`;
  buildSync({
    stdin: { contents, resolveDir: app },
    bundle: true,
    format: 'esm',
    conditions,
    outfile: join(app, 'worker.js'),
  });
  write(
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-09-01"))]);`,
  );
  expect(JSON.parse(run(app, [program('workerd'), 'test', 'config.capnp']))).toEqual({ ...expected, kernels });
});
