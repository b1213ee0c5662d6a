import type { Numbers } from '../../input/stage.js';
import { stage } from '../../input/stage.js';
import type { Rule } from '../../order/rule.js';
import { BLOCK } from '../../wasm/layout.js';
import { sortNumbers } from '../plan/numbers.js';
import { borrowScratch } from '../scratch.js';

/** Appends to `kept` the block's values that, times `sign`, are below `bound`. Returns the new count. */
function keepBetter(
  block: Float64Array,
  length: number,
  sign: number,
  bound: number,
  kept: Float64Array,
  count: number,
): number {
  let size = count;
  // NaN passes the test, as everything does while the bound is NaN; the next sort puts it in its place.
  for (let i = 0; i < length; i++) if (!(block[i] * sign >= bound)) kept[size++] = block[i];
  return size;
}

/**
 * The first k of numbers that are their own keys; undefined if an element is not a number. It is 10 times as fast as
 * `Candidates` when most numbers beat those before them, as for the largest of ascending data.
 */
export function smallestNumbers(numbers: Numbers, k: number, rule: Rule): unknown[] | undefined {
  const { length } = numbers;
  const capacity = Math.min(length, 2 * k + BLOCK);
  const scratch = borrowScratch(capacity);
  const block = scratch.doubles(BLOCK);
  const kept = scratch.doubles(capacity);
  let size = 0;
  let bound = NaN;
  for (let from = 0; from < length; from += BLOCK) {
    const count = Math.min(BLOCK, length - from);
    if (!stage(numbers, from, count, block, 0)) return undefined;
    size = keepBetter(block, count, rule.sign, bound, kept, size);
    if (size < 2 * k && from + count < length) continue;
    if (!sortNumbers(kept, rule, 0, size, false)) return undefined;
    size = Math.min(size, k);
    bound = kept[size - 1] * rule.sign;
  }
  const result = Array.from(kept.subarray(0, size));
  scratch.release();
  return result;
}
