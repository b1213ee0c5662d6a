import { Float32, Float64, Int32, Int64, vectorFromArray } from 'apache-arrow';
import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { correlation, counts, covariance, mean, median, stdev, sum, variance } from '../../src/index.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { once, outcome } from '../support/same.js';
import { ALL, suited } from '../support/statistics.js';
import { rounds, sweep } from '../support/sweep.js';

const POLICIES = [undefined, { missing: 'omit' }, { missing: 'throw' }];

/** An iterator is read item by item, with no path of its own for any kind of data. */
function expectAsIterator(statistic, data, options) {
  expect(outcome(() => statistic(data, options))).toEqual(outcome(() => statistic(once(data), options)));
}

test.each(sweep(Object.entries(ALL), 3, 1))(
  '%s of Sets, gaps, bigints and Arrow columns is that of their iterators',
  (name, statistic) => {
    const random = generator(1);
    for (const size of [5, 70, 300, 4500]) {
      const numbers = suited(name, doubles('normal', size, size));
      const gapped = numbers.map((x) => (random() < 0.1 ? null : x));
      const whole = gapped.map((x) => x && Math.round(x * 1000));
      const bigints = numbers.map((x) => BigInt(Math.round(x * 1e14)));
      const columns = [
        vectorFromArray(gapped, new Float64()),
        vectorFromArray(numbers, new Float32()),
        vectorFromArray(whole, new Int32()),
        vectorFromArray(bigints, new Int64()),
      ].flatMap((column) => [column, column.slice(3).concat(column.slice(0, 0), column.slice(1, size - 2))]);
      const lists = [gapped, gapped.with(-2, NaN), gapped.with(-2, Infinity), gapped.with(-2, 'a')];
      const wide = [bigints, BigInt64Array.from(bigints), bigints.with(-1, 2n ** 53n + 1n), bigints.with(-1, 0.5)];
      for (const data of [...lists, ...lists.map((list) => new Set(list)), ...wide, ...columns])
        for (const options of POLICIES) expectAsIterator(statistic, data, options);
    }
  },
);

test('a short list by key gives what its iterator does, and reads each key once, whatever it holds', () => {
  const random = generator(2);
  const odd = [null, undefined, NaN, Infinity, 3n, new Decimal(2), 'a', 1e308, 5e-324, 2];
  for (let round = 0; round < rounds(2000); round++) {
    const keys = times(1 + random.below(6), () => (random() < 0.3 ? random.pick(odd) : random.below(40) / 4));
    const [statistic, options] = [random.pick([sum, mean, median, stdev]), random.pick(POLICIES)];
    const run = (form) => {
      const seen = [];
      const key = (i) => seen.push(i) && keys[i];
      return [outcome(() => statistic(form([...keys.keys()]), { ...options, key })), seen];
    };
    expect(run((items) => items)).toEqual(run(once));
  }
});

test.each(sweep(Object.keys(DOUBLES), 3))('keys that are held for an estimate give the exact result: %s', (kind) => {
  const [xs, ys] = [doubles(kind, 4200, 1), doubles('normal', 4200, 2)];
  for (const late of [xs[0], 7n, null, Infinity]) {
    const rows = xs.with(4150, late).map((x, i) => ({ x, y: ys[i] }));
    expectAsIterator(variance, rows, { key: 'x', missing: 'omit' });
    for (const statistic of [covariance, correlation]) expectAsIterator(statistic, rows, { x: 'x', y: 'y' });
  }
});

test('counts of many strings and numbers equal a plain tally', () => {
  const random = generator(3);
  const make = [
    () => random.below(9000) / 8,
    () => `a${random.below(9000)}-same-end`,
    () => 'xy'.slice(random.below(3)),
  ];
  const data = times(20_000, () => random.pick(make)());
  const tally = new Map();
  for (const key of data) tally.set(key, (tally.get(key) ?? 0) + 1);
  const inOrder = [...tally].sort((a, b) => b[1] - a[1]);
  expect([...counts(data)]).toEqual(inOrder);
  expect([...counts(data.filter(Number.isFinite))]).toEqual(inOrder.filter(([key]) => Number.isFinite(key)));
});
