import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import { exactly, nearest, plus, whole } from '../support/reference-statistics.js';
import { expectSame, once } from '../support/same.js';
import { ofSeries, SERIES_NAMES } from '../support/statistics.js';

const { cumulativeSum, rolling } = ordstat;

function windowByWindow(xs, size, name, { missing = 'omit', minCount = size } = {}) {
  return xs.map((_, i) => {
    const window = xs.slice(Math.max(i + 1 - size, 0), i + 1);
    const present = ordstat.withoutMissing(window);
    if (name === 'count' || name === 'missing') return ofSeries(name, window);
    return present.length < minCount || (missing === 'propagate' && present.length < window.length)
      ? NaN
      : ofSeries(name, present);
  });
}

describe.each(Object.keys(DOUBLES))('%s', (kind) => {
  test('cumulativeSum is each exact sum, rounded once', () => {
    const xs = doubles(kind, 120, 1);
    let sum = whole(0);
    const expected = xs.map((x) => {
      sum = plus(sum, exactly(x));
      return nearest(sum);
    });
    expectSame(cumulativeSum(xs), expected);
    const long = doubles(kind, 5000, 2);
    const sums = cumulativeSum(Float64Array.from(long));
    for (const end of [2047, 2048, 4999]) expect(sums[end]).toBe(ordstat.sum(long.slice(0, end + 1)));
  });

  test.each(SERIES_NAMES)('rolling %s is the function on each window, whatever has passed through', (name) => {
    const random = generator(3);
    const odd = () => random.pick([null, NaN, Infinity, -Infinity, 1e300, -1e155, 0, -0]);
    for (const size of [1, 2, 7, 32]) {
      const xs = doubles(kind, 110, size).map((x) => (random() < 0.04 ? odd() : x));
      const options = random.pick([undefined, { minCount: 0 }, { minCount: 1 }, { missing: 'propagate', minCount: 1 }]);
      expectSame(rolling(xs, size, name, options), windowByWindow(xs, size, name, options), `size ${size}`);
    }
  });
});

test('gaps keep their places across blocks, in every spelling', () => {
  const xs = times(7000, (i) =>
    i % 97 === 5 || (i > 2000 && i < 4200) || i > 6995 ? null : i === 4300 ? Infinity : i % 13,
  );
  const expected = windowByWindow(xs, 3, 'sum', { minCount: 1 });
  expectSame(rolling(xs, 3, 'sum', { minCount: 1 }), expected);
  expectSame(rolling(once(xs), 3, 'sum', { minCount: 1 }), expected);
  expectSame(
    rolling(
      xs.map((v) => ({ v })),
      3,
      'sum',
      { minCount: 1, key: 'v' },
    ),
    expected,
  );
  expect(
    rolling(
      Float32Array.from(xs, (x) => x ?? NaN),
      3,
      'sum',
      { minCount: 1 },
    ),
  ).toStrictEqual(Float64Array.from(expected));
});

test('cumulativeSum follows the missing policy', () => {
  expect(cumulativeSum([null, 1, NaN, 2], { missing: 'omit' })).toEqual([0, 1, 1, 3]);
  expect(cumulativeSum([1, null, 2])).toEqual([1, NaN, NaN]);
  expect(cumulativeSum([1, Infinity, 2, -Infinity])).toEqual([1, Infinity, Infinity, NaN]);
  expect(cumulativeSum([])).toEqual([]);
  expect(() => cumulativeSum([1, null], { missing: 'throw' })).toThrow('index 1');
  expect(() => cumulativeSum([1, '2'])).toThrow('index 1 must be a number');
});

test('a window may be longer than the data', () => {
  expect(rolling([1, 5], 2 ** 40, 'median', { minCount: 1 })).toEqual([1, 3]);
  expect(rolling([1, 5], 3, 'mean')).toEqual([NaN, NaN]);
});

test.each([
  [0, 'mean', {}, RangeError],
  [1.5, 'mean', {}, RangeError],
  ['2', 'mean', {}, TypeError],
  [2, 'average', {}, RangeError],
  [2, 'p100.1', {}, RangeError],
  [2, 'constructor', {}, RangeError],
  [2, ordstat.mean, {}, TypeError],
  [2, 'mean', { minCount: 3 }, RangeError],
  [2, 'mean', { key: null }, TypeError],
])('rolling(data, %j, %j, %j) is refused before any data is read', (size, name, options, type) => {
  const data = once([1]);
  expect(() => rolling(data, size, name, options)).toThrow(type);
  expect([...data]).toEqual([1]);
});

test('cumulativeSum has the type of sum', () => {
  const decimals = (...texts) => texts.map((text) => text && new Decimal(text));
  expect(cumulativeSum(BigInt64Array.of(2n ** 60n, 1n))).toEqual([2n ** 60n, 2n ** 60n + 1n]);
  expect(cumulativeSum([1, 2n ** 60n, -(2n ** 60n)])).toEqual([1, 2 ** 60, 1]);
  expect(cumulativeSum(decimals(null, '0.1', '0.2'), { missing: 'omit' })).toEqual(decimals('0', '0.1', '0.3'));
  expect(cumulativeSum(decimals('0.1', null, '0.2')).map(String)).toEqual(['0.1', 'NaN', 'NaN']);
  expect(() => cumulativeSum([1n, null])).toThrow('a bigint cannot be NaN');
  expect(() => cumulativeSum([new Decimal(1), 0.5])).toThrow('mixes');
});

describe('rolling over a key', () => {
  const counts = (positions, span, options) =>
    rolling(
      positions.map((t) => ({ t, v: 1 })),
      span,
      'sum',
      { key: 'v', over: 't', ...options },
    );

  test('takes the items up to each one whose key lies in (t - span, t], exactly', () => {
    expect(counts([1, 1, 2, 3, 9], 2)).toEqual([1, 2, 3, 2, 1]);
    expect(counts([1, 1, 2, 3, 9], 2, { minCount: 3 })).toEqual([NaN, NaN, 3, NaN, NaN]);
    expect(
      counts(
        [0, 999, 1000].map((ms) => new Date(ms)),
        1000,
      ),
    ).toEqual([1, 2, 2]);
    expect(counts([2n ** 62n, 2n ** 62n + 1n, 2n ** 62n + 2n], 2)).toEqual([1, 2, 2]);
    expect([counts([1e-30, 1], 1), counts([-1e-30, 1], 1)]).toEqual([
      [1, 2],
      [1, 1],
    ]);
  });

  test('refuses a key that falls, is missing or is text, a span of 0, and pairs', () => {
    expect(() => counts([2, 1], 1)).toThrow(
      new RangeError('over must not decrease, but falls to the number 1 at index 1; sort the data by it first'),
    );
    for (const call of [() => counts([1, null], 1), () => counts([1], 0), () => rolling([1], 1, 'slope')])
      expect(call).toThrow(RangeError);
    expect(() => counts(['2024-01-01'], 1)).toThrow(TypeError);
  });
});
