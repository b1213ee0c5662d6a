import { keyOf, toAccessor } from '../input/key.js';
import type { Key, UncheckedOptions } from '../input/key-types.js';
import { toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { isMissingKey } from '../order/missing.js';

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
  const key = toAccessor('key', readOptions('withoutMissing', options as UncheckedOptions, ['key']).key);
  const kept: unknown[] = [];
  for (const item of toList('The data', data)) if (!isMissingKey(keyOf(item, key))) kept.push(item);
  return kept;
}
