// The command against GNU sort, datamash and DuckDB, as whole processes, and its memory on large files.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  checkSameAmounts,
  checkSameBytes,
  checkSameFigures,
  checkStablySorted,
  readFigures,
} from './command/checks.js';
import { writeSales } from './command/data.js';
import { hasGnu, medianTimes, residentMB } from './command/processes.js';
import { RACE_COLUMNS, raceRow, verdict } from './report/figures.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ordstat = (args, file, flags = []) => [
  process.execPath,
  ...flags,
  here('../dist/cli.js'),
  ...args.split(' '),
  file,
];

/** About 100 MB and 1 GB. */
const SPEED_ROWS = 3_000_000;
const MEMORY_ROWS = 30_000_000;
const REPEATS = 5;

// A peer's `target` is how many times as fast the command should be.
const gnuSort = (keys, target) => ({
  name: 'GNU sort',
  target,
  found: () => hasGnu('sort'),
  job: (file) => ({ argv: ['sort', '-s', '-t,', ...keys.split(' '), file] }),
  check: checkSameBytes,
});

const duckDb = (query, target, check) => ({
  name: 'DuckDB',
  target,
  found: () => existsSync(here('node_modules/@duckdb/node-api')),
  job: (file, result) => ({
    argv: [process.execPath, here('command/duckdb.js'), query, file, result],
    output: `${result}.log`,
  }),
  check,
});

const DATAMASH = {
  name: 'datamash',
  target: 5,
  found: () => hasGnu('datamash'),
  job: (input) => ({ argv: 'datamash -t, --header-in -s -g 2 mean 3 sstdev 3 median 3'.split(' '), input }),
  check: checkSameFigures,
};

const grouped = (figures, target) =>
  duckDb(`SELECT "group", ${figures} FROM sales GROUP BY 1 ORDER BY 1`, target, checkSameFigures);

const summary = (name, data, target, ...others) => ({
  name,
  data,
  args: 'stats -g group -c amount -s mean,stdev,median --format csv',
  peers: [...others, grouped('avg(amount), stddev_samp(amount), median(amount)', target)],
});

const RACES = [
  {
    name: 'sort by a decimal',
    data: { header: false },
    args: 'sort -k 3',
    peers: [gnuSort('-k3,3n', 2.5), duckDb('SELECT * FROM sales ORDER BY 3', 2, checkSameAmounts)],
  },
  {
    name: 'sort by text, then a number',
    data: { header: false },
    args: 'sort -k 2 -k 3',
    peers: [gnuSort('-k2,2 -k3,3n', 2.5)],
  },
  {
    name: 'sort --top 10',
    data: {},
    args: 'sort -k amount --top 10',
    peers: [duckDb('SELECT * FROM sales ORDER BY amount LIMIT 10', 1.3, checkSameAmounts)],
  },
  summary('mean, stdev and median in 200 groups', {}, 1.5, DATAMASH),
  summary('the same, with quoted text', { quoted: true }, 1),
  summary('the same, in 5,000 groups', { groups: 5000 }, 1),
  summary('the same, among 16 columns', { extra: 12 }, 1),
  summary('the same, of 17-digit numbers', { doubles: true }),
  {
    name: 'count, sum and mean in 500,000 groups',
    data: { groups: 500_000 },
    args: 'stats -g group -c amount -s count,sum,mean --format csv',
    peers: [grouped('count(amount), sum(amount), avg(amount)', 0.7)],
  },
];

function checkCounts(output, rows) {
  assert.equal(
    readFigures(output).reduce((total, [, count]) => total + Number(count), 0),
    rows,
  );
}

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
    check: checkCounts,
  },
  {
    name: 'default stats of 1.5M groups, in a heap of 256 MB',
    rows: 1_500_000,
    flags: ['--max-old-space-size=256'],
    args: 'stats -g id -c amount --format csv',
    check: checkCounts,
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
  measure: ({ name, data, args, peers }) =>
    inFolder((folder, file) => {
      writeSales(file, SPEED_ROWS, data);
      const present = peers.filter((peer) => isThere(peer.name, peer.found()));
      const result = (i) => join(folder, `output${i}`);
      const commands = [{ argv: ordstat(args, file) }, ...present.map((peer, i) => peer.job(file, result(i + 1)))];
      const [ours, ...times] = medianTimes(
        commands.map((job, i) => ({ output: result(i), ...job })),
        REPEATS,
      );
      return present.map((peer, i) => {
        peer.check(result(0), result(i + 1), peer.name);
        return raceRow({ name, target: peer.target }, ours, peer.name, times[i]);
      });
    }),
};

export const commandMemory = {
  name: 'command-memory',
  columns: ['Work', 'Time', 'Peak resident memory', 'Target'],
  cases: BUDGETS,
  measure: ({ name, limitMB, rows = MEMORY_ROWS, flags, args, check }) =>
    inFolder(async (folder, file) => {
      if (!isThere('GNU time', hasGnu('time'))) return [];
      const output = join(folder, 'output');
      writeSales(file, rows, {});
      const start = performance.now();
      const peak = residentMB({ argv: ordstat(args, file, flags), output });
      const seconds = (performance.now() - start) / 1000;
      await check(output, rows);
      const target = limitMB ? verdict(`${limitMB} MB`, peak < limitMB) : verdict('30 s', seconds < 30);
      return [{ cells: [name, `${seconds.toFixed(1)} s`, `${peak} MB`, target] }];
    }),
};
