// The keys that users bring, for sorting and statistics alike.
import { computed, reactive } from '@vue/reactivity';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import * as ordstat from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { outcome } from '../support/same.js';
import { ALL } from '../support/statistics.js';

const { argsort, counts, isMissing, keyType, max, mean, median, medianLow, min, mode, sorted, stdev, sum } = ordstat;
const { Moments, NormalDist, StatisticsError } = ordstat;

describe('a dotted name', () => {
  test('is the property of that name if the item has one, else a path, and missing where that breaks off', () => {
    const rows = [
      { m: { ms: 30 } },
      { 'm.ms': 2, m: { ms: 99 } },
      { m: null },
      {},
      null,
      { 'm.ms': undefined, m: { ms: 1 } },
    ];
    expect(ordstat.describe(rows, { key: 'm.ms' })).toMatchObject({ count: 2, missing: 4, mean: 16 });
    expect(sum([{ a: { b: [{ c: 4 }] } }, { a: {} }], { key: 'a.b.0.c', missing: 'omit' })).toBe(4);
  });

  test.each([3, 3000])('goes wherever a key does, for %i items', (count) => {
    const random = generator(count);
    const rows = times(count, () => ({ m: { x: random(), w: 1 + random.below(3) } }));
    const calls = [
      ...[...Object.values(ALL), sorted, ordstat.rank, ordstat.sortedGroups, ordstat.isSorted, counts].map(
        (call) => (key) => call(rows, { key }),
      ),
      (key, weights) => mean(rows, { key, weights }),
      (x, y) => ordstat.covariance(rows, { x, y }),
      (x, w) => argsort(rows, { by: [w, { key: x, reverse: true }] }),
      (key) => ordstat.largest(rows, 2, { key }),
      (key) => rows.toSorted(ordstat.comparator({ key })),
    ];
    for (const call of calls)
      expect(call('m.x', 'm.w')).toEqual(
        call(
          (row) => row.m.x,
          (row) => row.m.w,
        ),
      );
  });

  test('works past the number of readers that are kept', () => {
    for (let i = 0; i < 1100; i++) expect(sum([{ [`a${i}`]: { b: i } }], { key: `a${i}.b` })).toBe(i);
  });
});

describe.each([
  ['Day.js', (time) => dayjs(time)],
  ['Moment', (time) => moment(time)],
  ['Luxon', (time) => DateTime.fromJSDate(new Date(time))],
])('%s values', (_name, at) => {
  test('order by time, beside dates and beside numbers', () => {
    expect(argsort([at(5), new Date(3), at(NaN), at(3), new Date(4)])).toEqual([1, 3, 4, 0, 2]);
    expect(argsort([at(5), 3, at(4), 6n])).toEqual([1, 2, 0, 3]);
    expect(keyType([at(1), at(NaN)])).toBe('object');
    expect(() => sorted([at(1), 'a'])).toThrow(TypeError);
    expect(+max([new Date(1), at(2), new Date(0)])).toBe(2);
  });

  test('are equal by value, and missing if invalid', () => {
    expect([...counts([at(1), at(2), new Date(2), at(2), 2]).values()]).toEqual([3, 1, 1]);
    expect(+medianLow([at(9), at(NaN), at(7)], { missing: 'omit' })).toBe(7);
    expect([at(NaN), at(0)].map(isMissing)).toEqual([true, false]);
    expect(() => min([at(1), at(NaN)])).toThrow(StatisticsError);
    expect(() => mean([at(1)])).toThrow(TypeError);
  });
});

test('Temporal values are equal by value, within their class', () => {
  const days = ['2024-01-05', '2024-02-01', '2024-02-01'].map((text) => Temporal.PlainDate.from(text));
  expect(mode(days)).toBe(days[1]);
  const monthDays = ['02-01', '02-01'].map((text) => Temporal.PlainMonthDay.from(text));
  expect([...counts([...days, ...monthDays, '2024-02-01']).values()]).toEqual([2, 2, 1, 1]);
});

