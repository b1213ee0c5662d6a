import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { histogram, median, percentile, pstdev, StatisticsError, sortedGroups, summarize } from '../../src/index.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { by, exactly, minus, nearest, plus, ratio, total } from '../support/reference-statistics.js';
import { once } from '../support/same.js';
import { ofSeries, SERIES_NAMES } from '../support/statistics.js';

const resultsOf = (values) => Object.fromEntries(SERIES_NAMES.map((name) => [name, ofSeries(name, values) + 0]));
const unsigned = (row) => ({ ...row, mode: row.mode + 0, first: row.first + 0, last: row.last + 0 });

describe.each(Object.keys(DOUBLES))('%s', (kind) => {
  test.each([30, 2600])('summarize gives each group of %i rows what the functions give', (size) => {
    const random = generator(size);
    const odd = () => random.pick([null, NaN, Infinity, 2n ** 60n + 1n, new Decimal('0.1')]);
    const rows = doubles(kind, size, 1).map((x) => {
      const shop = random() < 0.9 ? 'a' : random.pick(['b', 'c', 'd', null]);
      return { shop, v: shop !== 'a' && random() < 0.2 ? odd() : x, w: random.below(3) };
    });
    const groups = sortedGroups(rows, { key: 'shop' });
    const options = { by: ['shop'], key: 'v', stats: SERIES_NAMES };
    const expected = (values) =>
      groups.map(([shop, items]) => ({ group: [shop], ...resultsOf(items.flatMap(values)) }));
    expect(summarize(once(rows), options).map(unsigned)).toEqual(expected((row) => row.v));
    expect(summarize(rows, { ...options, weights: 'w' }).map(unsigned)).toEqual(
      expected((row) => times(row.w, () => row.v)),
    );
  });

  test.each([1, 7, 50])('histogram in %i bins rounds each edge once, and counts between them', (bins) => {
    const xs = doubles(kind, 300, bins);
    const [low, high] = [Math.min(...xs), Math.max(...xs)].map(exactly);
    const edges = times(bins + 1, (i) => nearest(plus(low, by(minus(high, low), ratio(BigInt(i), BigInt(bins))))));
    if (new Set(edges).size <= bins) return expect(() => histogram(xs, { bins })).toThrow('coincide');
    const data = [...xs, ...edges];
    const weights = doubles('many magnitudes', data.length, 1).map(Math.abs);
    const within = (bin) => (_, i) => data[i] >= edges[bin] && (data[i] < edges[bin + 1] || bin === bins - 1);
    const counts = times(bins, (bin) => data.filter(within(bin)).length);
    expect(histogram([...data, null], { bins })).toEqual({ edges, counts });
    expect(histogram([...data, Infinity], { bins: edges })).toEqual({ edges, counts });
    const totals = times(bins, (bin) => nearest(total(weights.filter(within(bin)).map(exactly))));
    expect(histogram(data, { bins, weights, range: [edges[0], edges[bins]] }).counts).toEqual(totals);
  });
});

test('summarize has a key for each column, in their order, and reads each once', () => {
  const rows = [
    [1, 'x', 10],
    [2, 'X', 20],
    [1, 'X', 30],
    [1, 'y', null],
  ];
  let reads = 0;
  const columns = [
    { key: 0, reverse: true },
    { key: (row) => ++reads && row[1], collate: 'caseless' },
  ];
  expect(summarize(rows, { by: columns, key: (row) => ++reads && row[2], stats: ['count', 'mean'] })).toStrictEqual([
    { group: [2, 'X'], count: 1, mean: 20 },
    { group: [1, 'x'], count: 2, mean: 20 },
    { group: [1, 'y'], count: 0, mean: NaN },
  ]);
  expect(reads).toBe(8);
  expect(summarize([], { stats: ['count', 'sum', 'max'] })).toEqual([{ group: [], count: 0, sum: 0, max: NaN }]);
  expect(summarize([], { by: ['a'] })).toEqual([]);
  expect(Object.keys(summarize([1])[0]).join()).toBe('group,count,missing,min,q1,median,q3,max,mean,stdev');
});

test('weights that are not whole leave undefined only what counts items', () => {
  const [xs, weights] = [
    [1, 2, 4, null],
    [0.5, 0.25, 0.25, 0.125],
  ];
  const options = { weights, missing: 'omit' };
  expect(summarize(xs, { weights, stats: ['count', 'missing', 'q1', 'median', 'stdev', 'pstdev'] })).toEqual([
    {
      group: [],
      count: 1,
      missing: 0.125,
      q1: NaN,
      median: median(xs, options),
      stdev: NaN,
      pstdev: pstdev(xs, options),
    },
  ]);
});

test('histogram of constant data, of open edges, and of data that has none', () => {
  expect(histogram([3, 3], { bins: 2 })).toEqual({ edges: [2.5, 3, 3.5], counts: [0, 2] });
  expect(histogram([-5, 0, 5n, Infinity], { bins: [-Infinity, 0, Infinity] }).counts).toEqual([1, 3]);
  expect(histogram([new Decimal('0.1'), 2], { range: [0, 1] }).counts).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
  for (const data of [[], [null], [1, Infinity], [1e300]]) expect(() => histogram(data)).toThrow(StatisticsError);
});

test.each([
  [histogram, { bins: 0 }, RangeError],
  [histogram, { bins: '3' }, TypeError],
  [histogram, { bins: [1] }, RangeError],
  [histogram, { bins: [1, 1, 2] }, RangeError],
  [histogram, { bins: [0, NaN] }, RangeError],
  [histogram, { bins: [0, 1], range: [0, 1] }, TypeError],
  [histogram, { range: [1, 0] }, RangeError],
  [histogram, { range: [0, Infinity] }, RangeError],
  [histogram, { range: 5 }, TypeError],
  [summarize, { stats: ['avg'] }, RangeError],
  [summarize, { stats: 'mean' }, TypeError],
  [summarize, { by: 'shop' }, TypeError],
  [summarize, { weights: true }, TypeError],
])('bad options are refused before any data is read (%#)', (call, options, type) => {
  const data = once([1]);
  expect(() => call(data, options)).toThrow(type);
  expect([...data]).toEqual([1]);
});

test('histogram of no data is zeros where the options fix the edges', () => {
  expect(histogram([], { bins: [0, 1, 5] })).toEqual({ edges: [0, 1, 5], counts: [0, 0] });
  expect(histogram([null], { bins: 2, range: [0, 4], weights: [1] })).toEqual({ edges: [0, 2, 4], counts: [0, 0] });
});

test.each([
  ['linear', [13, 15, 25, 28]],
  ['lower', [10, 10, 20, 20]],
  ['higher', [20, 20, 30, 30]],
  ['nearest', [10, 10, 30, 30]],
  ['midpoint', [15, 15, 25, 25]],
])("numpy's method %s gives %j", (method, expected) => {
  const ps = [15, 25, 75, 90];
  expect(percentile([30, 10, 20], [0, ...ps, 50, 100], { method })).toEqual([10, ...expected, 20, 30]);
  expect(percentile([30, 10, 20], ps, { method, weights: [1, 1, 1] })).toEqual(expected);
  // A share with a long denominator takes the way through BigInt.
  expect(percentile([30, 10, 20], 15.000000000001, { method })).toBeCloseTo(expected[0], 9);
});
