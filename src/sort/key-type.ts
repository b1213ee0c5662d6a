import { commonType, type KeyType } from '../engine/column/key-type.js';
import { keyOf, toAccessor } from '../input/key.js';
import type { Key, UncheckedOptions } from '../input/key-types.js';
import { toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';

/**
 * The kind of keys that a sort would find, without sorting. Missing keys do not count; with no others it is `'empty'`.
 *
 * @example
 * ```js
 * [keyType([1, null, 2]), keyType([1, 2.5]), keyType([1, 'a'])]; // => ['integer', 'number', 'mixed']
 * ```
 */
export function keyType<T>(data: Iterable<T>, options?: { key?: Key<T> | undefined } | number): KeyType {
  const key = toAccessor('key', readOptions('keyType', options as UncheckedOptions, ['key']).key);
  return commonType(Array.from(toList('The data', data), (item) => keyOf(item, key)));
}
