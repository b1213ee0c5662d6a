import Decimal from 'decimal.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import * as reference from '../support/reference-statistics.js';
import { runs } from '../support/same.js';

const {
  covariance,
  fmean,
  geometricMean,
  harmonicMean,
  linearRegression,
  mean,
  median,
  StatisticsError,
  stdev,
  sum,
  variance,
} = ordstat;
const { average, deviations, nearest, nearestRoot, over, ratio, spread, total, exactly, whole } = reference;
const F = (n, d) => new Fraction(n, d);
const D = (x) => new Decimal(x);

/** Each statistic, and its exact value by definition. */
const DEFINITIONS = [
  [mean, average],
  [variance, (xs) => spread(xs, 1)],
  [ordstat.pvariance, (xs) => spread(xs, 0)],
  [median, (xs) => reference.quantile(xs, ratio(1n, 2n), 7)],
  [(data, options) => ordstat.percentile(data, 100 / 3, options), (xs) => reference.quantile(xs, ratio(1n, 3n), 7)],
  [harmonicMean, (xs) => over(whole(xs.length), total(xs.map((x) => over(whole(1), x))))],
  [
    (data, options) => covariance(data, data.toReversed(), options),
    (xs) => over(deviations(xs, xs.toReversed()), whole(xs.length - 1)),
  ],
];

const listOf = (item) => fc.array(item, { minLength: 2, maxLength: 20 });
const big = fc.bigInt({ min: 1n, max: 10n ** 30n });

test('Fractions give exact Fractions, also among whole numbers and bigints', () => {
  const fraction = fc.tuple(big, fc.bigInt({ min: 1n, max: 40n })).map(([n, d]) => F(n, d));
  const property = (first, rest) => {
    const data = [...rest, first];
    for (const [statistic, definition] of [...DEFINITIONS, [sum, total]]) {
      expect(statistic(data)).toBeInstanceOf(Fraction);
      expect(exactly(statistic(data))).toEqual(definition(data.map(exactly)));
    }
    expect(stdev(data)).toBe(nearestRoot(spread(data.map(exactly), 1)));
  };
  fc.assert(fc.property(fraction, listOf(fc.oneof(fraction, big, fc.integer({ min: 1 }))), property), runs(100));
});

test('bigints give a bigint sum, numbers rounded once, or exact Fractions on request', () => {
  const property = (data) => {
    expect(sum(data)).toBe(data.reduce((a, b) => a + b));
    for (const [statistic, definition] of DEFINITIONS) {
      expect(statistic(data)).toBe(nearest(definition(data.map(exactly))));
      expect(exactly(statistic(data, { as: Fraction }))).toEqual(definition(data.map(exactly)));
    }
  };
  fc.assert(fc.property(listOf(big), property), runs(100));
});

test("Decimals are rounded once, by their constructor's precision and mode", () => {
  const digits = fc
    .tuple(fc.oneof(big, fc.bigInt({ min: 1n, max: 99n })), fc.integer({ min: -6, max: 2 }))
    .map(([n, e]) => `${n}e${e}`);
  const Long = Decimal.clone({ precision: 300 });
  const property = (texts, precision, rounding) => {
    const Type = Decimal.clone({ precision, rounding });
    const data = texts.map((text) => new Type(text));
    const xs = data.map(exactly);
    for (const [statistic, definition] of [...DEFINITIONS, [sum, total]]) {
      const [n, d] = definition(xs);
      expect(statistic(data).constructor).toBe(Type);
      expect(statistic(data).toString()).toBe(new Type(`${n}`).div(`${d}`).toString());
    }
    const [n, d] = spread(xs, 1);
    expect(stdev(data).toString()).toBe(
      new Long(`${n}`).div(`${d}`).sqrt().toSignificantDigits(precision, rounding).toString(),
    );
  };
  fc.assert(fc.property(listOf(digits), fc.constantFrom(1, 2, 5, 20, 40), fc.nat(8), property), runs(200));
});

