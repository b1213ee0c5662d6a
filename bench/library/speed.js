import { spawnSync } from 'node:child_process';
import { median, milliseconds, RACE_COLUMNS, raceRow, verdict } from '../report/format.js';
import { checkDigests, runJob, runJobInBun } from './jobs.js';
import { ROWS } from './rows.js';
import { SORT_ROWS } from './sort-rows.js';

/** The median times of ordstat and a peer. They take turns, so that a busy moment falls on both alike. */
function race(job, row, peer, rounds, run = runJob) {
  const results = Array.from({ length: rounds }, () => ['ordstat', peer].map((who) => run(job, row.name, who)));
  for (const [ours, theirs] of results) checkDigests(ours.digest, theirs.digest, `${row.name}: ${peer}`);
  return raceRow(row, median(results.map(([{ ms }]) => ms)), peer, median(results.map(([, { ms }]) => ms)));
}

function fastestPeer({ name, contenders }, run = runJob) {
  const peers = Object.keys(contenders).filter((contender) => contender !== 'ordstat');
  if (peers.length === 1) return peers[0];
  const { digest } = run('cold', name, 'ordstat');
  const results = peers.map((peer) => ({ peer, ...run('warm', name, peer) }));
  for (const result of results) checkDigests(digest, result.digest, `${name}: ${result.peer}`);
  return results.reduce((best, result) => (result.ms < best.ms ? result : best)).peer;
}

export const speed = {
  name: 'speed',
  chart: 'speed.svg',
  columns: RACE_COLUMNS.with(2, 'Fastest peer'),
  cases: ROWS,
  measure: (row) => [race('warm', row, fastestPeer(row), 3)],
};

export const cold = {
  name: 'cold',
  columns: RACE_COLUMNS,
  cases: SORT_ROWS.filter(({ headline }) => headline),
  measure: ({ name }) => [race('cold', { name, target: 2.5 }, 'built-in', 5)],
};

const BUN_VERSION = spawnSync('bun', ['--version'], { encoding: 'utf8' }).stdout?.trim();
const BUN_STATISTICS = ['mean by name', 'median by function', 'summarize: mean, stdev and median in 200 groups'];

export const bun = {
  name: 'bun',
  runtime: `Bun ${BUN_VERSION}`,
  columns: speed.columns,
  cases: ROWS.filter(({ headline, name }) => headline || BUN_STATISTICS.includes(name)),
  measure(row) {
    if (BUN_VERSION) return [race('warm', { name: row.name }, fastestPeer(row, runJobInBun), 3, runJobInBun)];
    console.error('Bun is not installed, so it is skipped.');
    return [];
  },
};

const IMPORT_LIMIT = 15;

export const importTime = {
  name: 'import',
  columns: ['Work', 'Time', 'Target'],
  cases: [{ name: 'importing the package' }],
  measure({ name }) {
    const ms = median(Array.from({ length: 11 }, () => runJob('import', name, 'ordstat').ms));
    return [{ cells: [name, milliseconds(ms), verdict(`${IMPORT_LIMIT} ms`, ms < IMPORT_LIMIT)] }];
  },
};
