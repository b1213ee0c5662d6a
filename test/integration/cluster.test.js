// Shards on real engines: Dask's own processes on 127.0.0.1, and GNU parallel. `.ci/run` installs both.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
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

const worker = (name) =>
  dask(['worker', scheduler, '--nthreads', '1', '--no-nanny', '--local-directory', folder], { WORKER: name });

async function drive(args) {
  const child = spawn(PYTHON, [resolve('integrations/dask/ordstat_dask.py'), ...args]);
  const text = async (stream) => Buffer.concat(await stream.toArray()).toString();
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { status, stdout, stderr };
}

const ordstat = () => `"${process.execPath}" "${bundle()}"`;

beforeAll(async () => {
  const file = join(folder, 'scheduler.json');
  dask(['scheduler', '--port', '0', '--scheduler-file', file]);
  scheduler = await vi.waitFor(() => JSON.parse(readFileSync(file, 'utf8')).address, {
    timeout: 60_000,
    interval: 100,
  });
  worker('survivor');
}, 90_000);

afterAll(() => {
  for (const child of processes) if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL');
});

test('a Dask job gives the bytes of one run, though a worker is killed in the middle of it', async () => {
  const [done, stuck] = [join(folder, 'done'), join(folder, 'stuck')];
  // The doomed worker finishes a task, whose state is lost with it, and hangs in its next. The other waits for that.
  const script = save(`
    if [ "$WORKER" = survivor ]; then while [ ! -e "${stuck}" ]; do sleep 0.1; done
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

test("the manual's line for GNU parallel gives the bytes of one run", () => {
  const [line] = /^parallel .*(\n {2}.*)*/m.exec(readFileSync('docs/shards.md', 'utf8'));
  const { home } = place(`#!/bin/sh\nexec ${ordstat()} "$@"\n`, 'ordstat');
  for (const [i, shard] of shards.entries()) writeFileSync(join(home, `sales-${100 + i}.csv`), readFileSync(shard));
  const env = { ...process.env, HOME: home, PATH: `${home}:${process.env.PATH}` };
  const { stdout } = spawnSync('bash', ['-c', `chmod +x ordstat; ${line}`], { cwd: home, env, encoding: 'utf8' });
  expect(stdout).toBe(spawned(['stats', whole, '-g', 'city']).stdout);
});
