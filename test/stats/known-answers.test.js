import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { afterEach, expect, test, vi } from 'vitest';
import * as ordstat from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceOrder } from '../support/reference-order.js';

const {
  correlation,
  counts,
  covariance,
  describe,
  geometricMean,
  harmonicMean,
  linearRegression,
  max,
  mean,
  median,
  medianGrouped,
  medianHigh,
  medianLow,
  min,
  mode,
  multimode,
  percentile,
  pstdev,
  pvariance,
  quantiles,
  StatisticsError,
  stdev,
  sum,
  variance,
} = ordstat;

const NUMERIC = 'sum mean fmean geometricMean harmonicMean median medianGrouped variance stdev pvariance pstdev'.split(
  ' ',
);

afterEach(() => vi.restoreAllMocks());

test('the known answers', () => {
  expect([sum([1e17, 3, -1e17]), mean([0.1, 0.2, 0.3])]).toEqual([3, 0.2]);
  expect([mean([1.7e308, 1.7e308]), median([1.7e308, 1.7e308])]).toEqual([1.7e308, 1.7e308]);
  expect([variance([1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16]), stdev([0.7, 0.7, 0.7])]).toEqual([30, 0]);
  expect(pstdev([1.5, 2.5, 2.5, 2.75, 3.25, 4.75])).toBe(0.986893273527251);
  expect(stdev([1e-200, 3e-200])).toBe(1.414213562373095e-200);
  for (let at = 0; at < 4; at++) {
    const data = [2, 6, 40].toSpliced(at, 0, NaN);
    expect([median(data), median(data, { missing: 'omit' })]).toEqual([NaN, 6]);
  }
  expect(median([4n, 7n])).toBe(5.5);
  expect([multimode('aabbbbccddddeeffffgg'), multimode([])]).toEqual([['b', 'd', 'f'], []]);
  expect(() => variance([1, 2, 3], { weights: [0.1, 0.1, 0.8] })).toThrow(/pvariance/);
  expect(medianGrouped([1, 3, 3, 5, 7], { interval: 2 })).toBe(3.5);
  expect([geometricMean([54, 24, 36]), harmonicMean([40, 60], { weights: [5, 30] })]).toEqual([36, 56]);
  expect([mean, median, pvariance].map((statistic) => statistic([10, 20, 30], { weights: [1, 1, 4] }))).toEqual([
    25, 30, 58.333333333333336,
  ]);
  expect([quantiles([2, 4, 8, 16]), quantiles([2, 4, 8, 16], { method: 'inclusive' })]).toEqual([
    [2.5, 6, 14],
    [3.5, 6, 10],
  ]);
  expect(percentile([70, 10, 50, 30, 20, 60], [0, 10, 90, 100])).toEqual([10, 15, 65, 70]);
  expect(percentile([3, 7, Infinity], 50)).toBe(7);
  expect(() => percentile([6, 2], NaN)).toThrow(RangeError);
  expect(() => correlation([0.7, 0.7, 0.7], [1, 2, 4])).toThrow(
    new StatisticsError('correlation has no answer: x is constant'),
  );
});

test.each([...NUMERIC, 'min', 'max', 'medianLow', 'medianHigh'])('%s follows each missing policy', (name) => {
  const statistic = ordstat[name];
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const data = [1, null, 4, NaN, 2];
  expect([statistic(data), statistic([1, 4, NaN]), statistic(data, { missing: 'omit' })]).toEqual([
    NaN,
    NaN,
    statistic([1, 4, 2]),
  ]);
  statistic([1, 2], { missing: 'warn' });
  expect(warn).not.toHaveBeenCalled();
  expect(statistic(data, { missing: 'warn' })).toBe(statistic([1, 4, 2]));
  expect(warn.mock.calls).toEqual([[`ordstat: ${name} omitted 2 missing values`]]);
  expect(() => statistic(data, { missing: 'throw' })).toThrow(/missing value at index 1/);
  expect(() => statistic([1, 2], { missing: 'last' })).toThrow(RangeError);
});

