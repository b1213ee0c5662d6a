// The command against GNU sort, datamash and DuckDB, as whole processes, and its memory on a 1 GB file.
// Usage: node bench/command.js [FILTER] [SCALE]
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkSameBytes, checkSameFigures, checkStablySorted, readFigures } from './command/checks.js';
import { writeSales } from './command/data.js';
import { hasGnu, medianTimes, residentMB } from './command/processes.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ordstat = (args, file) => [process.execPath, here('../dist/cli.js'), ...args.split(' '), file];

/** About 100 MB and 1 GB. */
const SPEED_ROWS = 3_000_000;
const MEMORY_ROWS = 30_000_000;
const REPEATS = 5;

/** `target` is how many times faster than the first peer the command should be. */
const RACES = [
  {
    name: 'command: sort 3M rows by a decimal column',
    target: 1.5,
    header: false,
    args: 'sort -k 3',
    check: checkSameBytes,
    peers: [
      {
        name: 'GNU sort',
        found: () => hasGnu('sort'),
        job: (file) => ({ argv: ['sort', '-s', '-t,', '-k3,3n', file] }),
      },
    ],
  },
  {
    name: 'command: stats of 3M rows in 200 groups',
    target: 3,
    header: true,
    args: 'stats -g group -c amount -s mean,stdev,median --format csv',
    check: checkSameFigures,
    peers: [
      {
        name: 'datamash',
        found: () => hasGnu('datamash'),
        job: (input) => ({ argv: 'datamash -t, --header-in -s -g 2 mean 3 sstdev 3 median 3'.split(' '), input }),
      },
      {
        name: 'DuckDB',
        found: () => existsSync(here('node_modules/@duckdb/node-api')),
        job: (file) => ({ argv: [process.execPath, here('command/duckdb.js'), file] }),
      },
    ],
  },
];

const BUDGETS = [
  {
    name: 'command: memory to sort 1 GB with --memory 128M',
    limitMB: 350,
    args: 'sort -k amount --memory 128M',
    check: checkStablySorted,
  },
  {
    name: 'command: memory for streaming stats of 1 GB',
    limitMB: 150,
    args: 'stats -g group -c amount -s count,mean,stdev,min,max --format csv',
    check: (output, rows) =>
      assert.equal(
        readFigures(output).reduce((total, [, count]) => total + Number(count), 0),
        rows,
      ),
  },
];

function isThere(name, found) {
  if (!found) console.error(`${name} is not installed, so it is skipped.`);
  return found;
}

function race({ name, target, header, args, check, peers }, folder, rows) {
  const file = join(folder, 'sales.csv');
  writeSales(file, rows, { header });
  const present = peers.filter((peer) => isThere(peer.name, peer.found()));
  const commands = [{ argv: ordstat(args, file) }, ...present.map((peer) => peer.job(file))];
  const jobs = commands.map((job, i) => ({ ...job, output: join(folder, `output${i}`) }));
  const [ours, ...times] = medianTimes(jobs, REPEATS);
  for (const [i, peer] of present.entries()) check(jobs[0].output, jobs[i + 1].output, peer.name);
  return { name, target, ours, peers: Object.fromEntries(present.map((peer, i) => [peer.name, times[i]])) };
}

async function measureMemory(budgets, folder, rows) {
  if (budgets.length === 0 || !isThere('GNU time', hasGnu('time'))) return [];
  const [file, output] = [join(folder, 'sales.csv'), join(folder, 'output0')];
  writeSales(file, rows, { header: true });
  const results = [];
  for (const { name, limitMB, args, check } of budgets) {
    results.push({ name, limitMB, residentMB: residentMB({ argv: ordstat(args, file), output }) });
    await check(output, rows);
  }
  return results;
}

/** Runs the cases whose names match `filter`, on `scale` times the usual number of rows. Times are in milliseconds. */
export async function runCommandBench(filter = /(?:)/, scale = 1) {
  const chosen = (cases) => cases.filter(({ name }) => name.search(filter) >= 0);
  const folder = mkdtempSync(join(tmpdir(), 'ordstat-bench-'));
  try {
    const races = chosen(RACES).map((each) => race(each, folder, Math.round(SPEED_ROWS * scale)));
    return [...races, ...(await measureMemory(chosen(BUDGETS), folder, Math.round(MEMORY_ROWS * scale)))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function describeRow({ name, target, ours, peers, limitMB, residentMB }) {
  if (!peers) return `${name}: ${residentMB} MB (limit ${limitMB} MB)`;
  const others = Object.entries(peers).map(
    ([peer, time]) => `${peer} ${time.toFixed(0)} ms (${(time / ours).toFixed(2)}×)`,
  );
  return `${name}: ${[`${ours.toFixed(0)} ms`, ...others].join(', ')}; target ${target}×`;
}

if (process.argv[1] === here('command.js')) {
  const [filter = '', scale = 1] = process.argv.slice(2);
  for (const row of await runCommandBench(new RegExp(filter), Number(scale))) console.log(describeRow(row));
}
