// Shards on real engines: Dask's own processes on 127.0.0.1, and GNU parallel. `.ci/run` installs both.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { bundle, folder, place, save, spawned } from '../cli/support.js';
import { csvOf, cutUp, rowsOf } from '../cli/tables.js';
import { generator } from '../support/random.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const HEADER = ['city', 'amount'];
const random = generator(1);
const rows = rowsOf(random, ['word', 'cents'], 40_000);
const shards = cutUp(random, rows, 20).map((some) => save(csvOf([HEADER, ...some]), '.csv'));
const whole = save(csvOf([HEADER, ...rows]), '.csv');
const OPTIONS = ['-g', 'city', '-s', 'count,mean,stdev,median,mode', '--format', 'csv', '--digits', '30'];

const processes = [];
let scheduler;

/** Starts `dask …` in a process group of its own, so that what it starts ends with it. */
function dask(args, env = {}) {
  const options = { cwd: folder, detached: true, stdio: 'ignore', env: { ...process.env, ...env } };
  processes.push(
    spawn(
      PYTHON,
      ['-m', 'dask', ...args, '--host', '127.0.0.1', '--no-dashboard', '--dashboard-address', '127.0.0.1:0'],
      options,
    ),
  );
  return processes.at(-1);
}

const worker = (name, address = scheduler) =>
  dask(['worker', address, '--nthreads', '1', '--no-nanny', '--local-directory', folder], { WORKER: name });

const DRIVER = resolve('integrations/dask/ordstat_dask.py');

async function drive(args, { env, watch } = {}) {
  const child = spawn(PYTHON, [DRIVER, ...args], { env: { ...process.env, ...env } });
  child.stderr.once('data', () => watch?.());
  const text = (stream) => {
    const pieces = [];
    stream.on('data', (piece) => pieces.push(piece));
    return once(stream, 'end').then(() => Buffer.concat(pieces).toString());
  };
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { status, stdout, stderr };
}

const ordstat = () => `"${process.execPath}" "${bundle()}"`;

async function startScheduler(env) {
  const file = join(folder, `scheduler${processes.length}.json`);
  const child = dask(['scheduler', '--port', '0', '--scheduler-file', file], env);
  const read = () => JSON.parse(readFileSync(file, 'utf8')).address;
  return { child, address: await vi.waitFor(read, { timeout: 60_000, interval: 100 }) };
}

beforeAll(async () => {
  scheduler = (await startScheduler()).address;
  worker('survivor');
}, 90_000);

afterAll(() => {
  for (const child of processes) if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL');
});

test('a Dask job gives the bytes of one run, though a worker is killed in the middle of it', async () => {
  const [done, stuck] = [join(folder, 'done'), join(folder, 'stuck')];
  // The doomed worker finishes a task, whose state is lost with it, and hangs in its next. The other waits for that.
  const script = save(`
    if [ "$1" = help ]; then true
    elif [ "$WORKER" = survivor ]; then while [ ! -e "${stuck}" ]; do sleep 0.1; done
    elif [ -e "${done}" ]; then touch "${stuck}"; sleep 600
    else touch "${done}"; fi
    exec ${ordstat()} "$@"`);
  const doomed = worker('doomed');
  const job = drive(['--ordstat', `sh "${script}"`, scheduler, ...shards, '--', ...OPTIONS]);
  await vi.waitUntil(() => existsSync(stuck), { timeout: 60_000, interval: 100 });
  process.kill(-doomed.pid, 'SIGKILL');
  expect(await job).toMatchObject({ status: 0, stdout: spawned(['stats', whole, ...OPTIONS]).stdout });
});

test("a shard's error ends the job, and its warning is passed on", async () => {
  const job = (content) => drive(['--ordstat', ordstat(), scheduler, shards[0], save(content), '--', '-c', 'amount']);
  const failed = await job('city,amount\na,1\nb,x\n');
  expect(failed).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/:3: "x" in column "amount" is not a number\n$/),
  });
  expect(await job('city,amount\na,1\nb,#REF!\n')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('#REF!'),
  });
});

const refusal = (message) => ({ status: 2, stdout: '', stderr: expect.stringMatching(message) });

