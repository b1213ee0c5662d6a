import { checkIterable } from '../input/collections.js';
import { keyOf } from '../input/key.js';
import { forEachZipped } from '../input/walk.js';
import { checkKey } from '../order/check-key.js';
import { compareKeys, signOrThrow } from '../order/compare.js';
import type { Rule } from '../order/rule.js';

/**
 * Streams the items of an iterable with their checked keys, one per rule, in an array that is reused. It stops, and
 * returns false, when `visit` returns false.
 */
export function eachKeyed(
  data: unknown,
  keyValues: unknown,
  rules: readonly Rule[],
  visit: (item: unknown, keys: unknown[], index: number) => boolean,
): boolean {
  checkIterable('The data', data);
  if (keyValues !== undefined) checkIterable('keyValues', keyValues);
  const keys: unknown[] = rules.map(() => undefined);
  const mismatch = (problem: string): Error => new RangeError(`keyValues must have one key per item, but ${problem}`);
  return forEachZipped(data, keyValues, mismatch, (item, given, index) => {
    for (let column = 0; column < rules.length; column++) {
      const rule = rules[column];
      const key = keyValues === undefined ? keyOf(item, rule.key) : given;
      checkKey(key, rule, index);
      keys[column] = key;
    }
    return visit(item, keys, index);
  });
}

/** Compares two items' keys, column by column. `first` and `second` are the items' indices, for error messages. */
export function compareRows(
  a: readonly unknown[],
  b: readonly unknown[],
  rules: readonly Rule[],
  first?: number,
  second?: number,
): number {
  for (let column = 0; column < rules.length; column++) {
    const comparison = signOrThrow(compareKeys(a[column], b[column], rules[column]), first, second);
    if (comparison !== 0) return comparison;
  }
  return 0;
}
