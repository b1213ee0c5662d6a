import { Copies, EMPTY_OBJECT, itself } from '../../input/copies.js';
import { scanCopies } from '../../input/generated/scan.js';
import { keyOf } from '../../input/key.js';
import type { Items } from '../../input/lists.js';
import { storageOf } from '../../input/storage.js';
import { checkKey } from '../../order/check-key.js';
import { isMissing } from '../../order/missing.js';
import type { Rule } from '../../order/rule.js';
import { totalOrder } from '../../order/total-order.js';
import type { Permutation } from '../permutation.js';
import { KeyColumn } from './column.js';

const scans = /* @__PURE__ */ new Copies(scanCopies);

/** Reads each item's key once, in order, into a column. */
export function scanKeys(permutation: Permutation, items: Items, rule: Rule): KeyColumn {
  const { key, compare } = rule;
  const byValue = compare === undefined || compare === totalOrder;
  if (!Array.isArray(items)) {
    if (byValue && key === undefined) return scanDoubles(permutation, items as Float64Array, rule);
    return scanKeys(permutation, Array.from(items), rule);
  }
  if (!byValue) return scanOpaque(permutation, items, rule);
  const { count } = permutation;
  const column = new KeyColumn(permutation, rule, undefined, key === undefined ? items : undefined);
  scans.for(key ?? itself, storageOf(items), count)(items, count, key ?? itself, column, EMPTY_OBJECT);
  return column;
}

function scanDoubles(permutation: Permutation, keys: Float64Array, rule: Rule): KeyColumn {
  const { count } = permutation;
  const column = new KeyColumn(permutation, rule, keys);
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(keys[i]) && column.missing++ === 0) checkKey(NaN, rule, permutation.indexOf(i));
  }
  return column;
}

/** Reads keys for a user's comparator. They are only checked for being missing. */
function scanOpaque(permutation: Permutation, items: unknown[], rule: Rule): KeyColumn {
  const { count } = permutation;
  const { key } = rule;
  const column = new KeyColumn(permutation, rule);
  const values = key === undefined ? items : permutation.scratch.values(count);
  for (let i = 0; i < count; i++) {
    const value = keyOf(items[i], key);
    if (key !== undefined) values[i] = value;
    if (isMissing(value) && column.missing++ === 0) checkKey(value, rule, permutation.indexOf(i));
  }
  column.values = values;
  return column;
}
