// Quantiles by share, robust spreads, shape and extremes, beside their definitions on BigInt fractions.
import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { DOUBLES, doubles } from '../support/doubles.js';
import { generator, times } from '../support/random.js';
import * as exact from '../support/reference-statistics.js';
import { once, outcome } from '../support/same.js';

const {
  argmax,
  argmin,
  extent,
  interquartileRange,
  kurtosis,
  medianAbsoluteDeviation,
  quantile,
  skewness,
  StatisticsError,
} = ordstat;
const { byName, exactly, minus, nearest, nearestResult, ratio } = exact;

const middle = (xs) => exact.quantile(xs, ratio(1n, 2n), 7);

function deviation(xs) {
  const centre = middle(xs);
  return middle(xs.map((x) => minus(x, centre)).map(([n, d]) => [n < 0n ? -n : n, d]));
}

/** g₁, G₁, g₂ and G₂. The deviations are scaled by n, and all to whole numbers, which changes none of them. */
function shapes(values) {
  const unit = values.reduce((most, [, d]) => (most % d === 0n ? most : d % most === 0n ? d : most * d), 1n);
  const xs = values.map(([top, d]) => (top * unit) / d);
  const n = BigInt(xs.length);
  const sum = xs.reduce((a, b) => a + b);
  const [s2, s3, s4] = [2n, 3n, 4n].map((k) => xs.reduce((all, x) => all + (n * x - sum) ** k, 0n));
  if (s2 === 0n) return undefined;
  const signed = (size) => (s3 < 0n ? -size : size);
  const excess = n * s4 - 3n * s2 * s2;
  return [
    signed(exact.nearestRoot([n * s3 * s3, s2 ** 3n])),
    signed(exact.nearestRoot([n * s3 * s3 * n * (n - 1n), s2 ** 3n * (n - 2n) ** 2n])),
    nearest([excess, s2 * s2]),
    nearest([((n + 1n) * excess + 6n * s2 * s2) * (n - 1n), s2 * s2 * (n - 2n) * (n - 3n)]),
  ];
}

const ourShapes = (xs, options) =>
  [skewness, kurtosis].flatMap((f) => [true, false].map((population) => f(xs, { ...options, population })));

describe.each(Object.keys(DOUBLES))('%s', (kind) => {
  const SIZES = [4, 5, 8, 33, /every|overflow/.test(kind) ? 60 : 2100];

  test('quantile, interquartileRange and medianAbsoluteDeviation are rounded once', () => {
    for (const size of SIZES) {
      const xs = doubles(kind, size, size);
      const values = xs.map(exactly).sort(exact.order);
      const method = 1 + (size % 9);
      const at = (n, d, type) => exact.quantile(values, ratio(n, d), type);
      expect(quantile(xs, [1 / 3, 0.999])).toEqual([nearest(at(1n, 3n, 7)), nearest(at(999n, 1000n, 7))]);
      expect(interquartileRange(xs, { method })).toBe(nearest(minus(at(3n, 4n, method), at(1n, 4n, method))));
      expect(medianAbsoluteDeviation(xs)).toBe(nearest(deviation(values)));
    }
  });

  test('skewness and kurtosis are rounded once', () => {
    for (const size of SIZES) {
      const xs = doubles(kind, size, size);
      const expected = shapes(xs.map(exactly));
      if (expected) expect(ourShapes(xs)).toEqual(expected);
      else expect(() => skewness(xs)).toThrow('not constant');
    }
  });

  test('whole weights equal repeated data, and so do weights in proportion', () => {
    const xs = doubles(kind, 40, 1);
    const weights = xs.map((_, i) => i % 4);
    const repeated = xs.flatMap((x, i) => times(weights[i], () => x));
    for (const f of [interquartileRange, medianAbsoluteDeviation, skewness, kurtosis])
      expect(f(xs, { weights })).toBe(f(repeated));
    for (const scale of [2 ** -200, 1 + 2 ** -40]) {
      const options = { weights: weights.map((w) => w * scale) };
      expect(medianAbsoluteDeviation(xs, options)).toBe(medianAbsoluteDeviation(repeated));
      expect(kurtosis(xs, { ...options, population: true })).toBe(kurtosis(repeated, { population: true }));
    }
  });
});