test('a file after --, and a shard named -, are refused', async () => {
  const job = (...args) => drive(['--ordstat', ordstat(), scheduler, ...args]);
  expect(await job(shards[0], '--', '--na', '-', '-gcity', shards[1])).toEqual(
    refusal(/^ordstat: .*csv is no option.*\n$/),
  );
  expect(await job(shards[0], '-')).toEqual(refusal(/^ordstat: a shard must be a file.*\n$/));
});

test('a conflict names its shard, at any depth of the tree, and so does a command that is killed', async () => {
  const empty = save('city,amount\n', '.csv');
  const odd = save('city,amount\na,"1,5"\n', '.csv');
  const some = [whole, ...Array(10).fill(empty), odd, ...Array(8).fill(empty)];
  const conflict = await drive(['--ordstat', ordstat(), scheduler, ...some]);
  expect(conflict).toEqual(refusal(new RegExp(`^ordstat: ${odd}: this state cannot be merged.*--decimal.*\\n$`)));
  const script = save(`case "$*" in *"${odd}") kill -9 $$;; esac; exec ${ordstat()} "$@"`);
  const killed = await drive(['--ordstat', `sh "${script}"`, scheduler, empty, odd]);
  expect(killed).toEqual(refusal(new RegExp(`^ordstat: ${odd}: ended with signal 9\\n$`)));
});

test('a Dask sort gives the bytes of one sort, and leaves nothing in the shared folder', async () => {
  const { home, target } = place();
  const job = (...options) =>
    drive(['--ordstat', ordstat(), '--sort', home, scheduler, ...shards.slice(0, 5), '--', ...options]);
  const expected = (...options) => spawned(['sort', ...shards.slice(0, 5), ...options]).stdout;
  expect(await job('-k', 'city')).toEqual({ status: 0, stdout: expected('-k', 'city'), stderr: '' });
  expect(await job('-ruk', 'amount', '--top=9', '-o', target)).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^(.* warning: -u takes .* for a repeat .*\n)+$/),
  });
  expect([readdirSync(home), readFileSync(target, 'utf8')]).toEqual([
    ['target'],
    expected('-ruk', 'amount', '--top=9'),
  ]);
});

test("a terminal shows Dask's progress", () => {
  const command = `${PYTHON} ${DRIVER} --ordstat '${ordstat()}' ${scheduler} ${shards[0]} > /dev/null`;
  expect(spawnSync('script', ['-qec', command, '/dev/null'], { encoding: 'utf8' }).stdout).toContain('Completed');
});

test('waiting for workers says so, and a lost scheduler is one line', async () => {
  const { child, address } = await startScheduler();
  const env = { DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT: '3s' };
  const job = await drive([address, shards[0]], { env, watch: () => process.kill(-child.pid, 'SIGKILL') });
  expect(job).toEqual(refusal(/^ordstat: waiting for workers\nordstat: .+\n$/));
});

test('a task that kills its workers is one line', async () => {
  const { address } = await startScheduler({ DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES: '0' });
  worker('victim', address);
  const job = await drive(['--ordstat', `sh "${save('kill -9 $PPID')}"`, address, shards[0]]);
  expect(job).toEqual(refusal(/^(ordstat: waiting for workers\n)?ordstat: workers died.*\n$/));
});

test("the manual's line for GNU parallel gives the bytes of one run", () => {
  const [line] = /^parallel .*(\n {2}.*)*/m.exec(readFileSync('docs/shards.md', 'utf8'));
  const { home } = place(`#!/bin/sh\nexec ${ordstat()} "$@"\n`, 'ordstat');
  for (const [i, shard] of shards.entries()) writeFileSync(join(home, `sales-${100 + i}.csv`), readFileSync(shard));
  const env = { ...process.env, HOME: home, PATH: `${home}:${process.env.PATH}` };
  const { stdout } = spawnSync('bash', ['-c', `chmod +x ordstat; ${line}`], { cwd: home, env, encoding: 'utf8' });
  expect(stdout).toBe(spawned(['stats', whole, '-g', 'city']).stdout);
});
