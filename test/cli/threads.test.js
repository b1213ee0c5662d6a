import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WorkerPool } from '../../src/cli/parallel/pool.js';
import { RowLog } from '../../src/cli/scan/row-log.js';
import { generator, times } from '../support/random.js';
import { sweep } from '../support/sweep.js';
import { bundle, place, run, save, spawned } from './support.js';
import { csvOf, rowsOf } from './tables.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const HEADER = ['key', 'v', 'note'];
const rows = (kinds, count = 1500) => rowsOf(generator(count), kinds, count);
const table = (body, newline) => csvOf([HEADER, ...body], newline);
const PLAIN = rows(['word', 'cents', 'day']);
const late = (line) => `${table(PLAIN)}${csvOf(PLAIN)}${line}\n${csvOf(PLAIN.slice(0, 99))}`;
const jsonLines = (body) => body.map(([key, v]) => `{"key": ${JSON.stringify(key)}, "v": ${v}}\n`).join('');

/** Files that are made to mislead whoever cuts them at line ends. */
const FILES = {
  'quoted line breaks that look like rows': table(
    PLAIN.map((row, i) => (i % 7 ? row : row.with(2, 'x\nOslo,1,"\nLima,2,z\nend'))),
  ),
  'quoted cells longer than a chunk': table(
    PLAIN.map((row, i) => (i % 300 ? row : row.with(2, 'Oslo,1,x,y\n'.repeat(90)))),
  ),
  'stray quotes': `key\tv\tnote\n${PLAIN.map(([, v], i) => `k\t${v}\t${['"a', 'b', 'c"'][i % 3]}\n`).join('')}`,
  'a late pair of stray quotes': late('a,1,"x\nb,2,y"'),
  'a late quote that is not closed': late('a,1,"x'),
  CRLF: table(rows(['word', 'doubles', 'word']), '\r\n'),
  CR: table(PLAIN, '\r'),
  'a type that changes late': late('Oslo,many,1/1/2020'),
  'a late row that is too wide': late('a,1,x,y'),
  'late short, empty and commented rows': late('a\n\n,,\n#b,1,\nTotal,#REF!,'),
  'a decimal mark and a date order that show late': `${table(times(3000, (i) => ['k', String(i), `1/${1 + (i % 9)}/2020`]))}k,"2,5",1/13/2020\n`,
  'money, long numbers and gaps': table([
    ...rows(['small', 'money', 'moment']),
    ...rows(['small', 'long', 'moment']),
    ...rows(['small', 'gaps', 'moment']),
  ]),
  'JSON Lines with a late key': `${jsonLines(PLAIN)}{"note": 1}\n${jsonLines(PLAIN)}`,
  'JSON Lines with a late fault': `${jsonLines(PLAIN.map((row) => row.with(0, 'x'.repeat(99)))).repeat(7)}{"v": }\n${jsonLines(PLAIN)}`,
  'a JSON array with objects in its lists': JSON.stringify(
    PLAIN.map(([key, v]) => ({ key, v: Number(v), note: [{ v: '},{' }, { v: 2 }] })),
    null,
    1,
  ),
  'missing marks and a column that fills late': table(
    times(3000, (i) => [`k${i % 7}`, i % 400 === 399 ? '-' : `${i}`, i < 2000 ? '' : `${i}`]),
  ),
  'aligned columns': `key  v  note\n${PLAIN.map(([, v], i) => ` k${i % 9}   ${v}  a b\n`).join('')}`,
  gzip: gzipSync(table(PLAIN)),
  'UTF-16': Buffer.from(`\ufeff${table(PLAIN)}`, 'utf16le'),
};

const COMMANDS = [
  'sort -k v -k note:desc',
  'sort -k key -k v --top 20 --comment #',
  'stats -g key',
  'stats -c v,key --partial',
  'sort -k note -k v -u --memory 200M',
  'sort -k v:desc --top 3 -g key',
  'stats -g key -c v -s first,last,mode,sum,kurtosis --partial',
];