describe('a key whose valueOf is NaN', () => {
  const gap = { valueOf: () => NaN };

  test.each(['propagate', 'omit', 'throw'])('is missing for statistics under %s', (missing) => {
    for (const [name, call] of Object.entries(ALL)) {
      if (/multimode|min|max|medianLow|medianHigh/.test(name) && missing === 'propagate') continue;
      expect(
        outcome(() => call([1, gap, 4], { missing })),
        name,
      ).toEqual(outcome(() => call([1, NaN, 4], { missing })));
    }
    const moments = (x) => outcome(() => new Moments({ missing }).add(1).add(x).addAll([x]).mean());
    expect(moments(gap)).toBe(moments(NaN));
  });

  test('is missing for the rest, but not for isMissing or under compare', () => {
    expect(ordstat.withoutMissing([1, gap])).toEqual([1]);
    expect(keyType([1, gap])).toBe('integer');
    expect([...counts([gap, null, 1]).values()]).toEqual([2, 1]);
    expect(ordstat.covariance([1, gap, 3], [1, 5, 3], { missing: 'omit' })).toBe(2);
    expect(isMissing(gap)).toBe(false);
    expect(max([gap], { compare: () => 0 })).toBe(gap);
  });
});

const withPlaces = {
  Big: (DP, RM) => Object.assign(Big(), { DP, RM }),
  BigNumber: (DECIMAL_PLACES, mode) => BigNumber.clone({ DECIMAL_PLACES, ROUNDING_MODE: [1, 4, 6, 0][mode] }),
};

describe.each(Object.entries(withPlaces))('%s', (_name, classWith) => {
  test('has exact sums, whatever its places', () => {
    const Type = classWith(1, 1);
    const total = sum(['0.1', '0.2', '1e-130', '1e130'].map((text) => new Type(text)));
    expect(total.constructor).toBe(Type);
    expect(total.toFixed()).toBe(`1${'0'.repeat(130)}.3${'0'.repeat(128)}1`);
  });

  test.each([0, 1, 2, 3])('has its other results rounded once by its places and mode %i', (mode) => {
    const random = generator(mode);
    const Wide = Decimal.clone({ precision: 200 });
    for (let round = 0; round < 60; round++) {
      const places = random.below(25);
      const Type = classWith(places, mode);
      const scale = random.below(40) - 30;
      const texts = times(2 + random.below(4), () => `${random.below(2000) - 1000}e${scale}`);
      for (const call of [sum, mean, median, stdev, ordstat.variance]) {
        const wide = call(texts.map((text) => new Wide(text)));
        const expected = call === sum ? wide : wide.toDecimalPlaces(places, [1, 4, 6, 0][mode]);
        const actual = call(texts.map((text) => new Type(text)));
        expect(actual.constructor).toBe(Type);
        expect(new Wide(actual.toFixed()).minus(expected).isZero(), `${texts}`).toBe(true);
      }
    }
  });

  test('does not mix with another class unless told', () => {
    const Type = classWith(2, 1);
    expect(() => mean([new Type('1'), new Decimal(2)])).toThrow('of 2 places');
    expect(String(mean([new Decimal(1), 0.5, 1n], { as: Type }))).toBe('0.83');
  });
});

test('a missing value makes a BigNumber NaN, and is an error for a Big, which has none', () => {
  expect(mean([new BigNumber(1), null]).isNaN()).toBe(true);
  for (const call of [mean, max]) expect(() => call([new Big(1), null])).toThrow('a Big cannot be NaN');
});

test('a class with a static precision that is no decimal is never constructed', () => {
  class Money {
    static precision = 2;
    static made = 0;
    constructor(cents) {
      this.cents = cents;
      Money.made++;
    }
  }
  const prices = [new Money(1), new Money(null)];
  expect(max(prices.slice(0, 1), { key: 'cents' })).toBe(prices[0]);
  expect(() => max(prices, { key: 'cents' })).toThrow(StatisticsError);
  expect(() => mean([1], { as: Money })).toThrow(TypeError);
  expect(Money.made).toBe(2);
});

test('Moments and NormalDist work behind a Proxy, and Vue sees a change', () => {
  const moments = reactive(new Moments());
  const average = computed(() => moments.mean());
  moments.add(1).addAll([3]);
  expect(average.value).toBe(2);
  moments.merge(new Proxy(new Moments().add(8), {}));
  expect(average.value).toBe(4);
  expect(moments.remove(8).toJSON()).toEqual(new Moments().addAll([1, 3]).toJSON());
  expect(new Proxy(new NormalDist(1, 2), {}).overlap(reactive(new NormalDist(1, 2)))).toBe(1);
});

test("a StatisticsError's name can be assigned", () => {
  const error = Object.assign(new StatisticsError('none'), { name: 'Mine' });
  expect([error.name, new StatisticsError().name]).toEqual(['Mine', 'StatisticsError']);
});
