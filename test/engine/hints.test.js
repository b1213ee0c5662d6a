// A hint only proposes an order: whatever it gets wrong, the result is that of the true comparison.
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { argsort, explainSort, rank, sorted } from '../../src/index.js';
import { generator, times } from '../support/random.js';
import { referenceOrder } from '../support/reference-order.js';
import { expectSame } from '../support/same.js';

const KERNELS = typeof WebAssembly === 'object';

const LATIN = [
  'a',
  'A',
  'ä',
  'a\u0308',
  'ae',
  'å',
  'aa',
  'c',
  'č',
  'ch',
  'Ch',
  'h',
  'o',
  'ö',
  'ß',
  'ss',
  'v',
  'w',
  'z',
];
const MARKS = [' ', '-', '\u00ad', '\0', '😀', '\ud83d'];
const DIGITS = ['0', '00', '1', '2', '9', '10', '٣', '.'];
const JAPANESE = ['か', 'カ', 'が', 'ｶ', 'ー', 'あ', 'ぁ', 'ゝ', '亜', '一', '日'];

const COLLATORS = [
  ['sv', {}, LATIN],
  ['de-u-co-phonebk', {}, LATIN],
  ['cs', {}, LATIN],
  ['da', { caseFirst: 'upper' }, LATIN],
  ['ja', {}, JAPANESE],
  ['en', { numeric: true }, [...DIGITS, 'a', 'B', ' ']],
  ['en', { sensitivity: 'base', ignorePunctuation: true }, [...LATIN, ...MARKS]],
  ['fr-CA', { numeric: true, sensitivity: 'accent' }, [...LATIN, ...MARKS, ...DIGITS, 'a'.repeat(250)]],
];

const words = (count, pieces, random) => times(count, () => times(random.below(9), () => random.pick(pieces)).join(''));

describe.each(COLLATORS)('a collator for %s with %j', (locale, settings, pieces) => {
  const collate = new Intl.Collator(locale, settings);

  test.each([199, 200, 1500, 6000])('orders %i strings as the built-in sort does', (count) => {
    const keys = words(count, pieces, generator(count));
    for (const reverse of [false, true]) {
      expectSame(argsort(keys, { collate, reverse }), referenceOrder(keys, { collate, reverse }));
    }
    expect(rank(keys, { collate })).toEqual(rank(keys, { compare: collate.compare }));
    const rows = keys.map((key, i) => [i % 3, key, -i]);
    expectSame(argsort(rows, { by: [0, 1, 2], collate }), referenceOrder(rows, { collate }));
  });

  test.runIf(KERNELS)('is asked fewer questions for the hint', () => {
    const keys = words(6000, pieces, generator(1));
    const { algorithm, comparisons } = explainSort(keys, { collate });
    expect(algorithm).toContain('text radix');
    expect(comparisons).toBeLessThan(explainSort(keys, { compare: collate.compare }).comparisons);
  });
});

test('a collator that goes against its own characters, or knows only some strings, has the last word', () => {
  const keys = words(3000, LATIN, generator(2));
  const known = new Set(keys);
  const picky = (a, b) => {
    if (!known.has(a) || !known.has(b)) throw new Error('unknown');
    return a.length - b.length;
  };
  for (const compare of [(a, b) => a.length - b.length || (a < b ? 1 : a > b ? -1 : 0), picky]) {
    const collate = Object.defineProperty(new Intl.Collator(), 'compare', { value: compare });
    expectSame(sorted(keys, { collate }), keys.toSorted(compare));
  }
});

test.each(['natural', 'caseless', 'codepoint'])('%s text written straight to the kernel keeps its order', (collate) => {
  const pieces = [...LATIN, ...MARKS, ...DIGITS, 'Σ', 'İ', '\uffff', '/', ':'];
  for (const extra of [[], ['7'.repeat(31)], ['7'.repeat(130)]]) {
    const keys = words(5000, [...pieces, ...extra, ...extra], generator(4));
    expectSame(argsort(keys, { collate }), referenceOrder(keys, { collate }));
  }
});

/** Each makes a key that rises with a whole number. Neighbours differ by less than a double can show. */
const OBJECTS = {
  Decimal: (x) => new Decimal(`${(x >> 2) + 1}.${'0'.repeat(30)}${x & 3}`),
  'negative Decimals past the doubles': (x) => new Decimal(`-${9000 - x}e${x < 500 ? 400 : -400}`),
  Big: (x) => new Big(`${x >> 2}.${'3'.repeat(25)}${x & 3}`),
  BigNumber: (x) => new BigNumber(`${x >> 2}.${'9'.repeat(40)}${x & 3}`),
  Fraction: (x) => new Fraction(BigInt(x >> 2) * 10n ** 30n + BigInt(x & 3), 3n * 10n ** 30n),
  'numbers of every type': (x, i) => [x, BigInt(x), new Decimal(x), new Big(x), new Fraction(x)][i % 5],
  'dates of libraries': (x, i) => [dayjs(x), DateTime.fromMillis(x), new Date(x)][i % 3],
  'Day.js values': (x) => dayjs(x),
  PlainDate: (x) => Temporal.PlainDate.from('1999-11-20').add({ days: x }),
  PlainTime: (x) => Temporal.PlainTime.from('09:59:58').add({ milliseconds: 300 * x }),
  'Temporal.Instant': (x) => Temporal.Instant.fromEpochNanoseconds(BigInt(x) * 300_000n),
};

describe.each(Object.entries(OBJECTS))('%s', (_name, toKey) => {
  const numbers = (count) => {
    const random = generator(count);
    return times(count, () => (random() < 0.05 ? null : random.below(1000)));
  };
  const keysOf = (xs) => xs.map((x, i) => (x === null ? null : toKey(x, i)));

  test.each([5, 30, 63, 72, 1200])('%i of them order and tie as their numbers do', (count) => {
    const xs = numbers(count);
    const keys = keysOf(xs);
    for (const reverse of [false, true]) expectSame(argsort(keys, { reverse }), referenceOrder(xs, { reverse }));
    expect(rank(keys)).toEqual(rank(xs));
  });

  test.runIf(KERNELS)('reach the radix engine', () => {
    expect(explainSort(keysOf(numbers(1200))).algorithm).toContain('radix');
  });
});
