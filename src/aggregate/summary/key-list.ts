import { grown } from '../../grow.js';
import { isObject } from '../../input/collections.js';
import { compareKeys, Instant, signOrThrow, simplify } from '../../order/compare.js';
import { type Quantity, Rational } from '../../order/rational.js';
import { type Rule, readRule } from '../../order/rule.js';
import { isDate } from '../../order/value-kinds.js';
import { nearestTo } from '../../series/number-types.js';
import type { ValueList } from '../states/list.js';

export const ASCENDING: Rule = /* @__PURE__ */ readRule({});

/**
 * A key's head: a double that orders as the key does. It is 0 for text, and NaN for a key that can be ordered only by
 * comparing it.
 */
export function headOf(key: unknown): number {
  const simple = simplify(key);
  if (typeof simple === 'number' || typeof simple === 'bigint' || simple instanceof Rational)
    return nearestTo(simple as Quantity);
  if (simple instanceof Instant) return simple.time;
  if (isObject(simple)) return isDate(simple) ? simple.getTime() : NaN;
  return typeof simple === 'boolean' ? +simple : 0;
}

/** The library's `ValueList`. A number is its own head. Any other key is kept in `extras`, at the index of its head. */
export class KeyList implements ValueList<KeyList> {
  heads: Float64Array;
  extras: unknown[] | undefined = undefined;

  constructor(capacity: number) {
    this.heads = new Float64Array(capacity);
  }

  at(index: number): unknown {
    return this.extras?.[index] ?? this.heads[index];
  }

  set(index: number, head: number, extra: unknown): void {
    this.heads[index] = head;
    if (extra !== undefined) this.extras ??= [];
    if (!this.extras) return;
    // Holes would make V8 turn the array into a hash table.
    while (this.extras.length < index) this.extras.push(undefined);
    this.extras[index] = extra;
  }

  reserve(count: number): void {
    this.heads = grown(this.heads, count, NaN);
  }

  clear(): void {
    this.extras = undefined;
  }

  assign(index: number, source: KeyList, from: number): void {
    this.set(index, source.heads[from], source.extras?.[from]);
  }

  compare(index: number, other: KeyList, at: number): number {
    return this.heads[index] - other.heads[at] || signOrThrow(compareKeys(this.at(index), other.at(at), ASCENDING));
  }
}
