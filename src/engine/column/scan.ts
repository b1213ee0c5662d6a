import { itself, NOTHING, scanLoops } from '../../input/copies.js';
import { keyOf } from '../../input/key.js';
import type { Items } from '../../input/lists.js';
import { checkLength } from '../../input/lists.js';
import { storageOf } from '../../input/storage.js';
import type { Gathering, LoopKey } from '../../input/templates/gather.js';
import { checkKey } from '../../order/check-key.js';
import { isMissing } from '../../order/missing.js';
import type { Rule } from '../../order/rule.js';
import { totalOrder } from '../../order/total-order.js';
import type { Permutation } from '../permutation.js';
import { KeyColumn } from './column.js';

/** Lets the gathering loop write numbers straight to a column, for as long as that holds only numbers. */
class Scan implements Gathering {
  readonly otherKey = itself;
  readonly doubles: Float64Array;
  readonly stride = 0;
  readonly most = Infinity;
  readonly otherLeast = 0;
  least = NaN;
  count = 0;

  constructor(
    private readonly column: KeyColumn,
    readonly key: LoopKey,
  ) {
    this.doubles = column.doubles;
  }

  divert(value: unknown, _other: unknown, _item: unknown, index: number): void {
    this.column.add(index, value);
    this.count = index + 1;
    this.least = this.column.takesDoubles ? -Infinity : NaN;
  }
}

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
  const scan = new Scan(column, key ?? itself);
  const end = scanLoops.for(scan.key, storageOf(items), count)(scan, items, undefined, 0, count, NOTHING);
  if (end < count) checkLength(items, count);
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

/** Keys for a comparator, of which only being missing matters. */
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
