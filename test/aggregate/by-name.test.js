// Every statistic of the table, in every place that takes its name, against fractions of BigInts.
import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { rolling, StatisticsError, Summarizer, summarize } from '../../src/index.js';
import { output } from '../cli/support.js';
import { CELLS, csvOf, cutUp } from '../cli/tables.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { byName, exactly, isRounded, nearestResult } from '../support/reference-statistics.js';
import { ofPairs, ofSeries, PAIR_NAMES, SERIES_NAMES } from '../support/statistics.js';
import { sweep } from '../support/sweep.js';

const NAMES = [...SERIES_NAMES, ...PAIR_NAMES];
const STATS = Object.fromEntries(
  NAMES.map((name) => [name, PAIR_NAMES.includes(name) ? [name, 'x', 'y'] : [name, 'y']]),
);

/** Rows in groups of 1, 2, 3, 4 and many, and in one that is constant and one that has no values. */
function rowsOf(random, next) {
  const gap = (value) => (random() < 0.1 ? null : value);
  const constant = next();
  return random.shuffled([
    ...[1, 2, 3, 4].flatMap((size) => times(size, () => ({ g: `g${size}`, x: next(), y: next() }))),
    ...times(14, () => ({ g: 'many', x: gap(next()), y: gap(next()) })),
    ...times(5, (i) => ({ g: 'same', x: i % 2 ? constant : next(), y: constant })),
    { g: 'void', x: next(), y: null },
  ]);
}

function reference(name, rows, fractionOf = exactly) {
  const column = (key) => rows.map((row) => (row[key] === null ? null : fractionOf(row[key])));
  return byName(name, column('y'), PAIR_NAMES.includes(name) ? column('x') : undefined);
}

function plain(name, rows) {
  const [xs, ys] = ['x', 'y'].map((key) => rows.map((row) => row[key]));
  if (!PAIR_NAMES.includes(name)) return ofSeries(name, ys);
  try {
    return ofPairs(name, xs, ys, { missing: 'omit' });
  } catch (error) {
    if (error instanceof StatisticsError) return NaN;
    throw error;
  }
}

/** A result as a number, in which the sign of zero does not show. */
const unsigned = (x) => (x ?? NaN) + 0;

describe.each(sweep(Object.keys(DOUBLES), 3))('doubles: %s', (kind) => {
  const random = generator(kind.length);
  const pool = doubles(kind, 25, 1);
  const rows = rowsOf(random, () => random.pick(pool));

  test('the function, summarize and a Summarizer under any cut agree with the reference', () => {
    const options = { by: { g: 'g' }, stats: STATS };
    const summary = summarize(rows, options);
    for (const row of summary) {
      const own = rows.filter(({ g }) => g === row.g);
      for (const name of NAMES) {
        const expected = nearestResult(reference(name, own)) + 0;
        expect([unsigned(row[name]), plain(name, own) + 0], `${name} of ${row.g}`).toEqual([expected, expected]);
      }
    }
    for (let cut = 0; cut < 5; cut++) {
      const parts = cutUp(random, rows, 2 + cut).map((part) => new Summarizer(part, options));
      while (parts.length > 1) {
        const at = random.below(parts.length - 1);
        parts.splice(at, 2, parts[at].merge(parts[at + 1]));
      }
      expect(parts[0].rows()).toEqual(summary);
    }
  });

  test('rolling agrees with it, by count and over a key', () => {
    const timed = rows.slice(0, 12).map((row, i) => ({ ...row, t: i + (i >> 2) * 3 }));
    for (const name of SERIES_NAMES) {
      const expected = (inside) => timed.map((_, i) => nearestResult(reference(name, timed.filter(inside(i)))) + 0);
      expect(rolling(timed, 5, name, { key: 'y', minCount: 0 }).map(unsigned), name).toEqual(
        expected((i) => (_, j) => j <= i && j > i - 5),
      );
      expect(rolling(timed, 8, name, { key: 'y', over: 't', minCount: 0 }).map(unsigned), name).toEqual(
        expected((i) => (row, j) => j <= i && row.t > timed[i].t - 8),
      );
    }
  });
});

const DECIMALS = {
  ...Object.fromEntries(['cents', 'small', 'doubles', 'long', 'close'].map((kind) => [kind, CELLS[kind]])),
  'many places': (random) =>
    `-0.${'0'.repeat(random.below(30))}${times(1 + random.below(29), () => 1 + random.below(9)).join('')}`,
  'many digits': (random) => times(10 + random.below(25), () => 1 + random.below(9)).join(''),
};

describe.each(Object.keys(DECIMALS))('decimals: %s', (kind) => {
  const random = generator(kind.length);
  const pool = times(25, () => DECIMALS[kind](random));
  const rows = rowsOf(random, () => random.pick(pool));
  const fractionOf = (text) => exactly(new Decimal(text));
  const table = (some) => csvOf([['g', 'x', 'y'], ...some.map(({ g, x, y }) => [g, x ?? '', y ?? ''])]);

  test.each([
    ['all statistics', NAMES],
    ['those that keep no values', NAMES.filter((name) => !/^(p\d|q|med|mad|iqr|mode|dist)/.test(name))],
  ])('the command, files together and merged states agree with the reference on %s', async (_, names) => {
    const flags = `-g g --against x -c y -s ${names} --decimal point`;
    for (const digits of [3, 15, 40]) {
      const format = `--format csv --digits ${digits}`;
      const printed = await output(`stats ${flags} ${format}`, table(rows));
      for (const line of printed.trim().split('\n').slice(1)) {
        const [group, , ...cells] = line.split(',');
        const own = rows.filter(({ g }) => g === group);
        for (const [i, name] of names.entries())
          expect(
            isRounded(cells[i], reference(name, own, fractionOf), digits),
            `${name} of ${group}: ${cells[i]}`,
          ).toBe(true);
      }
      const shards = cutUp(random, rows, 3).map(table);
      const states = [];
      for (const shard of shards) states.push(await output(`stats --partial ${flags}`, shard));
      expect(await output(`merge ${format}`, states)).toBe(printed);
      expect(await output(`stats ${flags} ${format}`, shards)).toBe(printed);
    }
  });

  test('rolling of Decimals agrees with it', () => {
    const some = rows.slice(0, 10).map((row) => ({ y: row.y && new Decimal(row.y) }));
    for (const name of SERIES_NAMES) {
      const expected = some.map((_, i) => nearestResult(reference(name, some.slice(Math.max(0, i - 4), i + 1))) + 0);
      expect(rolling(some, 5, name, { key: 'y', minCount: 0 }).map(unsigned), name).toEqual(expected);
    }
  });
});