test('a Decimal class set never to round gives a sum without a billion digits of padding', () => {
  const Endless = Decimal.clone({ precision: 1e9 });
  expect(mean([new Endless('1e-40'), new Endless(1)]).toFixed()).toBe(`0.5${'0'.repeat(39)}5`);
});

test('the known answers', () => {
  expect(mean([F(3, 7), F(1, 21), F(5, 3), F(1, 3)])).toEqual(F(13, 21));
  expect(variance([27.5, 30.25, 30.25, 34.5, 41.75].map(D))).toEqual(D('31.01875'));
  expect(sum([0.1], { as: Decimal }).toString()).toBe('0.10000000000000000555');
  const pairs = [
    [F(1, 10), F(1, 5), F(2, 5)],
    [1, 3, 8],
  ];
  expect(covariance(...pairs)).toEqual(F(11, 20));
  expect(linearRegression(...pairs)).toEqual({ slope: F(165, 7), intercept: F(-3, 2) });
});

test.each([
  [[0.5, F(1, 3)], /Fraction at index \d with the number 0.5/],
  [[0.5, D(1)], /Decimal.* with the number 0.5/],
  [[F(1, 2), D(1)], /Decimal.* with a Fraction/],
  [[D(1), new (Decimal.clone({ precision: 5 }))(2)], /precision 5/],
])('a mix that has no natural type needs as, in either order (%#)', (data, message) => {
  for (const items of [data, data.toReversed()]) {
    expect(() => mean(items)).toThrow(TypeError);
    expect(() => mean(items)).toThrow(message);
    expect(exactly(mean(items, { as: Fraction }))).toEqual(average(items.map(exactly)));
    expect(fmean(items)).toBe(nearest(average(items.map(exactly))));
  }
});

test('weights of any type are exact, but a double does not slip into a Decimal unasked', () => {
  expect(mean([D(1), D(2)], { weights: [D('0.1'), F(3, 10)] })).toEqual(D('1.75'));
  expect(mean([1, 2], { weights: [F(1, 3), F(1, 3)] })).toBe(1.5);
  expect(() => mean([D(1), D(2)], { weights: [0.1, 0.3] })).toThrow(/"as"/);
});

test('sum keeps bigints whole', () => {
  expect([
    sum([]),
    sum([], { as: BigInt }),
    sum([1n, 2]),
    sum([1.5, 2.5], { as: BigInt }),
    sum([2n], { weights: [3] }),
  ]).toEqual([0, 0n, 3, 4n, 6n]);
  expect(() => sum([1.5], { as: BigInt })).toThrow(StatisticsError);
  expect(() => mean([1], { as: BigInt })).toThrow(/only sum/);
  expect(() => mean([1], { as: String })).toThrow(TypeError);
});

test('nothing overflows on the way, and an absurd exponent is refused with its place', () => {
  expect(mean([10n ** 400n, -(10n ** 400n), 3n])).toBe(1);
  expect(sum([D('1e100000'), D('1e-100000'), D('-1e100000')])).toEqual(D('1e-100000'));
  expect(geometricMean([10n ** 400n, D('1e-398')])).toBe(10);
  expect(() => mean([D(1), D('1e100001')])).toThrow(
    new RangeError('The value at index 1, the Decimal 1e+100001, has an exponent past ±100000'),
  );
});

test('a missing value propagates as NaN where the type has one, and otherwise names the way out', () => {
  expect(mean([D(1), null]).isNaN()).toBe(true);
  expect(mean([D(NaN)]).isNaN()).toBe(true);
  expect(ordstat.max([D(1), null]).isNaN()).toBe(true);
  expect(mean([D(1), D(Infinity)])).toEqual(D(Infinity));
  expect([mean([1n, null]), stdev([F(1), F(2), null])]).toEqual([NaN, NaN]);
  const calls = [
    () => sum([1n, null]),
    () => median([F(1), NaN]),
    () => ordstat.min(['a', null]),
    () => ordstat.max([1n, NaN]),
    () => ordstat.medianLow([{ a: 1 }, {}], { key: 'a' }),
  ];
  for (const call of calls) {
    expect(call).toThrow(StatisticsError);
    expect(call).toThrow(/index 1.*missing: 'omit'/);
  }
});
