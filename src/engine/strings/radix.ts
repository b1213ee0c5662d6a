import { BLOCK, KEYS, UNSIGNED } from '../../wasm/layout.js';
import { reserve } from '../../wasm/pool.js';
import type { MergeSort } from '../merge.js';
import { addKernelTies } from '../numbers/indexed.js';
import { arrange, type SortSpace, sortPool } from '../numbers/kernel.js';
import { type KeySource, radixSort } from '../numbers/radix.js';
import type { Permutation, Ranges } from '../permutation.js';

/** The kernel sees this many code units of a string. Copying more would cost more than comparing the few that tie. */
const WINDOW = 256;

/** Strings joined and copied at a time: at most 128 kB of text, which V8 still allocates in its young space. */
const BATCH = 256;

/** From this mean length on, joining strings for `TextEncoder` is quicker than copying them unit by unit. */
const ENCODER_LENGTH = 12;

let encoder: TextEncoder | undefined;

/** Writes each code unit as UTF-8 would write that code point, which keeps their order, lone surrogates included. */
function writeUnits(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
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

/** Copies strings in, one after another from address `start`, and lists where each ends from word `ends` on. */
function writeBatch(
  { u8, u32 }: SortSpace,
  batch: readonly string[],
  units: number,
  start: number,
  ends: number,
): number {
  encoder ??= new TextEncoder();
  const ascii =
    units >= ENCODER_LENGTH * batch.length &&
    encoder.encodeInto(batch.join(''), u8.subarray(start, start + units)).read === units;
  let end = start;
  for (let i = 0; i < batch.length; i++) {
    end = ascii ? end + batch[i].length : writeUnits(batch[i], u8, end);
    u32[ends + i] = end;
  }
  return end;
}

/**
 * Copies strings in after a table, at word `starts`, of where each begins. Says whether any was cut short, or nothing
 * if memory cannot grow.
 */
function loadText(space: SortSpace, keys: readonly string[], items: Uint32Array, starts: number): boolean | undefined {
  let end = (starts + items.length + 1) * 4;
  let cut = false;
  const batch = new Array<string>(Math.min(BATCH, items.length)).fill('');
  space.u32[starts] = end;
  for (let first = 0; first < items.length; first += BATCH) {
    const left = items.length - first;
    if (left < batch.length) batch.length = left;
    let units = 0;
    for (let i = 0; i < batch.length; i++) {
      const key = keys[items[first + i]];
      if (key.length > WINDOW) cut = true;
      batch[i] = key.length > WINDOW ? key.slice(0, WINDOW) : key;
      units += Math.min(key.length, WINDOW);
    }
    const need = end + units * 3 + 8;
    // Growing memory can set off a full garbage collection, so it grows by enough for all the strings to come.
    const ample = (need + (units / batch.length) * left) * 1.25;
    if (need > space.u8.length && ![ample, need * 1.25, need].some((bytes) => reserve(space, bytes))) return undefined;
    end = writeBatch(space, batch, units, end, starts + first + 1);
  }
  return cut;
}

/** The first keys of the strings that have been copied in, each with its place among them. */
class TextSource implements KeySource {
  constructor(readonly count: number) {}

  loadKeys({ kernel }: SortSpace, from: number, count: number, at: number): boolean {
    kernel.firstKeys(from, count, at * 8);
    return true;
  }

  loadIndices({ u32 }: SortSpace, from: number, count: number, at: number): void {
    for (let i = 0; i < count; i++) u32[at + i] = from + i;
  }
}

function sortLoaded(space: SortSpace, count: number, starts: number, descending: number): void {
  const { kernel } = space;
  kernel.setText(starts * 4, descending);
  kernel.setEncoding(UNSIGNED, descending, 0);
  radixSort(space, new TextSource(count));
  const end = KEYS + count * 8;
  for (let at = KEYS; at < end; ) at = kernel.finishText(at, Math.min(at + BLOCK * 8, end), end, 0);
}

/** Orders one range by its strings' code units on the kernel. False, with nothing changed, if that cannot run. */
export function sortText(
  permutation: Permutation,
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
  const items = permutation.order.subarray(from, to);
  const indices = arrange(space, count, count, true);
  const starts = indices + 2 * count + 2;
  const cut = indices < 0 ? undefined : loadText(space, keys, items, starts);
  if (cut !== undefined) {
    permutation.trace?.engines.add('text radix');
    sortLoaded(space, count, starts, sign < 0 ? 1 : 0);
    const { u32 } = space;
    // The range of all the items is in input order, so there a string's place is its index.
    for (let i = 0; count < permutation.count && i < count; i++) u32[indices + i] = items[u32[indices + i]];
    items.set(u32.subarray(indices, indices + count));
    // Strings that tie within the window are finished by comparison.
    const finish = { add: (start: number, end: number) => end - start > 1 && merge.sortRange(start, end, ties) };
    const sink = cut ? finish : ties;
    if (sink) addKernelTies(space, from, count, sink);
  }
  sortPool.giveBack(space);
  return cut !== undefined;
}