test('Fractions, Decimals and bigints are read exactly, and keep their type', () => {
  const random = generator(1);
  for (let size = 4; size < 30; size++) {
    const xs = times(size, (i) =>
      i % 3 ? new Fraction(random.below(99), 1 + random.below(9)) : 2n ** 60n + BigInt(i),
    );
    const values = xs.map(exactly);
    expect(exactly(medianAbsoluteDeviation(xs))).toEqual(deviation(values));
    const [low, high] = [1n, 3n].map((n) => exact.quantile(values, ratio(n, 4n), 7));
    expect(exactly(interquartileRange(xs))).toEqual(minus(high, low));
    expect(ourShapes(xs)).toEqual(shapes(values));
  }
  expect(medianAbsoluteDeviation(['0.1', '0.2', '0.5', '0.9'].map((x) => new Decimal(x)))).toStrictEqual(
    new Decimal('0.2'),
  );
});

test('infinities, gaps and too little data', () => {
  expect(
    [
      [1, 2, Infinity],
      [1, Infinity, Infinity],
      [-Infinity, 0, Infinity],
      [1, null],
    ].map(medianAbsoluteDeviation),
  ).toEqual([1, NaN, Infinity, NaN]);
  expect([[1, 2, 3, 4, Infinity], [1, Infinity], [Infinity]].map(interquartileRange)).toEqual([2, NaN, NaN]);
  expect(
    [
      [1, 2, Infinity],
      [1, 2, null],
    ].map(skewness),
  ).toEqual([NaN, NaN]);
  expect(skewness([1, 2], { population: true })).toBe(0);
  for (const call of [
    () => skewness([1, 2]),
    () => kurtosis([1, 2, 4]),
    () => kurtosis([3, 3, 3, 3]),
    () => medianAbsoluteDeviation([]),
    () => skewness([1, 2, 4], { weights: [1, 1, 1.5] }),
  ]) {
    expect(call).toThrow(StatisticsError);
  }
  expect(() => quantile([1], 50)).toThrow('from 0 to 1');
  expect(() => skewness([1, 2, 4], { population: 1 })).toThrow(TypeError);
});

test.each([1, 9, 2049, 5000])('argmin, argmax and extent of %i agree with min and max', (size) => {
  const random = generator(size);
  for (const toKey of [
    (x) => x,
    BigInt,
    String,
    (x) => new Date(x),
    (x) => new Decimal(x),
    (x) => [x % 2, x % 5 ? x : null],
  ]) {
    const keys = times(size, () => toKey(random.below(50)));
    expect(extent(keys)).toEqual([ordstat.min(keys), ordstat.max(keys)]);
    const rows = keys.flatMap((key, i) => (i % 7 ? [{ key }] : [{ key }, {}]));
    const options = { key: 'key', missing: 'omit' };
    const picked = [ordstat.min(rows, options), ordstat.max(rows, options)];
    for (const data of [() => rows, () => once(rows)]) {
      expect([argmin(data(), options), argmax(data(), options)]).toEqual(picked.map((row) => rows.indexOf(row)));
      expect(extent(data(), options)).toEqual(picked.map((row) => row.key));
      expect(argmax(data(), { key: 'key' })).toBe(1);
    }
  }
});

test('the extent of keys with a gap is what min and max make of those keys', () => {
  expect(extent([{ n: 1 }, {}], { key: 'n' })).toEqual([NaN, NaN]);
  expect(outcome(() => extent(['a', null]))).toMatch('StatisticsError');
  expect(() => argmin([])).toThrow(StatisticsError);
});

test.each([0, 3.5, 2 ** 40, 2 ** -600])(
  'skewness is 0 about the centre %d, and not after one value moves by an ulp',
  (centre) => {
    const random = generator(7);
    const step = (centre || 1) * 2 ** -52;
    for (const size of [3, 40, 1500]) {
      const offsets = times(size, () => 4 * step * (1 + random.below(2 ** 30)));
      const symmetric = random.shuffled([
        ...offsets.flatMap((x) => [centre + x, centre - x]),
        ...(size % 2 ? [centre] : []),
      ]);
      for (const data of [symmetric, symmetric.with(0, symmetric[0] + step)]) {
        const expected = nearestResult(byName('skewness', data.map(exactly)));
        expect(skewness(data)).toBe(expected + 0);
        expect(expected === 0).toBe(data === symmetric);
      }
    }
  },
);

test('skewness tells apart pairs whose sums only round to the same double', () => {
  const data = [1e-30, 2e-30, 0.5, 0.5, 1, 1];
  expect(skewness(data)).toBe(nearestResult(byName('skewness', data.map(exactly))));
  expect(skewness(data)).not.toBe(0);
});
