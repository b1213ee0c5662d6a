import { dottedNames, EMPTY_OBJECT } from './copies.js';
import { pathCopies } from './generated/path.js';
import type { Accessor } from './key-types.js';
import type { Items } from './lists.js';
import { checkNumber } from './options.js';
import { show } from './show.js';

/** Accessors are cached for this many dotted names. The first few each get their own copy of the `path` template. */
const MAX_PATHS = 1024;

const paths = /* @__PURE__ */ new Map<string, Accessor>();

function pathAccessor(name: string): Accessor {
  const read = pathCopies[Math.min(paths.size, pathCopies.length - 1)](name, name.split('.'), EMPTY_OBJECT);
  dottedNames.set(read, name);
  if (paths.size < MAX_PATHS) paths.set(name, read);
  return read;
}

export function toAccessor(name: string, key: unknown): Accessor {
  if (typeof key === 'string') return key.includes('.') ? (paths.get(key) ?? pathAccessor(key)) : key;
  if (key === undefined || typeof key === 'function' || typeof key === 'symbol') return key as Accessor;
  if (typeof key === 'number')
    return checkNumber(name, key, 'a whole index from 0', (i) => Number.isInteger(i) && i >= 0);
  const hint = name === 'key' && Array.isArray(key) ? '; a list of sort keys goes in "by"' : '';
  throw new TypeError(`${name} must be a function, a property name or an index, but found ${show(key)}${hint}`);
}

export function keyOf(item: unknown, key: Accessor): unknown {
  if (key === undefined) return item;
  return typeof key === 'function' ? key(item) : (item as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

/** Each item's key, read once and in order. Without a `key` that is the same array. */
export function readKeys(items: Items, key: Accessor, count = items.length): Items {
  if (key === undefined) return items;
  const keys = new Array<unknown>(count);
  for (let i = 0; i < keys.length; i++) keys[i] = keyOf(items[i], key);
  return keys;
}
