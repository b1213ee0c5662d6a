// What the command is timed on. A race has a file, the command's arguments and its peers.

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { sameKeys, sameResults } from './checks.js';
import { groupBy, log, sales, stations, words } from './data.js';
import { convertWithDuckDb, DATAMASH, duckDb, gnuSort, oneThread, sameRowsAs } from './peers.js';

const gzipped = (write) => (path) => {
  write(path);
  writeFileSync(path, gzipSync(readFileSync(path)));
};

/** The file that another was made from lies beside it. */
const sourceOf = (path) => `${path}.csv`;

const converted = (write, options) => (path) => {
  write(sourceOf(path));
  convertWithDuckDb(sourceOf(path), path, options);
  writeFileSync(`${sourceOf(path)}.gz`, gzipSync(readFileSync(sourceOf(path))));
};

/** The files by their names. */
export const FILES = {
  'stations.csv': stations(),
  'groupby.csv': groupBy(),
  'log.csv': log(),
  'log.csv.gz': gzipped(log()),
  'log.jsonl': log('lines'),
  'log.json': log('array'),
  'half.parquet': converted(sales({ rows: 1.5e6 }), 'FORMAT parquet'),
  'sales.csv.zst': converted(sales(), 'FORMAT csv, COMPRESSION zstd'),
  'words.txt': words(),
  'sales.csv': sales(),
  'bare.csv': sales({ header: false }),
  'quoted.csv': sales({ quoted: true }),
  'breaks.csv': sales({ quoted: true, breaks: true }),
  'wide.csv': sales({ extra: 12 }),
  'doubles.csv': sales({ doubles: true }),
  'groups.csv': sales({ groups: 500_000 }),
};

const SQL_NAMES = { mean: 'avg', stdev: 'stddev_samp' };

/**
 * Statistics by group, in the order of the groups. Each of `results` is a column and a statistic. DuckDB works out just
 * those, and the command every one of the statistics for every one of the columns.
 */
function grouped(name, file, groups, results, target, { from = 'FILE', labels = groups, sql, flags = '' } = {}) {
  const pairs = results.map((result) => result.split(' '));
  const list = (part) => [...new Set(pairs.map((pair) => pair[part]))].join();
  const selected = sql ?? pairs.map(([column, statistic]) => `${SQL_NAMES[statistic] ?? statistic}("${column}")`);
  const query = groups
    ? `SELECT ${labels}, ${selected} FROM ${from} GROUP BY ALL ORDER BY ${groups.split(',').map((_, i) => i + 1)}`
    : `SELECT ${selected} FROM ${from}`;
  const args = `stats ${groups ? `-g ${groups} ` : ''}-c ${list(0)} -s ${list(1)}${flags} --format csv`;
  return { name, file, args, peers: [duckDb(query, target, sameResults(results))] };
}

const withPeer = (race, peerOf) => ({ ...race, peers: [...race.peers, peerOf(race.args)] });
const question = (name, ...rest) => grouped(`db-benchmark: ${name}`, 'groupby.csv', ...rest);
const byRoute = (name, file, column, target) =>
  grouped(name, file, 'route', [`${column} mean`, `${column} stdev`], target);
const spread = (name, file, target) =>
  grouped(name, file, 'group', ['amount mean', 'amount stdev', 'amount median'], target, { labels: '"group"' });
const cell = (index) => sameKeys((line) => Number(line.split(',')[index]));

const MEAN_AND_P95 = 'stats -g group -c amount -s mean,p95 --format csv';

