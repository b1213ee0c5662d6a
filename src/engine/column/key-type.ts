import { isMissing, isMissingKey } from '../../order/missing.js';
import { isDate, isTuple } from '../../order/value-kinds.js';

export type ScannedType = 'number' | 'boolean' | 'date' | 'bigint' | 'string' | 'tuple' | 'object' | 'mixed' | 'empty';

/** The type of one key: `'empty'` if it is missing. */
export function scannedTypeOf(key: unknown): ScannedType {
  if (typeof key === 'number') return Number.isNaN(key) ? 'empty' : 'number';
  if (typeof key === 'string') return 'string';
  if (typeof key === 'bigint') return 'bigint';
  if (typeof key === 'boolean') return 'boolean';
  if (isTuple(key)) return 'tuple';
  if (isMissing(key)) return 'empty';
  return typeof key === 'object' && isDate(key as object) ? 'date' : 'object';
}

export function joinScannedTypes<Type>(a: Type, b: Type): Type | 'mixed' {
  return a === b || b === 'empty' ? a : a === 'empty' ? b : 'mixed';
}

export type KeyType = ScannedType | 'integer';

/** The common type of some keys, ignoring the missing ones. */
export function commonType(keys: Iterable<unknown>): KeyType {
  let type = 'empty' as ScannedType;
  let whole = true;
  for (const key of keys) {
    const found = isMissingKey(key) ? 'empty' : scannedTypeOf(key);
    type = joinScannedTypes(type, found);
    if (found === 'number') whole &&= Number.isInteger(key);
  }
  return type === 'number' && whole ? 'integer' : type;
}
