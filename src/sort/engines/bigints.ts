import type { Rule } from '../../order/rule.js';
import { LITTLE_ENDIAN } from '../../wasm/pool.js';
import type { Ranges, Sorting } from '../sorting.js';
import { refineDoubles } from './doubles.js';

const cell = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Uint32Array(cell.buffer))();

/**
 * Orders ranges by bigints that fit 64 bits, signed or not, as two columns of doubles: the nearest double, and what
 * that leaves out. False, with nothing changed, if one does not fit.
 */
export function refineBigints(
  sorting: Sorting,
  keys: readonly bigint[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): boolean {
  const { order, scratch, count } = sorting;
  const rounded = scratch.doubles(count);
  const rest = scratch.doubles(count);
  let inexact = false;
  for (let r = 0; r < ranges.length; r += 2) {
    for (let i = ranges.bounds[r], to = ranges.bounds[r + 1]; i < to; i++) {
      const item = order[i];
      const key = keys[item];
      const signed = BigInt.asIntN(64, key) === key;
      if (!signed && BigInt.asUintN(64, key) !== key) return false;
      // Reading the two words is several times faster than Number(key).
      cell[0] = key;
      const low = words[LITTLE_ENDIAN ? 0 : 1];
      const word = words[LITTLE_ENDIAN ? 1 : 0];
      const high = (signed ? word | 0 : word) * 4294967296;
      rounded[item] = high + low;
      rest[item] = high - rounded[item] + low;
      inexact ||= rest[item] !== 0;
    }
  }
  const close = inexact ? sorting.ranges() : undefined;
  refineDoubles(sorting, rounded, rule, ranges, close ?? ties);
  if (close) refineDoubles(sorting, rest, rule, close, ties);
  return true;
}
