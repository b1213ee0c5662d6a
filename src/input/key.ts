import { numberThat } from './options.js';
import { show } from './show.js';

/** A checked `key` option. Without one, the item is its own key. */
export type Accessor = ((item: unknown) => unknown) | PropertyKey | undefined;

export function toAccessor(name: string, key: unknown): Accessor {
  if (key === undefined || typeof key === 'function' || typeof key === 'string' || typeof key === 'symbol') {
    return key as Accessor;
  }
  if (typeof key === 'number')
    return numberThat(name, key, 'a whole index from 0', (i) => Number.isInteger(i) && i >= 0);
  const hint = name === 'key' && Array.isArray(key) ? '; a list of sort keys goes in "by"' : '';
  throw new TypeError(`${name} must be a function, a property name or an index, but found ${show(key)}${hint}`);
}

export function keyOf(item: unknown, key: Accessor): unknown {
  if (key === undefined) return item;
  return typeof key === 'function' ? key(item) : (item as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

/** Each item's key, read once and in order. Without a `key` that is the same array. */
export function readKeys(items: readonly unknown[], key: Accessor): readonly unknown[] {
  if (key === undefined) return items;
  const keys = new Array<unknown>(items.length);
  for (let i = 0; i < keys.length; i++) keys[i] = keyOf(items[i], key);
  return keys;
}
