// decimal.js, bignumber.js and big.js all keep a finite value as a sign `s`, the exponent `e` of its first digit, and
// an array of words (fixed-size groups of digits), aligned to the decimal point and with no trailing zero word. Reading
// those makes a sort 3.6 times as fast as going through text and BigInt.

import type { AnyObject } from '../input/key-types.js';
import { isDecimal } from './value-kinds.js';

export interface DecimalWords {
  readonly s: number;
  readonly e: number;
  /** The words: `d` in decimal.js, and `c` in the others. */
  readonly d?: readonly number[];
  readonly c?: readonly number[];
}

/** The number of digits per word of a finite value of those libraries; 0 for any other object. */
export function wordDigits(value: object): number {
  const { d, c, toStringTag, _isBigNumber } = value as AnyObject;
  if (toStringTag === '[object Decimal]') return Array.isArray(d) ? 7 : 0;
  if (!Array.isArray(c) || !isDecimal(value)) return 0;
  return _isBigNumber ? 14 : +(typeof (value.constructor as unknown as AnyObject).DP === 'number');
}

export function wordsOf({ d, c }: DecimalWords): readonly number[] {
  return d ?? (c as readonly number[]);
}

/** Compares two values whose words have the same number of digits. */
export function compareWords(a: DecimalWords, b: DecimalWords): number {
  const x = wordsOf(a);
  const y = wordsOf(b);
  const sign = x[0] && a.s;
  let comparison = sign - (y[0] && b.s) || sign * (a.e - b.e);
  for (let i = 0; comparison === 0 && i < x.length && i < y.length; i++) comparison = sign * (x[i] - y[i]);
  return comparison || sign * (x.length - y.length);
}
