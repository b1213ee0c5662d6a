import { BLOCK, KEYS, UNSIGNED } from '../../wasm/layout.js';
import { reserve } from '../../wasm/pool.js';
import { moveIndices } from '../indices.js';
import { addKernelTies } from '../numbers/indexed.js';
import { reserveSortMemory, type SortSpace, sortPool } from '../numbers/kernel.js';
import { type KeySource, radixSort } from '../numbers/radix.js';
import type { Permutation, TieSink } from '../permutation.js';
import { record } from '../permutation.js';
import type { TextWriter } from './writers.js';
import { writeUnits } from './writers.js';

/** The kernel sees this many code units of a string. Copying more would cost more than comparing the few that tie. */
export const MAX_TEXT_UNITS = 255;

/** Strings joined and copied at a time: at most 128 kB of text, which V8 still allocates in its young generation. */
const BATCH = 256;

/** From this mean length on, joining strings for `TextEncoder` is quicker than copying them unit by unit. */
const MIN_ENCODER_LENGTH = 12;

let encoder: TextEncoder | undefined;

/**
 * Copies strings to the kernel, end to end from address `start`, and writes their end addresses from `u32[ends]` on.
 */
function writeBatch(
  { u8, u32 }: SortSpace,
  batch: readonly string[],
  units: number,
  start: number,
  ends: number,
  write: TextWriter,
): number {
  encoder ??= new TextEncoder();
  const ascii =
    write === writeUnits &&
    units >= MIN_ENCODER_LENGTH * batch.length &&
    encoder.encodeInto(batch.join(''), u8.subarray(start, start + units)).read === units;
  let end = start;
  for (let i = 0; i < batch.length; i++) {
    end = ascii ? end + batch[i].length : write(batch[i], u8, end);
    u32[ends + i] = end;
  }
  return end;
}

/**
 * Copies strings to the kernel, after a table at `u32[starts]` of their start addresses. Returns whether any was
 * truncated, or undefined if memory cannot grow.
 */
function loadText(
  space: SortSpace,
  keys: readonly string[],
  order: Uint32Array,
  from: number,
  count: number,
  starts: number,
  write: TextWriter,
): boolean | undefined {
  let end = (starts + count + 1) * 4;
  let truncated = false;
  const batch = new Array<string>(Math.min(BATCH, count));
  space.u32[starts] = end;
  for (let first = 0; first < count; first += BATCH) {
    const remaining = count - first;
    if (remaining < batch.length) batch.length = remaining;
    let units = 0;
    for (let i = 0; i < batch.length; i++) {
      const key = keys[order[from + first + i]];
      if (key.length > MAX_TEXT_UNITS) truncated = true;
      batch[i] = key.length > MAX_TEXT_UNITS ? key.slice(0, MAX_TEXT_UNITS) : key;
      units += Math.min(key.length, MAX_TEXT_UNITS);
    }
    const need = end + units * 5 + 8;
    // Growing memory can set off a full garbage collection, so it grows by enough for all the strings to come.
    const estimatedTotal = (need + (units / batch.length) * remaining) * 1.25;
    if (need > space.u8.length && ![estimatedTotal, need * 1.25, need].some((bytes) => reserve(space, bytes)))
      return undefined;
    end = writeBatch(space, batch, units, end, starts + first + 1, write);
  }
  return truncated;
}

/** The first radix key of each string in the kernel, with the string's position as its index. */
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

/**
 * Orders one range by the bytes that `write` makes of its strings. Ranges that tie go to `ties`, or to `unresolved` if
 * any string was truncated. Returns false, with nothing changed, if the kernel cannot run.
 */
export function sortText(
  permutation: Permutation,
  keys: readonly string[],
  write: TextWriter,
  sign: number,
  from: number,
  to: number,
  ties: TieSink | undefined,
  unresolved: TieSink,
): boolean {
  const count = to - from;
  const space = typeof TextEncoder === 'function' ? sortPool.borrow(KEYS + count * 40) : undefined;
  if (!space) return false;
  const { order } = permutation;
  const indices = reserveSortMemory(space, count, true);
  const starts = indices + 2 * count + 2;
  const truncated = indices < 0 ? undefined : loadText(space, keys, order, from, count, starts, write);
  if (truncated !== undefined) {
    record(permutation.trace, 'text radix');
    sortLoaded(space, count, starts, +(sign < 0));
    const { u32 } = space;
    // Maps positions to item indices. A range of all the items is still in input order, so it needs no mapping.
    for (let i = 0; count < permutation.count && i < count; i++) u32[indices + i] = order[from + u32[indices + i]];
    moveIndices(order, from, u32, indices, count);
    const sink = truncated ? unresolved : ties;
    if (sink) addKernelTies(space, from, count, sink);
  }
  sortPool.giveBack(space);
  return truncated !== undefined;
}