/** Runs a command on tiny chunks. Workers are waited for, since these files would be read before one has started. */
async function withThreads(command, content, threads) {
  vi.stubEnv('ORDSTAT_CHUNK_BYTES', '300');
  let answers = 0;
  const { expect: start, tryWithdraw } = WorkerPool.prototype;
  const { merge } = RowLog.prototype;
  vi.spyOn(WorkerPool.prototype, 'expect').mockImplementation(async function (bytes) {
    const before = this.threads;
    await start.call(this, bytes);
    if (this.threads > before) await this.check();
  });
  // The main thread leaves most tasks to them.
  vi.spyOn(WorkerPool.prototype, 'tryWithdraw').mockImplementation(function (task) {
    return (this.threads === 1 || task.offer.id % 5 === 4) && tryWithdraw.call(this, task);
  });
  vi.spyOn(RowLog.prototype, 'merge').mockImplementation(function (...log) {
    answers++;
    merge.apply(this, log);
  });
  const { status, stdout, stderr } = await run(`${command} --threads ${threads}`, content);
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  return { answers, result: { status, stdout, stderr } };
}

describe.each(sweep(Object.entries(FILES), 5))('a file with %s', (name, content) => {
  test('gives the same output, warnings and errors with 1, 2 and 5 threads as in one piece', async () => {
    let answers = 0;
    for (const [i, command] of sweep([...COMMANDS.entries()], 2, name.length)) {
      const { result } = await withThreads(command, content, 1);
      const { status, stdout } = await run(command, content);
      expect({ status, stdout }, command).toEqual({ status: result.status, stdout: result.stdout });
      for (const threads of i % 2 ? [2] : [2, 5]) {
        const shared = await withThreads(command, content, threads);
        expect(shared.result, `${command} on ${threads}`).toEqual(result);
        answers += shared.answers;
      }
    }
    expect(answers).toBeGreaterThan(0);
  });
});

const LARGE = table(rows(['word', 'cents', 'day'], 120_000));

/** Runs the command with some code loaded first in each of its worker threads. */
function withWorkerCode(code, args, options) {
  const preload = save(
    `const threads = require('node:worker_threads'); if (!threads.isMainThread) { ${code} }`,
    '.cjs',
  );
  return spawnSync(process.execPath, ['--require', preload, bundle(), ...args], { encoding: 'utf8', ...options });
}

test.each([
  ['as it starts', 'process.exit(7)'],
  ['of an exception', "threads.parentPort.on('message', () => { throw new Error('broken'); })"],
  [
    'with a task in hand',
    "Atomics.load = () => process.exit(7); let pings = 0; threads.parentPort.on('message', (m) => m === 'ping' && pings++ > 0 && process.exit(7))",
  ],
])('a worker that dies %s is an error, and -o keeps its target', (_, code) => {
  const { target, env, expectUntouched } = place();
  const { status, stderr } = withWorkerCode(code, ['sort', save(LARGE), '--threads', '2', '-o', target], { env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^ordstat: a worker thread failed: .*\n$/)]);
  expectUntouched();
});

test('a small input starts no worker, and neither does --threads 1', () => {
  expect(withWorkerCode('process.exit(7)', ['stats', save(table(PLAIN)), '--threads', '8']).status).toBe(0);
  expect(withWorkerCode('process.exit(7)', ['stats', save(LARGE), '--threads', '1']).status).toBe(0);
});

test.each(sweep(['sort -k v', 'stats -g key'], 2))(
  '%s of a pipe gives the same with threads, and without WebAssembly',
  (command) => {
    const args = [...command.split(' '), '--threads'];
    const { stdout } = spawned([...args, '1'], { input: LARGE });
    const withoutWasm = { ...process.env, NODE_OPTIONS: `--require ${save('delete globalThis.WebAssembly', '.cjs')}` };
    for (const env of [process.env, withoutWasm]) {
      const found = spawned([...args, '3'], { input: gzipSync(LARGE), env });
      expect([found.status, found.stderr, found.stdout === stdout]).toEqual([0, '', true]);
    }
  },
);
