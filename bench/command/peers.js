// The programs that the command races. A peer has a `job(file, result)` that writes its result, a `check(ours, theirs,
// name)` of the two results, and a `target`: how many times as fast the command should be. The time of its `start` job,
// if it has one, is taken off.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { checkSameBytes, sameResults } from './checks.js';
import { hasGnu } from './processes.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const ordstat = (args, file, flags = []) => [
  process.execPath,
  ...flags,
  here('../../dist/cli.js'),
  ...args.split(' '),
  file,
];

export const oneThread = (args, target) => ({
  name: 'one thread',
  target,
  found: () => true,
  job: (file) => ({ argv: ordstat(`${args} --threads 1`, file) }),
  check: checkSameBytes,
});

export const gnuSort = (args, target) => ({
  name: 'GNU sort',
  target,
  found: () => hasGnu('sort'),
  job: (file) => ({ argv: ['sort', ...args.split(' ').filter(Boolean), file] }),
  check: checkSameBytes,
});

export const DATAMASH = {
  name: 'datamash',
  target: 5,
  found: () => hasGnu('datamash'),
  job: (input) => ({ argv: 'datamash -t, --header-in -s -g 2 mean 3 sstdev 3 median 3'.split(' '), input }),
  check: sameResults(['amount mean', 'amount stdev', 'amount median']),
};

const hasDuckDbCommand = spawnSync('duckdb', ['--version']).status === 0;
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const running = (sql) => (hasDuckDbCommand ? ['duckdb', '-c', sql] : [process.execPath, here('duckdb-addon.js'), sql]);

/** The command itself, on the same rows in another file. */
export const sameRowsAs = (name, pathOf, args, target) => ({
  name,
  target,
  found: () => true,
  job: (file) => ({ argv: ordstat(args, pathOf(file)) }),
  check: checkSameBytes,
});

/** Has DuckDB write the rows of a CSV file in another form. */
export function convertWithDuckDb(source, target, options) {
  const [program, ...args] = running(`COPY (FROM ${literal(source)}) TO ${literal(target)} (${options})`);
  execFileSync(program, args);
}

/** In the query, `FILE` stands for the path. */
export const duckDb = (query, target, check, format = 'csv, HEADER false') => ({
  name: hasDuckDbCommand ? 'DuckDB' : "DuckDB's add-on, less its start",
  target,
  found: () => hasDuckDbCommand || existsSync(here('../node_modules/@duckdb/node-api')),
  job: (file, result) => ({
    argv: running(`COPY (${query.replace('FILE', () => literal(file))}) TO ${literal(result)} (FORMAT ${format})`),
    output: `${result}.log`,
  }),
  start: hasDuckDbCommand ? undefined : { argv: running('SELECT 1') },
  check,
});
