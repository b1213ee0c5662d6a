import { isObject } from '../input/collections.js';
import { Instant } from '../order/compare.js';
import type { DecimalWords } from '../order/decimal-words.js';
import { wordDigits, wordsOf } from '../order/decimal-words.js';
import { Rational } from '../order/rational.js';
import { isDate, isTemporal } from '../order/value-kinds.js';

const TEMPORAL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

function decimalHint(decimal: DecimalWords, digits: number): number {
  const words = wordsOf(decimal);
  const base = 10 ** digits;
  let magnitude = 0;
  for (let i = Math.min(words.length - 1, Math.ceil(16 / digits)); i >= 0; i--) magnitude = magnitude / base + words[i];
  return decimal.s * magnitude * base ** Math.floor(decimal.e / digits);
}

/**
 * A double that sorts nearly as a simplified key does, or NaN if there is no cheap one. Bigints are taken relative to
 * `origin`, so that their common leading digits use none of the double's precision.
 */
export function hintOf(key: unknown, origin: bigint): number {
  if (!isObject(key)) return typeof key === 'number' ? key : typeof key === 'bigint' ? Number(key - origin) : NaN;
  if (key instanceof Rational) return key.rounded || (Number(key.n) / Number(key.d)) * 10 ** key.exponent;
  if (key instanceof Instant) return key.time;
  const digits = wordDigits(key);
  if (digits) return decimalHint(key as DecimalWords, digits);
  if (isDate(key)) return key.getTime();
  if (!isTemporal(key)) return NaN;
  const fields = key as Record<string, number | undefined>;
  return fields.epochMilliseconds ?? TEMPORAL_FIELDS.reduce((hint, name) => hint * 64 + (fields[name] ?? 0), 0);
}