test.each(NUMERIC)('%s names bad input and where it stood', (name) => {
  const statistic = ordstat[name];
  const long = times(5000, (i) => (i === 4000 ? '7' : i));
  expect(() => statistic(long)).toThrow(/index 4000 must be a number.*the string "7"/);
  expect(() => statistic([NaN, true, 1])).toThrow(TypeError);
  expect(() => statistic(new Map([[1, 2]]))).toThrow('mean(map.keys(), {weights: map.values()})');
  for (const weight of [-1, NaN, Infinity, -1n])
    expect(() => statistic([1, 2], { weights: [1, weight] })).toThrow(/weight at index 1 must be finite/);
  expect(() => statistic([1, 2], { weights: [1, '2'] })).toThrow(TypeError);
  for (const weights of [[1], [1, 1, 1]]) expect(() => statistic([1, 2], { weights })).toThrow(StatisticsError);
  expect(() => statistic([1, 2], { weight: [1, 1] })).toThrow(/did you mean "weights"/);
  if (name === 'sum') return;
  expect(() => statistic([])).toThrow(StatisticsError);
  expect(() => statistic([null], { missing: 'omit' })).toThrow(/after omitting 1 missing/);
  expect(() => statistic([1, 2], { weights: [0, 0] })).toThrow(/total weight/);
});

test('what Python refuses is a StatisticsError, which is a RangeError', () => {
  const calls = [
    () => variance([1]),
    () => stdev([1, 2], { weights: [1, 0] }),
    () => mode([]),
    () => min([]),
    () => medianLow([]),
    () => quantiles([]),
    () => quantiles([1, 2], { n: 0 }),
    () => geometricMean([0, -1]),
    () => harmonicMean([0, -1n]),
    () => covariance([1], [1]),
    () => covariance([1, 2], [1, 2, 3]),
    () => correlation([1, 2], [3, 3]),
    () => linearRegression([1, 1], [1, 2]),
    () => linearRegression([0, 0], [1, 2], { proportional: true }),
    () => mode([1, 2], { ties: 'throw' }),
    () => quantiles([1, 2], { weights: [0.5, 1] }),
  ];
  for (const call of calls) expect(call).toThrow(StatisticsError);
  expect(new StatisticsError('x')).toBeInstanceOf(RangeError);
  expect(String(new StatisticsError('x'))).toBe('StatisticsError: x');
});

test('a bad p is refused before any data is read', () => {
  const unread = { [Symbol.iterator]: () => expect.unreachable() };
  for (const p of [-1, 100.5, [5, 101]]) expect(() => percentile(unread, p)).toThrow(RangeError);
  expect(() => percentile(unread, '50')).toThrow(TypeError);
  expect(() => percentile(unread, 50, { method: 10 })).toThrow(RangeError);
});

test('an error closes the iterators being read', () => {
  const closed = [];
  function* endless(name, value) {
    try {
      for (;;) yield value;
    } finally {
      closed.push(name);
    }
  }
  expect(() => mean(endless('data', 'x'), { weights: endless('weights', 1) })).toThrow(TypeError);
  expect(closed).toEqual(['data', 'weights']);
});

test('infinities follow IEEE in sums, make spreads NaN, and reach a quantile only with weight', () => {
  expect([
    sum([1, Infinity]),
    mean([-Infinity, 1]),
    sum([Infinity, -Infinity]),
    variance([1, Infinity]),
    covariance([1, Infinity], [1, 2]),
  ]).toEqual([Infinity, -Infinity, NaN, NaN, NaN]);
  expect([sum([1e308, 1e308]), sum([1e308, 1e308, -1e308])]).toEqual([Infinity, 1e308]);
  expect(percentile([-Infinity, 1, 2, Infinity, Infinity], [10, 25, 37.5, 60, 90])).toEqual([
    -Infinity,
    1,
    1.5,
    Infinity,
    Infinity,
  ]);
  expect([median([-Infinity, Infinity]), mean([1, Infinity], { weights: [1, 0] })]).toEqual([NaN, 1]);
  expect([
    geometricMean([0, 5]),
    harmonicMean([0, 5]),
    geometricMean([2, Infinity]),
    harmonicMean([2, Infinity]),
  ]).toEqual([0, 0, Infinity, 4]);
});

test('a median splits the exact total weight in half', () => {
  // As doubles, 0.1 + 0.2 is a little more than 0.3.
  expect(median([1, 2, 3], { weights: [0.1, 0.2, 0.3] })).toBe(2);
  expect(median([1, 2, 3], { weights: ['0.1', '0.2', '0.3'].map((w) => new Decimal(w)) })).toBe(2.5);
  expect([medianLow, medianHigh].map((pick) => pick('abc', { weights: [0.25, 0.25, 0.5] }))).toEqual(['b', 'c']);
  expect(percentile([1, 2], 50, { weights: [2n ** 70n, 2n ** 70n + 1n] })).toBe(2);
});