export const RACES = [
  withPeer(
    grouped('20M readings: min, mean and max of 413 names', 'stations.csv', '1', ['2 min', '2 mean', '2 max'], 2.5, {
      from: `read_csv(FILE, header = false, delim = ';', columns = {name: 'VARCHAR', "2": 'DOUBLE'})`,
      labels: 'name',
    }),
    (args) => oneThread(args, 1.7),
  ),
  question('sum by id1', 'id1', ['v1 sum'], 1.7),
  question('sum by id1, id2', 'id1,id2', ['v1 sum'], 1.4),
  question('sum and mean by id3', 'id3', ['v1 sum', 'v3 mean'], 1.2),
  question('three means by id4', 'id4', ['v1 mean', 'v2 mean', 'v3 mean'], 1.5),
  question('three sums by id6', 'id6', ['v1 sum', 'v2 sum', 'v3 sum'], 1.2),
  question('median and stdev by id4, id5', 'id4,id5', ['v3 median', 'v3 stdev'], 1.1),
  question('extremes by id3', 'id3', ['v1 max', 'v2 min'], 1.2),
  {
    name: 'db-benchmark: two largest by id6',
    file: 'groupby.csv',
    args: 'sort -k v3:desc --top 2 -g id6',
    peers: [
      duckDb(
        'SELECT id6, unnest(max(v3, 2)) AS v3 FROM FILE GROUP BY id6 ORDER BY id6, v3 DESC',
        1.2,
        sameKeys((line) => Number(line.split(',').at(-1))),
      ),
    ],
  },
  question('correlation by id2, id4', 'id2,id4', ['v2 correlation'], 1.2, {
    sql: 'corr(v1, v2)',
    flags: ' --against v1',
  }),
  question('sum and count by all six ids', 'id1,id2,id3,id4,id5,id6', ['v3 sum', 'v3 count'], 0.8),
  byRoute('log: mean and stdev by route, of 17-digit numbers', 'log.csv', 'score', 0.8),
  byRoute('log: the same of whole numbers, in JSON Lines', 'log.jsonl', 'ms', 0.8),
  byRoute('log: the same in a JSON array', 'log.json', 'ms', 0.8),
  byRoute('log: the same in CSV with gzip', 'log.csv.gz', 'ms', 0.8),
  grouped('log: mean by day', 'log.csv', 'time:day', ['ms mean'], 1.2, {
    labels: "CAST(time AT TIME ZONE 'UTC' AS DATE)",
  }),
  grouped('log: distinct ids', 'log.csv', '', ['id distinct'], 0.7, { sql: 'count(DISTINCT id)' }),
  withPeer(spread('sales: mean, stdev and median in 200 groups', 'sales.csv', 1.2), () => DATAMASH),
  spread('sales: the same, with quoted text', 'quoted.csv', 1),
  spread('sales: the same, with line breaks in quotes', 'breaks.csv', 1),
  spread('sales: the same, among 16 columns', 'wide.csv', 1),
  spread('sales: the same, of 17-digit numbers', 'doubles.csv'),
  grouped(
    'sales: count, sum and mean in 500,000 groups',
    'groups.csv',
    'group',
    ['amount count', 'amount sum', 'amount mean'],
    0.7,
    {
      labels: '"group"',
    },
  ),
  {
    name: 'sales: mean and p95 by group of 1.5M rows of Parquet',
    file: 'half.parquet',
    args: MEAN_AND_P95,
    peers: [sameRowsAs('ordstat on CSV', sourceOf, MEAN_AND_P95, 0.6)],
  },
  {
    name: 'sales: the same of 3M rows with zstd',
    file: 'sales.csv.zst',
    args: MEAN_AND_P95,
    peers: [sameRowsAs('ordstat on gzip', (path) => `${sourceOf(path)}.gz`, MEAN_AND_P95, 0.8)],
  },
  {
    name: 'sales: sort by a decimal',
    file: 'bare.csv',
    args: 'sort -k 3',
    peers: [gnuSort('-s -t, -k3,3n', 2.5), duckDb('SELECT * FROM FILE ORDER BY 3', 1.5, cell(2))],
  },
  {
    name: 'sales: the same with `--memory 64M`',
    file: 'bare.csv',
    args: 'sort -k 3 --memory 64M',
    peers: [gnuSort('-s -t, -k3,3n -S64M', 1.8)],
  },
  {
    name: 'sales: sort by text, then a number',
    file: 'bare.csv',
    args: 'sort -k 2 -k 3',
    peers: [gnuSort('-s -t, -k2,2 -k3,3n', 2.5)],
  },
  {
    name: 'sales: sort --top 10',
    file: 'sales.csv',
    args: 'sort -k amount --top 10',
    peers: [duckDb('SELECT * FROM FILE ORDER BY amount LIMIT 10', 1, cell(2))],
  },
  {
    name: 'log: sort of JSON Lines',
    file: 'log.jsonl',
    args: 'sort -k ms',
    peers: [
      duckDb(
        'SELECT * FROM FILE ORDER BY ms',
        1.3,
        sameKeys((line) => JSON.parse(line).ms),
        'json',
      ),
    ],
  },
  { name: 'words: sort of plain lines', file: 'words.txt', args: 'sort', peers: [gnuSort('', 1.5)] },
  { name: 'words: the same with -u', file: 'words.txt', args: 'sort -u', peers: [gnuSort('-u', 1.3)] },
  {
    name: 'words: the same with `--memory 64M`',
    file: 'words.txt',
    args: 'sort --memory 64M',
    peers: [gnuSort('-S64M', 1.8)],
  },
];
