// Under `-u`, a detected type can make different texts equal, and so drop a record that the user meant to keep. To
// notice that, each entry ends with its spelling (the original text of those keys), followed by the spelling's length
// as a 32-bit integer. When a duplicate with another spelling is dropped, the entry that is kept stores both. The
// warning is then the same however the input was split into runs.

import { quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import { compareEntryKeys, type EntryBuffer, HEADER_BYTES, keyLengthOf, sizeOf, viewOf } from './entries.js';
import type { SortKey } from './key.js';

/** The byte that ends each key's text, and the byte that separates two spellings. Neither occurs within a text. */
const END_OF_TEXT = 0;
const SEPARATOR = 1;

export function appendSpelling(
  { bytes, bounds, width }: Batch,
  row: number,
  columns: readonly number[],
  out: EntryBuffer,
): void {
  const from = out.length;
  for (let i = 0; i < columns.length; i++) {
    const at = 2 * (row * width + columns[i]);
    let start = bounds[at];
    let end = bounds[at + 1] < 0 ? ~bounds[at + 1] : bounds[at + 1];
    while (start < end && bytes[start] <= SPACE) start++;
    while (start < end && bytes[end - 1] <= SPACE) end--;
    out.reserve(end - start + 5);
    for (let p = start; p < end; p++) out.bytes[out.length++] = Math.max(bytes[p], SEPARATOR + 1);
    out.bytes[out.length++] = END_OF_TEXT;
  }
  out.words.setInt32(out.length, out.length - from, true);
  out.length += 4;
}

/** Where the spellings of the entry that ends at `end` start. */
function spellingsAt(entries: DataView, end: number): number {
  return end - 4 - entries.getInt32(end - 4, true);
}

/**
 * The first spelling of the entry at `at` that differs from that of the entry at `kept`, which must have only one.
 * Undefined if none differs.
 */
function otherSpelling(entries: Buffer, view: DataView, kept: number, at: number): Buffer | undefined {
  const [keptEnd, end] = [kept + sizeOf(view, kept), at + sizeOf(view, at)];
  let p = spellingsAt(view, keptEnd);
  const start = spellingsAt(view, end);
  let q = start;
  for (; p < keptEnd - 4 && q < end - 4 && entries[p] === entries[q]; p++) q++;
  if (p === keptEnd - 4) return q === end - 4 ? undefined : entries.subarray(q + 1, end - 4);
  const both = entries.subarray(start, end - 4);
  return both.includes(SEPARATOR) ? both.subarray(0, both.indexOf(SEPARATOR)) : both;
}

function hasTwoSpellings(entries: Buffer, view: DataView, end: number): boolean {
  for (let p = spellingsAt(view, end); p < end - 4; p++) if (entries[p] === SEPARATOR) return true;
  return false;
}

/** The first of each run of equal keys among sorted entries, moved to the front of their buffer. */
export function withoutRepeats(entries: Buffer): Buffer {
  const view = viewOf(entries);
  let kept = -1;
  let length = 0;
  for (let at = 0, size = 0; at < entries.length; at += size) {
    size = sizeOf(view, at);
    if (kept < 0 || compareEntryKeys(view, kept, view, at) !== 0) {
      if (length < at) entries.copyWithin(length, at, at + size);
      kept = length;
      length += size;
      continue;
    }
    const other = !hasTwoSpellings(entries, view, length) && otherSpelling(entries, view, kept, at);
    if (!other) continue;
    const start = spellingsAt(view, length);
    entries[length - 4] = SEPARATOR;
    length += other.copy(entries, length - 3) + 1;
    view.setInt32(length - 4, length - 4 - start, true);
    view.setInt32(kept, length - kept, true);
  }
  return entries.subarray(0, length);
}

/** Warns once if `-u` treats different texts as equal. */
export class SpellingWatch {
  readonly columns: readonly number[];
  private warned = false;

  private constructor(private readonly keys: readonly SortKey[]) {
    this.columns = keys.map(({ evidence }) => evidence.column);
  }

  /** Returns undefined if no key needs watching. */
  static of(keys: readonly SortKey[], unique: boolean | undefined): SpellingWatch | undefined {
    const watched = unique ? keys.filter((key) => key.equatesTexts) : [];
    return watched.length > 0 ? new SpellingWatch(watched) : undefined;
  }

  /** Warns if the entry at `at`, which is dropped as a duplicate of the one at `kept`, is spelled differently. */
  compare(entries: Buffer, view: DataView, kept: number, at: number): void {
    const other = !this.warned && otherSpelling(entries, view, kept, at);
    const end = kept + sizeOf(view, kept);
    if (other) this.report(entries.toString('utf8', spellingsAt(view, end), end - 4), other.toString());
  }

  /** The records of some entries, moved to the front of their buffer. */
  recordsOf(entries: Buffer): Buffer {
    const view = viewOf(entries);
    let length = 0;
    for (let at = 0, end = 0; at < entries.length; at = end) {
      end = at + sizeOf(view, at);
      const [start, stop] = [at + HEADER_BYTES + keyLengthOf(view, at), spellingsAt(view, end)];
      if (!this.warned && hasTwoSpellings(entries, view, end)) {
        const [first, other] = entries.toString('utf8', stop, end - 4).split(String.fromCharCode(SEPARATOR));
        this.report(first, other);
      }
      entries.copyWithin(length, start, stop);
      length += stop - start;
    }
    return entries.subarray(0, length);
  }

  private report(kept: string, dropped: string): void {
    const [first, other] = [kept, dropped].map((spelling) => spelling.split(String.fromCharCode(END_OF_TEXT)));
    const index = first.findIndex((text, i) => text !== other[i]);
    const { name, column, place } = this.keys[index].evidence;
    const cause = `-u takes ${quote(other[index])} in column ${quote(name)} for a repeat of ${quote(first[index])}`;
    warn(`${cause}; to keep both, give -k ${column + 1}:text`, { file: place.file });
    this.warned = true;
  }
}
