import type { List } from './input.js';
import type { Scratch } from './scratch.js';

/** A new array of `items[order[i]]`. */
export function gather(items: readonly unknown[], order: Uint32Array, count: number): unknown[] {
  const result = new Array<unknown>(count);
  for (let i = 0; i < count; i++) result[i] = items[order[i]];
  return result;
}

/** Rewrites a range with its own values: that fills holes, and finds a read-only element before anything has moved. */
export function rewrite(array: unknown[], from: number, to: number): void {
  for (let i = from; i < to; i++) {
    const item = array[i];
    array[i] = item;
  }
}

function rearrangeArray(array: unknown[], order: Uint32Array, from: number, count: number, scratch: Scratch): void {
  if (count < array.length || array.includes(undefined)) rewrite(array, from, from + count);
  let low = 0;
  while (low < count && order[low] === low) low++;
  if (low === count) return;
  const moving = scratch.values(count);
  for (let i = low; i < count; i++) if (order[i] !== i) moving[i] = array[from + order[i]];
  try {
    for (let i = low; i < count; i++) if (order[i] !== i) array[from + i] = moving[i];
  } catch (error) {
    // An element is read-only. Everything goes back, and that one never left.
    for (let i = low; i < count; i++) if (order[i] !== i) Reflect.set(array, from + order[i], moving[i]);
    throw error;
  }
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
  else if (count > 1) rearrangeTyped(list, order, from, count);
}