test('min, max, medianLow and medianHigh return the item that a stable sort puts there', () => {
  const random = generator(1);
  for (const size of [1, 2, 9, 50, 501]) {
    const rows = times(size, () => ({ name: random.pick(['a1', 'A1', 'a10', 'a9', 'b']) }));
    const options = { key: 'name', collate: 'natural' };
    const at = (place, reverse) =>
      rows[
        referenceOrder(
          rows.map((row) => row.name),
          { ...options, reverse },
        )[place]
      ];
    expect(min(rows, options)).toBe(at(0));
    expect(max(rows, options)).toBe(at(0, true));
    expect(medianLow(rows, options)).toBe(at((size - 1) >> 1));
    expect(medianHigh(rows, { ...options, weights: () => 1 })).toBe(at(size >> 1));
  }
  expect([min([0, -0]), max([-0, 0]), medianLow([-0, 0]), medianHigh([0, -0])]).toEqual([0, -0, -0, -0]);
  expect(max([3, 1], { compare: (a, b) => b - a })).toBe(1);
  expect(() => min([1, 'a'])).toThrow(/number 1 and the string "a"/);
});

test('modes count numbers and dates by value, and missing values as one', () => {
  const half = new Decimal('0.50');
  const day = new Date(5);
  const data = [
    half,
    null,
    new Fraction(1, 2),
    day,
    0.5,
    NaN,
    new Date(5),
    5,
    '5',
    new Decimal('0.1'),
    0.1,
    new Fraction(1, 10),
    2n ** 60n,
    2 ** 60,
  ];
  expect([...counts(data)]).toEqual([
    [half, 3],
    [null, 2],
    [day, 2],
    [new Decimal('0.1'), 2],
    [2n ** 60n, 2],
    [5, 1],
    ['5', 1],
    [0.1, 1],
  ]);
  expect(mode(data)).toBe(half);
  expect([mode([NaN, null, 1]), mode([NaN, null, 1], { missing: 'omit' })]).toEqual([NaN, 1]);
  expect(mode(['a', 'b', 'b'], { weights: [1e17, 1e17, 1] })).toBe('b');
  expect(mode([{ a: '__proto__' }], { key: 'a', ties: 'throw' })).toBe('__proto__');
});

test('pairs come as two series or as rows, and omit drops the pair', () => {
  const rows = [
    { a: 1, b: 3 },
    { a: null, b: 9 },
    { a: 2, b: 5 },
    { a: 4, b: 9 },
  ];
  expect(linearRegression(rows, { x: 'a', y: (row) => row.b, missing: 'omit' })).toEqual({ slope: 2, intercept: 1 });
  expect(linearRegression(rows, { x: 'a', y: 'b' })).toEqual({ slope: NaN, intercept: NaN });
  expect(linearRegression([1, 2], [2, 5], { proportional: true })).toEqual({ slope: 2.4, intercept: 0 });
  expect(correlation([1, 2, 2, 9], [1, 5, 3, Infinity], { method: 'ranked' })).toBe(
    correlation([1, 2.5, 2.5, 4], [1, 3, 2, 4]),
  );
  expect(
    [
      [
        [1, 2],
        [3, 8],
      ],
    ].map(covariance),
  ).toEqual([6]);
  expect(() => covariance([1, 2, 3])).toThrow(/two series, or rows/);
});

test('describe gives numbers, and NaN for what the data leaves undefined', () => {
  const none = { min: NaN, q1: NaN, median: NaN, q3: NaN, max: NaN, mean: NaN, stdev: NaN };
  expect(describe([null])).toEqual({ count: 0, missing: 1, ...none });
  expect(describe([new Decimal(2)])).toEqual({
    count: 1,
    missing: 0,
    min: 2,
    q1: 2,
    median: 2,
    q3: 2,
    max: 2,
    mean: 2,
    stdev: NaN,
  });
  expect(describe([16, 2, 8n, new Fraction(4)])).toEqual({
    count: 4,
    missing: 0,
    min: 2,
    q1: 3.5,
    median: 6,
    q3: 10,
    max: 16,
    mean: 7.5,
    stdev: stdev([2, 4, 8, 16]),
  });
});
