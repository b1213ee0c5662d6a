import { keyOf } from '../input/key.js';
import type { List } from '../input/key-types.js';
import { checkKey } from '../order/check-key.js';
import { compareKeys, signOrThrow } from '../order/compare.js';
import type { Rule } from '../order/rule.js';

/** `at` keeps an array's element kind, whereas indexing would make V8 box its doubles. */
function itemAt(list: List, index: number): unknown {
  return Array.isArray(list) ? list.at(index) : list[index];
}

/**
 * The insertion point in a sorted range for `keys`, which are the checked keys of the first columns. It is before any
 * equal items, or after them if `after` is set.
 */
export function bisect(
  list: List,
  keys: readonly unknown[],
  rules: readonly Rule[],
  from: number,
  to: number,
  after: boolean,
): number {
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    const item = itemAt(list, middle);
    let comparison = 0;
    for (let column = 0; comparison === 0 && column < keys.length; column++) {
      const key = keyOf(item, rules[column].key);
      checkKey(key, rules[column], middle);
      comparison = signOrThrow(compareKeys(key, keys[column], rules[column]));
    }
    if (comparison < 0 || (after && comparison === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `bisect` for a number among numbers in the default order, in half the time; -1 on meeting any other key. */
export function bisectNumber(list: List, x: number, after: boolean): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    const key = itemAt(list, middle);
    if (typeof key !== 'number') return -1;
    if (after ? key <= x : key < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
