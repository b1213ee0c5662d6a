import { toArray, unbox, writeBoxed } from '../../input/boxed.js';
import { holdsBigints } from '../../input/collections.js';
import type { List, NumberArray } from '../../input/key-types.js';
import { copyOf, filledCopy } from '../../input/lists.js';
import { looksNumeric } from '../../input/stage.js';
import { isLongAndBoxed } from '../../input/storage.js';
import { isShared } from '../../input/typed-arrays.js';
import type { Rule } from '../../order/rule.js';
import { totalOrder } from '../../order/total-order.js';
import { KEYS } from '../../wasm/layout.js';
import { NumberSource, radixSortBigints, radixSortNumbers } from '../numbers/in-place.js';
import { sortPool } from '../numbers/kernel.js';
import type { Trace } from '../permutation.js';
import { record } from '../permutation.js';
import { sortShortNumbers } from '../small/numbers.js';
import { INSERTION_LENGTH, MAX_IN_CACHE } from './thresholds.js';

function sortInPlace(list: List, rule: Rule, from: number, to: number, trace?: Trace): boolean {
  const count = to - from;
  const bigints =
    !Array.isArray(list) && !(list instanceof Float64Array) && holdsBigints(list) && list.subarray(from, to);
  if (bigints && rule.compare) return false;
  const numbers = list as NumberArray | unknown[];
  if (count <= INSERTION_LENGTH && !rule.compare) {
    if (!bigints) return sortShortNumbers(numbers, from, count, rule.sign, trace);
    // Equal integers cannot be told apart, so the built-in's lack of stability does not show.
    bigints.sort();
    if (rule.sign < 0) bigints.reverse();
    record(trace, 'built-in');
    return true;
  }
  const space = sortPool.borrow(KEYS + count * 16);
  if (!space) return false;
  const done = bigints
    ? radixSortBigints(bigints, rule, space)
    : radixSortNumbers(new NumberSource(numbers, from, count), rule, space);
  sortPool.giveBack(space);
  if (done) record(trace, 'radix');
  return done;
}

/**
 * Sorts a range of an array of numbers, or of a typed array, whose items are their own keys, so no indices are needed.
 * Returns the list, or with `copy` a new one. Returns undefined, with the list unchanged, for any other input, if an
 * error must be reported, or if the kernel cannot run.
 */
export function sortNumbers(
  list: List,
  rule: Rule,
  from: number,
  to: number,
  copy: boolean,
  trace?: Trace,
): List | undefined {
  const array = Array.isArray(list);
  const count = to - from;
  if (rule.key !== undefined || (rule.compare && rule.compare !== totalOrder)) return undefined;
  if (count === 0 || (array && !looksNumeric(list, from, to))) return undefined;
  // The kernel reads a long list twice, which is slow for boxed numbers and unsafe for shared memory.
  if (array ? count > INSERTION_LENGTH && isLongAndBoxed(list) : count > MAX_IN_CACHE && !copy && isShared(list)) {
    const privateCopy = array ? unbox(list, from, count) : list.slice(from, to);
    if (!privateCopy || !sortInPlace(privateCopy, rule, 0, count, trace)) return undefined;
    if (copy && count === list.length) return toArray(privateCopy as Float64Array);
    const target = copy ? filledCopy(list) : list;
    if (Array.isArray(target)) writeBoxed(privateCopy as Float64Array, target, from);
    else target.set(privateCopy as never, from);
    return target;
  }
  const target = !copy ? list : count < list.length ? filledCopy(list) : copyOf(list);
  return sortInPlace(target, rule, from, to, trace) ? target : undefined;
}
