// The command against GNU sort, datamash and DuckDB, as whole processes, and its memory on a 1 GB file.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkSameBytes, checkSameFigures, checkStablySorted, readFigures } from './command/checks.js';
import { writeSales } from './command/data.js';
import { hasGnu, medianTimes, residentMB } from './command/processes.js';
import { RACE_COLUMNS, raceRow, verdict } from './report/figures.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ordstat = (args, file) => [process.execPath, here('../dist/cli.js'), ...args.split(' '), file];

/** About 100 MB and 1 GB. */
const SPEED_ROWS = 3_000_000;
const MEMORY_ROWS = 30_000_000;
const REPEATS = 5;

/** `target` is how many times faster than the first peer the command should be. */
const RACES = [
  {
    name: 'sort 3M rows by a decimal column',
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
    name: 'stats of 3M rows in 200 groups',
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
    name: 'sort 1 GB with `--memory 128M`',
    limitMB: 350,
    args: 'sort -k amount --memory 128M',
    check: checkStablySorted,
  },
  {
    name: 'stats of 1 GB, without order statistics',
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

async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'ordstat-bench-'));
  try {
    return await work(folder, join(folder, 'sales.csv'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const command = {
  name: 'command',
  columns: RACE_COLUMNS,
  cases: RACES,
  measure: ({ name, target, header, args, check, peers }) =>
    inFolder((folder, file) => {
      writeSales(file, SPEED_ROWS, { header });
      const present = peers.filter((peer) => isThere(peer.name, peer.found()));
      const commands = [{ argv: ordstat(args, file) }, ...present.map((peer) => peer.job(file))];
      const jobs = commands.map((job, i) => ({ ...job, output: join(folder, `output${i}`) }));
      const [ours, ...times] = medianTimes(jobs, REPEATS);
      return present.map((peer, i) => {
        check(jobs[0].output, jobs[i + 1].output, peer.name);
        return raceRow({ name, target: peer === peers[0] && target }, ours, peer.name, times[i]);
      });
    }),
};

export const commandMemory = {
  name: 'command-memory',
  columns: ['Work', 'Peak resident memory', 'Limit'],
  cases: BUDGETS,
  measure: ({ name, limitMB, args, check }) =>
    inFolder(async (folder, file) => {
      if (!isThere('GNU time', hasGnu('time'))) return [];
      const output = join(folder, 'output');
      writeSales(file, MEMORY_ROWS, { header: true });
      const peak = residentMB({ argv: ordstat(args, file), output });
      await check(output, MEMORY_ROWS);
      return [{ cells: [name, `${peak} MB`, verdict(`${limitMB} MB`, peak < limitMB)] }];
    }),
};
