import { runInNewContext } from 'node:vm';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { argsort, comparator, isMissing, isSorted, reverse, sort, sorted } from '../../src/index.js';
import { exactly, order } from '../support/reference-statistics.js';
import { runs } from '../support/same.js';

test('the known answers', () => {
  expect(sorted([30, 4, 200])).toEqual([4, 30, 200]);
  expect(sorted([4, null, 9, NaN], { reverse: true })).toEqual([9, 4, null, NaN]);
  expect(sorted([[1, 12], [1, 3], [1]])).toEqual([[1], [1, 3], [1, 12]]);
  expect(() => sorted([8, 'x', 2])).toThrow(
    new TypeError('Cannot order the number 8 and the string "x" (at index 0 and index 1)'),
  );
  expect(sorted([2n ** 53n + 1n, 2 ** 53])).toEqual([2 ** 53, 2n ** 53n + 1n]);
  expect(sorted(['Zinc', 'étain', 'argent'], { collate: new Intl.Collator('fr') })).toEqual([
    'argent',
    'étain',
    'Zinc',
  ]);
  expect(sorted(['v10', 'v9', 'v1'], { collate: 'natural' })).toEqual(['v1', 'v9', 'v10']);
  expect(() => sorted([3, 1, 2], { compare: (a, b) => a > b })).toThrow(TypeError);
  expect(argsort([5, 8, 5, 8], { reverse: true })).toEqual([1, 3, 0, 2]);
  expect(sort([9, 8, 7, 6, 5], { start: 1, end: -1 })).toEqual([9, 6, 7, 8, 5]);
  expect(reverse([1, 2, 3, 4, 5], { start: -3 })).toEqual([1, 2, 5, 4, 3]);
});

test('numbers of every type mix by exact value', () => {
  const text = fc.constantFrom(
    '0',
    '-0',
    '0.1',
    '0.5',
    '-0.5',
    '0.100000000000000005551115123125782702',
    '9007199254740993',
    '1e-400',
    '-1e400',
    '0.3333333333333333',
  );
  const quantity = fc.oneof(
    fc.constantFrom(0, -0, 0.1, 0.5, 1 / 3, 2 ** 53, 5e-324, -1e308, 2n ** 53n + 1n, 0n, -(10n ** 400n)),
    fc.tuple(fc.constantFrom(Decimal, Big, BigNumber), text).map(([Type, digits]) => new Type(digits)),
    fc
      .tuple(fc.constantFrom(-1n, 0n, 1n, 10n ** 30n + 1n), fc.constantFrom(1n, 2n, 3n, 10n, 10n ** 31n))
      .map(([n, d]) => new Fraction(n, d)),
  );
  const property = (keys) => {
    expect(argsort(keys)).toEqual(keys.map((_, i) => i).sort((i, j) => order(exactly(keys[i]), exactly(keys[j]))));
  };
  fc.assert(fc.property(fc.array(quantity, { maxLength: 30, size: 'max' }), property), runs(300));
});

test('decimals with absurd exponents, infinite or NaN take their places at once', () => {
  const keys = [
    'NaN',
    '1.0000000000000000000000001e9000000000000000',
    '1e-9000000000000000',
    'Infinity',
    '-1e9000000000000000',
  ].map((x) => new Decimal(x));
  expect(argsort([...keys, Infinity, 0, new Fraction(1, 3)])).toEqual([4, 6, 2, 7, 1, 3, 5, 0]);
  expect([new BigNumber(NaN), new Big(1), new Fraction(0)].map(isMissing)).toEqual([true, false, false]);
});

test('objects order by compareTo, a static compare or valueOf', () => {
  class Version {
    constructor(n) {
      this.n = n;
    }
    compareTo(other) {
      return this.n - other.n;
    }
  }
  const boxed = (value) => ({ valueOf: () => value });
  expect(argsort([10, 9, 11].map((n) => new Version(n)))).toEqual([1, 0, 2]);
  expect(argsort(['2024-03-01', '1999-12-31'].map((day) => Temporal.PlainDate.from(day)))).toEqual([1, 0]);
  expect(argsort([{ hours: 2 }, { minutes: 90 }].map((span) => Temporal.Duration.from(span)))).toEqual([1, 0]);
  expect(argsort([Buffer.from('b'), Buffer.from('ab'), Uint8Array.of(0)])).toEqual([2, 1, 0]);
  expect(argsort([boxed(NaN), boxed(10), 9, boxed(-1)])).toEqual([3, 2, 1, 0]);
  expect(argsort([boxed('b'), boxed('a')])).toEqual([1, 0]);
  expect(argsort(runInNewContext('[new Date(2), new Date(NaN), new Date(1)]'))).toEqual([2, 0, 1]);
  expect(() => sorted([Temporal.PlainDate.from('2024-01-01'), Temporal.PlainTime.from('10:00')])).toThrow(
    /Cannot order/,
  );
  expect(() => sorted([new Version(1), 2])).toThrow(/class Version and the number 2/);
  expect(() => sorted([new Version(1), new Version(NaN)])).toThrow(/gave NaN/);
});

test('identical values tie, and tuple parts count only where the earlier ones tie', () => {
  const thing = {};
  expect(argsort([thing, thing])).toEqual([0, 1]);
  expect(
    argsort([
      [2, {}],
      [1, {}],
    ]),
  ).toEqual([1, 0]);
  expect(
    argsort([
      [1, thing, 2],
      [1, thing, 1],
    ]),
  ).toEqual([1, 0]);
  expect(
    argsort([
      [2, 'a'],
      [1, 5],
    ]),
  ).toEqual([1, 0]);
  expect(() =>
    sorted([
      [1, {}],
      [1, {}],
    ]),
  ).toThrow(TypeError);
  expect(() => sorted([true, 1])).toThrow(/boolean true and the number 1/);
});

test('missing holds inside tuples and in both directions', () => {
  const tuples = [[1, NaN], [1, 2], null, [1], [1, 3]];
  expect(argsort(tuples)).toEqual([3, 1, 4, 0, 2]);
  expect(argsort(tuples, { reverse: true })).toEqual([4, 1, 0, 3, 2]);
  expect(argsort(tuples, { missing: 'first' })).toEqual([2, 3, 0, 1, 4]);
  expect(argsort([null, { a: 1 }], { key: 'a' })).toEqual([1, 0]);
});

test.each([
  [[1, 2, NaN]],
  [['a', 'b', null]],
  [[[1], [2], [3, [NaN]]]],
  [Float64Array.from({ length: 99 }, (_, i) => (i === 2 ? NaN : i))],
])("missing: 'throw' is a TypeError with the index (%#)", (keys) => {
  for (const call of [sorted, argsort, isSorted]) {
    expect(() => call(keys, { missing: 'throw' })).toThrow(
      new TypeError("Found a missing value at index 2, and missing is 'throw'"),
    );
  }
  expect(() => comparator({ missing: 'throw' })(keys[0], keys[2])).toThrow(TypeError);
});

test('compare never sees a missing key, and may give NaN only for identical ones', () => {
  const subtract = (a, b) => a - b;
  expect(sorted([Infinity, NaN, 1, null, Infinity], { compare: subtract })).toEqual([1, Infinity, Infinity, NaN, null]);
  expect(sorted([2n, 1n], { compare: subtract })).toEqual([1n, 2n]);
  expect(() => sorted(['a', 'b'], { compare: subtract })).toThrow(/gave NaN/);
  expect(() => sorted([1, 2], { compare: () => {} })).toThrow(/gave undefined/);
});
