import { show } from './show.js';
import type { TypedArray } from './types.js';

export type Members = Partial<Record<PropertyKey, unknown>>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

export function checkIterable(name: string, value: unknown): asserts value is Iterable<unknown> {
  if (typeof (value as Members | null | undefined)?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`${name} must be iterable, but found ${show(value)}`);
  }
}

export function holdsBigints(array: TypedArray): array is BigInt64Array | BigUint64Array {
  return array.BYTES_PER_ELEMENT === 8 && array[Symbol.toStringTag] !== 'Float64Array';
}
