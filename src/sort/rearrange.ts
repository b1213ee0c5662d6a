import { copyOf, type List } from './input.js';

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

function rearrangeArray(array: unknown[], order: Uint32Array, from: number, count: number): void {
  // Only the span that moves, or that may have holes, is written.
  let low = 0;
  let high = count;
  while (low < high && order[low] === low && array[from + low] !== undefined) low++;
  while (low < high && order[high - 1] === high - 1 && array[from + high - 1] !== undefined) high--;
  if (low === high) return;
  rewrite(array, from + low, from + high);
  const old = copyOf(array, from + low, from + high) as unknown[];
  for (let i = low; i < high; i++) array[from + i] = old[order[i] - low];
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
export function rearrange(list: List, order: Uint32Array, from: number, count: number): void {
  if (Array.isArray(list)) rearrangeArray(list, order, from, count);
  else if (count > 1) rearrangeTyped(list, order, from, count);
}
