import Decimal from 'decimal.js';
import { expect, test, vi } from 'vitest';
import {
  counts,
  covariance,
  geometricMean,
  largest,
  Moments,
  max,
  mean,
  medianLow,
  min,
  StatisticsError,
  smallest,
  stdev,
  variance,
} from '../../src/index.js';

test("a missing part of a tuple never wins min or max, and is refused under 'throw'", () => {
  const rows = [
    [1, null],
    [1, 2],
    [1, 3],
    [1, NaN],
  ];
  expect([min(rows), max(rows)]).toEqual([
    [1, 2],
    [1, 3],
  ]);
  expect([min(rows), max(rows)]).toEqual([...smallest(rows, 1), ...largest(rows, 1)]);
  for (const pick of [min, max, medianLow]) expect(() => pick(rows, { missing: 'throw' })).toThrow(/missing.*index 0/);
});

test.each([NaN, Infinity])('whole weights equal repeated data when the only value is %d', (x) => {
  expect(() => variance([x])).toThrow(StatisticsError);
  expect(() => variance([x, 3], { weights: [1n, 0] })).toThrow(StatisticsError);
  expect([variance([x], { weights: [2] }), variance([x, 3], { weights: [1, 1] })]).toEqual([NaN, NaN]);
});

test('the missing values of a merged Moments meet the policy of the one that takes them', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const shard = new Moments().addAll([NaN, 3, null]);
  const merged = (missing) => new Moments({ missing }).add(1).merge(shard).mean();
  expect(['propagate', 'omit', 'warn'].map(merged)).toEqual([NaN, 2, 2]);
  expect(warn.mock.calls).toEqual([['ordstat: Moments omitted 2 missing values']]);
  expect(() => merged('throw')).toThrow(TypeError);
  expect(new Moments({ missing: 'omit' }).merge(new Moments().add(NaN, 0.5).addAll([1, 3])).variance()).toBe(2);
  warn.mockRestore();
});

test('counts does not guess the weight of a missing value that it counts', () => {
  expect(() => counts([null, 1], { weights: [null, 2] })).toThrow(/weight at index 0/);
  expect([...counts([null, 1], { weights: [null, 2], missing: 'omit' })]).toEqual([[1, 2]]);
});

test('rows that are records need their keys named', () => {
  const rows = [
    { x: 1, y: 2 },
    { x: 2, y: 5 },
  ];
  expect(() => covariance(rows)).toThrow(/index 0 is not an array; name its keys/);
  expect(covariance(rows, { x: 'x', y: 'y' })).toBe(1.5);
});

test('a Decimal of unlimited precision gets a result that ends, and a clear error for one that does not', () => {
  const as = Decimal.clone({ precision: 1e9 });
  expect(stdev([1, 2, 3], { as }).toString()).toBe('1');
  expect(() => mean([1, 2, 2], { as })).toThrow(/does not end within 300000 digits/);
});

test('errors name their cause', () => {
  expect(() => geometricMean([new Decimal('-1e-400')])).toThrow(/just below 0/);
  expect(() => variance([new Decimal(1), 2], { mean: NaN })).toThrow(/mean must be finite/);
  expect(() => mean([new Decimal(1)], { weights: [0.5] })).toThrow(/0.5 at index 0 \(the weight\)/);
  expect(() => mean([1, 2], { weights: [1] })).toThrow(/none for the item at index 1/);
});
