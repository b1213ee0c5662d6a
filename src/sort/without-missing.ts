import { keyOf, toAccessor } from '../order/key.js';
import { isMissing } from '../order/missing.js';
import { readOptions } from '../order/options.js';
import type { Key, Unchecked } from '../order/types.js';
import { toList } from './input.js';

/**
 * A new array of the items whose key is not missing, in input order.
 *
 * @example
 * ```js
 * withoutMissing([3, null, NaN, 0]); // => [3, 0]
 * ```
 */
export function withoutMissing<T>(data: Iterable<T>, options: { key: Key<T> }): T[];
export function withoutMissing<T>(data: Iterable<T>, options?: { key?: undefined } | number): NonNullable<T>[];
export function withoutMissing(data: unknown, options?: unknown): unknown[] {
  const key = toAccessor('key', readOptions('withoutMissing', options as Unchecked, ['key']).key);
  const kept: unknown[] = [];
  for (const item of toList('The data', data)) if (!isMissing(keyOf(item, key))) kept.push(item);
  return kept;
}
