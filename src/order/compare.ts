import { isWideInteger, wideToBigint } from '../input/arrow.js';
import { isObject } from '../input/collections.js';
import { clip, show } from '../input/show.js';
import { compareText } from './collate.js';
import type { DecimalWords } from './decimal-words.js';
import { compareWords, wordDigits } from './decimal-words.js';
import { isMissing, primitiveOf } from './missing.js';
import { compareQuantities, type Quantity, Rational, readRational } from './rational.js';
import type { Rule } from './rule.js';
import { isDate, isDecimal, isFraction, isLibraryDate, isTuple, type Tuple } from './value-kinds.js';

/** Why two keys have no order. It is returned, not thrown, so that the caller can add their indices. */
export class Unordered {
  constructor(readonly reason: string) {}
}

export type ComparisonResult = number | Unordered;

interface Comparable {
  compareTo?: (other: unknown) => unknown;
  constructor?: { compare?: (a: unknown, b: unknown) => unknown };
}

/** The time of a Day.js, Moment or Luxon value, which can be compared with both dates and numbers. */
export class Instant {
  constructor(readonly time: number) {}
}

/**
 * Converts a decimal, a fraction or a wide integer to its exact value, a library's date to an `Instant`, and an object
 * that is ordered by `valueOf` to that primitive.
 */
export function simplify(key: unknown): unknown {
  if (!isObject(key) || key instanceof Rational || key instanceof Instant || isTuple(key) || isDate(key)) return key;
  if (isWideInteger(key)) return wideToBigint(key);
  if (isDecimal(key) || isFraction(key)) return readRational(key);
  const value = primitiveOf(key);
  return typeof value === 'number' && !Number.isNaN(value) && isLibraryDate(key) ? new Instant(value) : value;
}

/** If any of these simplified keys is an `Instant`, converts the dates too, so they can be compared with numbers. */
export function alignDates(keys: unknown[]): unknown[] {
  if (!keys.some((key) => key instanceof Instant)) return keys;
  return keys.map((key) => (isObject(key) && isDate(key) ? new Instant(key.getTime()) : key));
}

/** Checks what a comparator or a comparison method returned for `a` and `b`. */
export function toComparisonResult(result: unknown, a: unknown, b: unknown): ComparisonResult {
  if (result instanceof Unordered || (typeof result === 'number' && !Number.isNaN(result))) return result;
  if (typeof result === 'bigint') return Number(result);
  // Infinity - Infinity is the usual way to get here.
  if (typeof result === 'number' && a === b) return 0;
  const need = 'a comparator must return a negative number, zero or a positive number';
  return new Unordered(`Comparing ${show(a)} with ${show(b)} gave ${show(result)}, but ${need}`);
}

/** Returns a comparison's number, or throws if it is `Unordered`. `first` and `second` are indices for the message. */
export function signOrThrow(comparison: ComparisonResult, first?: number, second?: number): number {
  if (typeof comparison === 'number') return comparison;
  throw new TypeError(
    first === undefined ? comparison.reason : `${comparison.reason} (at index ${first} and index ${second})`,
  );
}

function isQuantity(key: unknown): key is Quantity {
  return typeof key === 'number' || typeof key === 'bigint' || key instanceof Rational;
}

function describe(key: unknown): string {
  return key instanceof Rational
    ? `the number ${clip(`${key.n}`)}${key.d > 1n ? `/${clip(`${key.d}`)}` : `e${key.exponent}`}`
    : show(key);
}

/** The ascending order of two simplified keys that are not missing, and not both tuples. */
function compareSimple(a: unknown, b: unknown, rule: Rule): ComparisonResult {
  if (a instanceof Instant) return compareSimple(a.time, isObject(b) && isDate(b) ? b.getTime() : b, rule);
  if (b instanceof Instant) return compareSimple(isObject(a) && isDate(a) ? a.getTime() : a, b.time, rule);
  if (isQuantity(a) && isQuantity(b)) return compareQuantities(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b, rule.collate);
  if (typeof a === 'boolean' && typeof b === 'boolean') return +a - +b;
  if (isObject(a) && isObject(b)) {
    if (isDate(a) && isDate(b)) return a.getTime() - b.getTime();
    const [x, y]: Comparable[] = [a as Comparable, b as Comparable];
    if (typeof x.compareTo === 'function' && typeof y.compareTo === 'function')
      return toComparisonResult(x.compareTo(y), a, b);
    const type = x.constructor;
    if (typeof type?.compare === 'function' && type.compare === y.constructor?.compare) {
      return toComparisonResult(type.compare(a, b), a, b);
    }
  }
  return new Unordered(`Cannot order ${describe(a)} and ${describe(b)}`);
}

function compareTuples(a: Tuple, b: Tuple, rule: Rule): ComparisonResult {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    // `at` keeps the arrays' element kinds, whereas indexing would make V8 box their doubles.
    const comparison = compareKeys(a.at(i), b.at(i), rule);
    if (comparison !== 0) return comparison;
  }
  return a.length === b.length ? 0 : (a.length - b.length) * rule.sign;
}

/**
 * The one definition of order: negative if `a` goes before `b` under a rule, with its direction and its place for
 * missing keys. Every engine must agree with it. Keys have been through `checkKey`, so no tuple is cyclic.
 */
export function compareKeys(a: unknown, b: unknown, rule: Rule): ComparisonResult {
  const { compare, sign } = rule;
  if (!compare) {
    if (typeof a === 'number' && typeof b === 'number') {
      if (a < b) return -sign;
      if (a > b) return sign;
    }
    if (a === b) return 0;
    if (typeof a === 'string' && typeof b === 'string' && !rule.collate) return a < b ? -sign : sign;
    if (isTuple(a) && isTuple(b)) return compareTuples(a, b, rule);
    const digits = isObject(a) && isObject(b) && wordDigits(a);
    if (digits && digits === wordDigits(b))
      return Math.sign(compareWords(a as DecimalWords, b as DecimalWords)) * sign + 0;
  }
  const x = compare ? a : simplify(a);
  const y = compare ? b : simplify(b);
  const missingX = isMissing(x);
  const missingY = isMissing(y);
  if (missingX || missingY) return missingX === missingY ? 0 : missingX === (rule.missing === 'first') ? -1 : 1;
  const comparison = compare ? toComparisonResult(compare(x, y), x, y) : compareSimple(x, y, rule);
  return typeof comparison === 'number' ? (comparison < 0 ? -sign : comparison > 0 ? sign : 0) : comparison;
}
