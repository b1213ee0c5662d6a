import { KEYS } from '../../wasm/layout.js';
import { reserve } from '../../wasm/pool.js';
import type { Ranges, Sorting } from '../sorting.js';
import { addKernelTies } from './doubles.js';
import { arrange, type SortSpace, sortPool } from './kernel.js';
import type { MergeSort } from './merge-sort.js';

/** The kernel sees this many code units of a string. Copying more would cost more than comparing the few that tie. */
const WINDOW = 256;

/** Strings joined and copied at a time: at most 128 kB of text, which V8 still allocates in its young space. */
const BATCH = 256;

let encoder: TextEncoder | undefined;

/** Writes each code unit as UTF-8 would write that code point, which keeps their order, lone surrogates included. */
function writeUnits(text: string, from: number, to: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = from; i < to; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    if (unit < 0x800) {
      bytes[at++] = 0xc0 | (unit >> 6);
    } else {
      bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = 0x80 | ((unit >> 6) & 63);
    }
    bytes[at++] = 0x80 | (unit & 63);
  }
  return at;
}

/**
 * Copies strings in after a table, at word `starts`, of where each begins. Says whether any was cut short, or nothing
 * if memory cannot grow.
 */
function loadText(space: SortSpace, keys: readonly string[], items: Uint32Array, starts: number): boolean | undefined {
  const batch: string[] = [];
  let end = (starts + items.length + 1) * 4;
  let cut = false;
  for (let first = 0; first < items.length; first += BATCH) {
    const count = Math.min(BATCH, items.length - first);
    batch.length = count;
    for (let i = 0; i < count; i++) {
      const key = keys[items[first + i]];
      cut ||= key.length > WINDOW;
      batch[i] = key.length > WINDOW ? key.slice(0, WINDOW) : key;
    }
    const text = batch.join('');
    const need = end + text.length * 3 + 8;
    if (need > space.u8.length && !reserve(space, need * 1.5) && !reserve(space, need)) return undefined;
    const { u8, u32 } = space;
    encoder ??= new TextEncoder();
    const ascii = encoder.encodeInto(text, u8.subarray(end, end + text.length)).read === text.length;
    for (let i = 0, unit = 0; i < count; i++) {
      const { length } = batch[i];
      u32[starts + first + i] = end;
      end = ascii ? end + length : writeUnits(text, unit, unit + length, u8, end);
      unit += length;
    }
  }
  space.u32[starts + items.length] = end;
  return cut;
}

/** Orders one range by its strings' code units on the kernel. False, with nothing changed, if that cannot run. */
export function sortText(
  sorting: Sorting,
  keys: readonly string[],
  sign: number,
  merge: MergeSort,
  from: number,
  to: number,
  ties: Ranges | undefined,
): boolean {
  const count = to - from;
  const space = typeof TextEncoder === 'function' ? sortPool.borrow(KEYS + count * 40) : undefined;
  if (!space) return false;
  const items = sorting.order.subarray(from, to);
  const indices = arrange(space, count, count, true);
  const starts = indices + 2 * count + 2;
  const cut = indices < 0 ? undefined : loadText(space, keys, items, starts);
  if (cut !== undefined) {
    sorting.trace?.engines.add('text radix');
    const { kernel, u32 } = space;
    for (let i = 0; i < count; i++) u32[indices + i] = i;
    kernel.setText(starts * 4, sign < 0 ? 1 : 0);
    kernel.sortText(KEYS, KEYS + count * 8, 0);
    for (let i = 0; i < count; i++) u32[indices + i] = items[u32[indices + i]];
    items.set(u32.subarray(indices, indices + count));
    // Strings that tie within the window are finished by comparison.
    const finish = { add: (start: number, end: number) => end - start > 1 && merge.refineRange(start, end, ties) };
    const sink = cut ? finish : ties;
    if (sink) addKernelTies(space, from, count, sink);
  }
  sortPool.giveBack(space);
  return cut !== undefined;
}
