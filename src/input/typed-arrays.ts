// The one place that deals with a typed array's class. Methods such as `subarray` and `slice` call a subclass's
// constructor, which may do anything, so every typed array that a user passes is viewed through its base class.

import type { AnyObject, TypedArray } from './key-types.js';

type Base = new (buffer?: ArrayBufferLike, offset?: number, length?: number) => TypedArray;

/** Reads a property with the built-in getter, even if a subclass overrides it. */
function builtIn<T>(array: TypedArray, name: PropertyKey): T {
  return Reflect.get(Uint8Array.prototype, name, array);
}

/** The same elements in an array of this realm's base class: the array itself, if it is one. */
export function baseView(array: TypedArray): TypedArray {
  const { constructor: Own } = array;
  if (Own === Float64Array) return array;
  const Base = (globalThis as AnyObject)[builtIn<string>(array, Symbol.toStringTag)] as Base;
  if (Own === Base) return array;
  const length = builtIn<number>(array, 'length');
  // A detached buffer can have no view.
  return length === 0 ? new Base() : new Base(builtIn(array, 'buffer'), builtIn(array, 'byteOffset'), length);
}

/** Whether another thread may write to an array, so that it must not be read twice. */
export function isShared({ buffer }: TypedArray): boolean {
  return buffer[Symbol.toStringTag] !== 'ArrayBuffer';
}

/**
 * A result in the class of the user's array, such as Buffer, if that class can make a new array of the right type and
 * length.
 */
export function inClassOf(original: TypedArray, result: TypedArray): TypedArray {
  if (original.constructor === result.constructor) return result;
  try {
    const made = Uint8Array.prototype.slice.call(original, 0, result.length);
    const view = baseView(made);
    const alike = view.constructor === result.constructor && view.length === result.length;
    if (!alike || view.buffer === builtIn(original, 'buffer')) return result;
    view.set(result as never);
    return made;
  } catch {
    return result;
  }
}
