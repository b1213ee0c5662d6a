// Each specialised comparison beside compareKeys, on every pair of kinds of key.
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { comparator, isSorted, smallest } from '../../src/index.js';
import { compareKeys, signOrThrow } from '../../src/order/compare.js';
import { BEFORE, INCOMPARABLE, precedes } from '../../src/order/precedes.js';
import { readRational } from '../../src/order/rational.js';
import { readRule } from '../../src/order/rule.js';
import { generator, times } from '../support/random.js';
import { outcome } from '../support/same.js';
import { sweep } from '../support/sweep.js';

const SCALARS = [
  ...[0, -0, 1, -1.5, Infinity, -Infinity, NaN, null, undefined, true, false, 0n, 1n, 2n ** 70n],
  ...['', 'a', 'B', '10', '9', '\uffff', '😀', new Date(0), new Date(1), new Date(NaN), dayjs(1), dayjs(NaN)],
  ...[new Decimal(1), new Decimal(NaN), new Big(-1.5), new Fraction(1, 3), { valueOf: () => 1 }, {}, Uint8Array.of(1)],
];
const KEYS = [...SCALARS, [], ...SCALARS.flatMap((key) => [[key], [1, key], [key, 'a']]), times(9, () => 1)];
const OPTIONS = [{}, { reverse: true }, { missing: 'first' }, { collate: 'natural' }];

function eachPair(options, check) {
  const rule = readRule(options);
  for (const a of KEYS) for (const b of KEYS) check(a, b, compareKeys(a, b, rule), rule);
}

test.each([false, true])('precedes agrees with compareKeys wherever it answers, with reverse %s', (reverse) => {
  let answers = 0;
  eachPair({ reverse }, (a, b, verdict, { sign }) => {
    const answer = precedes(a, b, sign);
    if (answer === INCOMPARABLE) return;
    answers++;
    expect(verdict).toBeTypeOf('number');
    expect(answer === BEFORE).toBe(verdict < 0);
  });
  expect(answers).toBeGreaterThan(350);
});

test.each(sweep(OPTIONS, 3))('comparator, isSorted and smallest agree with compareKeys under %j', (options) => {
  const compare = comparator(options);
  eachPair(options, (a, b, verdict) => {
    expect(outcome(() => Math.sign(compare(a, b)))).toBe(outcome(() => Math.sign(signOrThrow(verdict)) + 0));
    expect(outcome(() => isSorted([a, a, b], options))).toBe(outcome(() => signOrThrow(verdict, 1, 2) <= 0));
    if (typeof verdict !== 'number') return;
    const rows = [{ key: a }, { key: b }];
    expect(smallest(rows, 1, { ...options, key: 'key' })[0]).toBe(rows[+(verdict > 0)]);
  });
});

test.each([Decimal, Big, BigNumber])('decimals compare by their words as by their exact values (%#)', (Type) => {
  const random = generator(3);
  const digits = () => times(1 + random.below(30), () => random.pick([0, 0, 1, 9])).join('');
  const values = times(150, () => new Type(`${random.pick(['', '-'])}${digits()}e${random.below(30) - 20}`));
  values.push(new Type('0'), new Type('-0'), new Type(values[0]));
  const rule = readRule({});
  for (const a of values)
    for (const b of values) expect(compareKeys(a, b, rule)).toBe(compareKeys(readRational(a), readRational(b), rule));
});
