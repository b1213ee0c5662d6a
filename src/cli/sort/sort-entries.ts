import { binary } from '../../wasm/generated/entries.js';
import { Pool, reserve, type Workspace } from '../../wasm/pool.js';
import { copyBytes, PADDING } from '../scan/buffers.js';
import { compareEntryKeys, HEADER_BYTES, keyLengthOf, sizeOf, viewOf } from './entries.js';
import { withoutRepeats } from './spellings.js';

/** The exports of kernels/entries.ts. */
type EntriesKernel = Record<'listEntries' | 'sortEntries' | 'copyEntries', (...addressesAndFlags: number[]) => number>;

/** The kernel's memory starts with its counters. */
const ENTRIES_AT = 1 << 15;

/** V8 optimises a kernel only between calls, so entries are copied out this many at a time. */
const ENTRIES_PER_COPY = 4096;

const pool = new Pool<EntriesKernel>(binary);
let space: Workspace<EntriesKernel> | undefined;

export interface SortSettings {
  /** Whether only the first of equal keys is kept. */
  readonly unique?: boolean;
  /**
   * Whether entries end with their spellings (see spellings.ts). An entry that is kept then inherits a differing
   * spelling from those dropped. Cannot be combined with `recordsOnly`.
   */
  readonly spelled?: boolean;
  /** Whether the result has only the records. */
  readonly recordsOnly?: boolean;
}

/** As `sortEntries`, where the kernel cannot run. */
export function sortByComparison(parts: readonly Uint8Array[], { unique, recordsOnly }: SortSettings): Buffer {
  const entries = Buffer.concat(parts);
  const view = viewOf(entries);
  const order: number[] = [];
  for (let at = 0; at < entries.length; at += sizeOf(view, at)) order.push(at);
  order.sort((a, b) => compareEntryKeys(view, a, view, b));
  const out = Buffer.allocUnsafeSlow(entries.length);
  let length = 0;
  for (const [i, at] of order.entries()) {
    if (unique && i > 0 && compareEntryKeys(view, order[i - 1], view, at) === 0) continue;
    length += entries.copy(
      out,
      length,
      recordsOnly ? at + HEADER_BYTES + keyLengthOf(view, at) : at,
      at + sizeOf(view, at),
    );
  }
  return out.subarray(0, length);
}

/** Stably sorts the entries of all `parts`. The next call overwrites the result, but may be passed it as a part. */
export function sortEntries(parts: readonly Uint8Array[], settings: SortSettings): Buffer {
  if (settings.spelled && settings.unique) return withoutRepeats(sortEntries(parts, {}));
  const length = parts.reduce((total, part) => total + part.length, 0);
  // Each region is large enough for the most entries possible. Pages cost nothing until they are touched.
  const stride = Math.ceil((length + PADDING) / 64) * 64;
  const [out, words, scratch, indices, end] = [1, 2, 3, 4, 5].map((part) => ENTRIES_AT + part * stride);
  space ??= pool.borrow(end);
  // Growing the memory would detach a part that lies in it.
  const copies = parts.map((part) => (part.buffer === space?.memory.buffer ? Buffer.from(part) : part));
  if (!space || !reserve(space, end)) return sortByComparison(copies, settings);
  const { kernel } = space;
  const memory = Buffer.from(space.memory.buffer);
  let at = ENTRIES_AT;
  for (const part of copies) at += copyBytes(part, 0, part.length, memory, at);
  const last = kernel.listEntries(ENTRIES_AT, at, words, scratch, indices);
  kernel.sortEntries(words, last, +!!settings.unique);
  at = out;
  for (let from = words; from < last; from += 8 * ENTRIES_PER_COPY)
    at = kernel.copyEntries(from, Math.min(from + 8 * ENTRIES_PER_COPY, last), +!!settings.recordsOnly, at);
  return memory.subarray(out, at);
}
