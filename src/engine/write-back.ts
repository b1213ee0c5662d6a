import type { List } from '../input/key-types.js';
import { copyOf, rewrite } from '../input/lists.js';
import { isShared } from '../input/typed-arrays.js';
import { invertIndices } from './indices.js';
import { type Scratch, YOUNG_LENGTH } from './scratch.js';

/** A new array of `items[order[from + i]]`. */
export function takeInOrder(items: ArrayLike<unknown>, order: Uint32Array, count: number, from = 0): unknown[] {
  const result = new Array<unknown>(count);
  for (let i = 0; i < count; i++) result[i] = items[order[from + i]];
  return result;
}

function gatherItems(array: unknown[], order: Uint32Array, from: number, low: number, count: number): void {
  const old = copyOf(array, from, from + count) as unknown[];
  try {
    for (let i = low; i < count; i++) {
      const source = order[i];
      if (source !== i) array[from + i] = old[source];
    }
  } catch (error) {
    for (let i = low; i < count; i++) Reflect.set(array, from + i, old[i]);
    throw error;
  }
}

/**
 * Each store of an object makes V8 read the header of that object's page. Scattering the items in input order, which is
 * often that of their pages, is 2.5 times faster for 1M records than gathering them in sorted order, and 4 times for
 * 10M.
 */
function scatterItems(
  array: unknown[],
  order: Uint32Array,
  from: number,
  low: number,
  count: number,
  scratch: Scratch,
): void {
  const positions = scratch.reuseAsIndices(count);
  invertIndices(positions, order, low, count);
  const old = scratch.values(count);
  for (let i = low; i < count; i++) if (positions[i] !== i) old[i] = array[from + i];
  try {
    for (let i = low; i < count; i++) {
      const position = positions[i];
      if (position !== i) array[from + position] = old[i];
    }
  } catch (error) {
    for (let i = low; i < count; i++) if (positions[i] !== i) Reflect.set(array, from + i, old[i]);
    throw error;
  }
}

/** If a write fails on a read-only element, the other elements are restored, so the array is unchanged. */
function rearrangeArray(array: unknown[], order: Uint32Array, from: number, count: number, scratch: Scratch): void {
  if (count < array.length || array.includes(undefined)) rewrite(array, from, from + count);
  let low = 0;
  while (low < count && order[low] === low) low++;
  if (low === count) return;
  if (count <= YOUNG_LENGTH) gatherItems(array, order, from, low, count);
  else scatterItems(array, order, from, low, count, scratch);
}

/** Moves elements as unsigned words, so that every bit survives and each loop sees few kinds of array. */
function rearrangeTyped(view: Exclude<List, unknown[]>, order: Uint32Array, from: number, count: number): void {
  const size = view.BYTES_PER_ELEMENT;
  const Words = size === 1 ? Uint8Array : size === 2 ? Uint16Array : Uint32Array;
  const words = new Words(view.buffer as ArrayBuffer, view.byteOffset + from * size, size === 8 ? count * 2 : count);
  const old = words.slice();
  if (size < 8) {
    for (let i = 0; i < count; i++) words[i] = old[order[i]];
    return;
  }
  for (let i = 0; i < count; i++) {
    words[2 * i] = old[2 * order[i]];
    words[2 * i + 1] = old[2 * order[i] + 1];
  }
}

/** In place, `list[from + i]` becomes the old `list[from + order[i]]`. */
export function rearrange(list: List, order: Uint32Array, from: number, count: number, scratch: Scratch): void {
  if (Array.isArray(list)) rearrangeArray(list, order, from, count, scratch);
  else if (count < 2) return;
  else if (isShared(list)) {
    // Another thread could write between the two words of an element.
    const privateCopy = list.slice(from, from + count);
    rearrangeTyped(privateCopy, order, 0, count);
    list.set(privateCopy as never, from);
  } else rearrangeTyped(list, order, from, count);
}
