import { sumError } from '../../exact/error-free.js';
import { compare, fromDouble, subtract } from '../../exact/value.js';
import { isObject } from '../../input/collections.js';
import { keyOf } from '../../input/key.js';
import type { Accessor, List } from '../../input/key-types.js';
import { show } from '../../input/show.js';
import { Instant, simplify } from '../../order/compare.js';
import { isMissingKey } from '../../order/missing.js';
import { compareQuantities, type Quantity, Rational } from '../../order/rational.js';
import { isDate } from '../../order/value-kinds.js';
import { toExact } from '../../series/number-types.js';
import type { WindowBounds } from './window.js';

/** A number as it is, and a date in milliseconds. */
function positionOf(key: unknown, index: number): Quantity {
  if (typeof key === 'number' && key - key === 0) return key;
  const simple = simplify(key);
  const value =
    simple instanceof Instant ? simple.time : isObject(simple) && isDate(simple) ? simple.getTime() : simple;
  if (Number.isFinite(value) || typeof value === 'bigint' || value instanceof Rational) return value as Quantity;
  if (typeof value === 'number' || isMissingKey(key))
    throw new RangeError(`over must not be missing or infinite, but found ${show(key)} at index ${index}`);
  throw new TypeError(`over must give numbers or dates, but found ${show(key)} at index ${index}`);
}

/** Whether `later - earlier`, exactly, is at least `span`. */
function isOutsideSpan(earlier: Quantity, later: Quantity, span: number): boolean {
  if (typeof earlier === 'number' && typeof later === 'number') {
    const distance = later - earlier;
    return distance === span ? sumError(later, -earlier) >= 0 : distance > span;
  }
  return span < Infinity && compare(subtract(toExact(later), toExact(earlier)), fromDouble(span)) >= 0;
}

/** For each item, the window of the items up to it whose `over` lies in (t − span, t], where t is the item's own. */
export function windowBoundsOver(items: Readonly<List>, over: Accessor, span: number): WindowBounds {
  const starts = new Int32Array(items.length);
  const positions = new Array<Quantity>(starts.length);
  let size = 1;
  for (let i = 0, from = 0; i < starts.length; i++) {
    const key = keyOf(items.at(i), over);
    const position = positionOf(key, i);
    positions[i] = position;
    if (i > 0 && compareQuantities(position, positions[i - 1]) < 0)
      throw new RangeError(
        `over must not decrease, but falls to ${show(key)} at index ${i}; sort the data by it first`,
      );
    while (isOutsideSpan(positions[from], position, span)) from++;
    starts[i] = from;
    size = Math.max(size, i + 1 - from);
  }
  return { size, starts };
}
