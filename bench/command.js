// The command against GNU sort, datamash and DuckDB, as whole processes, and its memory on large files.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkStablySorted, readReport } from './command/checks.js';
import { sales, salesWorkbook } from './command/data.js';
import { ordstat } from './command/peers.js';
import { hasGnu, medianTimes, residentMB } from './command/processes.js';
import { FILES, RACES } from './command/races.js';
import { RACE_COLUMNS, raceRow, verdict } from './report/format.js';

/** About 1 GB. */
const MEMORY_ROWS = 30_000_000;
const REPEATS = 5;

function checkCounts(output, rows) {
  assert.equal(
    readReport(output).reduce((total, group) => total + group['amount count'], 0),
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
    name: 'default stats of a sheet of 1M rows with shared strings',
    limitMB: 400,
    rows: 1_000_000,
    write: salesWorkbook,
    args: 'stats -g group --format csv',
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

let folder;

/** A path in a folder that lasts as long as the benchmark. */
function temporary(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'ordstat-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return join(folder, name);
}

export const command = {
  name: 'command',
  columns: RACE_COLUMNS,
  cases: RACES,
  measure({ name, file, args, peers }) {
    const path = temporary(file);
    if (!existsSync(path)) FILES[file](path);
    const present = peers.filter((peer) => isThere(peer.name, peer.found()));
    const result = (i) => temporary(`output${i}`);
    const starts = present.flatMap(({ start }) => start ?? []);
    const jobs = [{ argv: ordstat(args, path) }, ...present.map((peer, i) => peer.job(path, result(i + 1))), ...starts];
    const [ours, ...times] = medianTimes(
      jobs.map((job, i) => ({ output: result(i), ...job })),
      REPEATS,
    );
    return present.map((peer, i) => {
      peer.check(result(0), result(i + 1), peer.name);
      const start = peer.start ? times[present.length + starts.indexOf(peer.start)] : 0;
      return raceRow({ name, target: peer.target }, ours, peer.name, times[i] - start);
    });
  },
};

export const commandMemory = {
  name: 'command-memory',
  columns: ['Work', 'Time', 'Peak resident memory', 'Target'],
  cases: BUDGETS,
  async measure({ name, limitMB, rows = MEMORY_ROWS, write = sales, flags, args, check }) {
    if (!isThere('GNU time', hasGnu('time'))) return [];
    const [file, output] = [temporary(`sales${rows}.csv`), temporary('output')];
    if (!existsSync(file)) write({ rows })(file);
    const start = performance.now();
    const peak = residentMB({ argv: ordstat(args, file, flags), output });
    const seconds = (performance.now() - start) / 1000;
    await check(output, rows);
    const target = limitMB ? verdict(`${limitMB} MB`, peak < limitMB) : verdict('30 s', seconds < 30);
    return [{ cells: [name, `${seconds.toFixed(1)} s`, `${peak} MB`, target] }];
  },
};
