import { ByteStrings } from '../cells/byte-strings.js';
import { PREFETCH_COUNT, prefetchItems } from '../prefetch-items.js';
import { SPACE } from '../scan/plan.js';

/**
 * A slot is four 32-bit words: two for the key, the length plus 1 (0 if the slot is free), and the string's number. A
 * string of up to eight bytes fits in the key, so it needs no further comparison.
 */
const SLOT = 4;

/** Masks for the first 0 to 4 bytes of a word. */
const MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1);

/** Random, so that no file can be crafted to cause collisions. Results do not depend on it. */
const SEED = (Math.random() * 2 ** 30) | 0;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(first: number, second: number): number {
  return mix(mix(SEED, first) + second, SEED);
}

function firstWord(words: DataView, start: number, length: number): number {
  return words.getInt32(start, true) & (length > 3 ? -1 : MASKS[length]);
}

/** The next four bytes of a string of up to eight, and a hash of all but the first four of a longer one. */
function secondWord(words: DataView, start: number, length: number): number {
  if (length <= 4) return 0;
  if (length <= 8) return words.getInt32(start + 4, true) & MASKS[length - 4];
  let hash = SEED;
  for (let i = 4; i < length - 4; i += 4) hash = mix(hash, words.getInt32(start + i, true));
  return mix(hash, words.getInt32(start + length - 4, true));
}

/** Whether a cell's bytes need no decoding or trimming: ASCII with no whitespace at either end. */
function isPlain(words: DataView, start: number, length: number): boolean {
  if (length <= 0 || words.getUint8(start) <= SPACE || words.getUint8(start + length - 1) <= SPACE) return false;
  let bits = 0;
  for (let i = 0; i < length; i += 4) bits |= firstWord(words, start + i, length - i);
  return (bits & 0x80808080) === 0;
}

/** Strings in a padded buffer. A row's string runs from `bounds[row * stride]` to the next bound. */
interface Strings {
  readonly words: DataView;
  readonly bounds: Int32Array;
  readonly stride: number;
}

/** A table of more words than this does not fit in the L2 cache. */
const MAX_CACHED_WORDS = 1 << 16;

/** Scratch for a group of look-ups: each one's slot index, and the first three words that its slot should hold. */
const pending = new Int32Array(4 * PREFETCH_COUNT);

/** A hash table in typed arrays that gives each distinct byte string a number, counting from 0. */
export class ByteTable {
  count = 0;
  readonly strings = new ByteStrings();
  /** Open addressing. While it fits in the cache it is at most a third full. */
  private slots = new Int32Array(16 * SLOT);

  /** The number of the string in a range of a padded buffer. A new one is added if `adding`, and otherwise gives -1. */
  find(words: DataView, start: number, end: number, adding: boolean): number {
    if (adding) this.reserve(this.count + 1);
    const { slots } = this;
    const length = end - start;
    const first = firstWord(words, start, length);
    const second = secondWord(words, start, length);
    const mask = slots.length - 1;
    let at = (hashOf(first, second) << 2) & mask;
    for (; slots[at + 2] !== 0; at = (at + SLOT) & mask) {
      if (slots[at] !== first || slots[at + 1] !== second || slots[at + 2] !== length + 1) continue;
      if (length <= 8 || this.matches(slots[at + 3], words, start, length)) return slots[at + 3];
    }
    if (!adding) return -1;
    this.strings.add(words, start, end);
    return this.fill(at, first, second, length + 1);
  }

  /**
   * Writes the number of the string in each of `rows`, adding new strings. If `resolve` is given, it supplies the
   * number of each unknown string that fails `isPlain`, which includes any that holds escapes.
   */
  findAll(
    { words, bounds, stride }: Strings,
    rows: Int32Array,
    into: Int32Array,
    resolve?: (start: number, end: number) => number,
  ): void {
    for (let from = 0; from < rows.length; from += PREFETCH_COUNT) {
      const count = Math.min(rows.length - from, PREFETCH_COUNT);
      this.reserve(this.count + count);
      const { slots } = this;
      const mask = slots.length - 1;
      for (let i = 0; i < count; i++) {
        const cell = rows[from + i] * stride;
        const start = bounds[cell];
        const length = Math.max(bounds[cell + 1] - start, -1);
        const first = firstWord(words, start, Math.max(length, 0));
        const second = secondWord(words, start, length);
        pending[i] = (hashOf(first, second) << 2) & mask;
        pending[PREFETCH_COUNT + i] = first;
        pending[2 * PREFETCH_COUNT + i] = second;
        pending[3 * PREFETCH_COUNT + i] = length + 1;
      }
      if (slots.length > MAX_CACHED_WORDS) prefetchItems(slots, pending, 0, count, 1);
      for (let i = 0; i < count; i++) {
        const row = rows[from + i];
        const start = bounds[row * stride];
        const first = pending[PREFETCH_COUNT + i];
        const second = pending[2 * PREFETCH_COUNT + i];
        const size = pending[3 * PREFETCH_COUNT + i];
        let at = pending[i];
        for (; slots[at + 2] !== 0; at = (at + SLOT) & mask) {
          if ((slots[at] ^ first) | (slots[at + 1] ^ second) | (slots[at + 2] ^ size)) continue;
          if (size <= 9 || this.matches(slots[at + 3], words, start, size - 1)) break;
        }
        if (slots[at + 2] !== 0) into[row] = slots[at + 3];
        else if (resolve && !isPlain(words, start, size - 1)) into[row] = resolve(start, bounds[row * stride + 1]);
        else {
          this.strings.add(words, start, start + size - 1);
          into[row] = this.fill(at, first, second, size);
        }
      }
    }
  }

  private matches(number: number, words: DataView, start: number, length: number): boolean {
    const own = this.strings.words;
    const at = this.strings.offsets[number];
    for (let i = 4; i < length - 4; i += 4)
      if (own.getInt32(at + i, true) !== words.getInt32(start + i, true)) return false;
    return own.getInt32(at + length - 4, true) === words.getInt32(start + length - 4, true);
  }

  private fill(at: number, first: number, second: number, length: number): number {
    const { slots } = this;
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = length;
    slots[at + 3] = this.count++;
    return this.count - 1;
  }

  /** Grows the table to hold `count` strings. */
  private reserve(count: number): void {
    const old = this.slots;
    let { length } = old;
    while ((length > MAX_CACHED_WORDS ? 1.25 : 3) * SLOT * count > length) length *= length < 2 ** 22 ? 4 : 2;
    if (length === old.length) return;
    // The fill looks redundant, but a new page that is read before it is written costs two page faults.
    const slots = new Int32Array(length).fill(0);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let at = (hashOf(old[from], old[from + 1]) << 2) & mask;
      while (slots[at + 2] !== 0) at = (at + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) slots[at + i] = old[from + i];
    }
    this.slots = slots;
  }
}
