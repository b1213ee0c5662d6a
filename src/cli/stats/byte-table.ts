import { ByteStrings } from '../cells/byte-strings.js';
import { grown } from '../grow.js';

/** A slot is two words, a length from 1, and a number. Up to eight bytes are those words, and need no other look. */
const SLOT = 4;

/** The bits of a word that its first 0 to 4 bytes take. */
const MASKS = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1);

/** Differs from run to run, so that no file collides by design. Results do not depend on it. */
const SEED = (Math.random() * 2 ** 30) | 0;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function spread(first: number, second: number): number {
  return mix(mix(mix(SEED, first), second), 0);
}

/** A hash table in typed arrays that numbers its keys from 0. They are pairs of integers, or all are strings of bytes. */
export class ByteTable {
  count = 0;
  /** The keys that are strings. */
  readonly strings = new ByteStrings();
  /** Open addressing, at most half full. */
  private slots = new Int32Array(256 * SLOT);

  /** The number of a range of a padded buffer. One that is new is added if `adding`, and otherwise gives -1. */
  find(words: DataView, start: number, end: number, adding: boolean): number {
    const { slots } = this;
    const length = end - start;
    const first = words.getInt32(start, true) & MASKS[Math.min(length, 4)];
    let second = 0;
    if (length > 8) {
      for (let p = start + 4; p < end - 4; p += 4) second = mix(second + SEED, words.getInt32(p, true));
      second = mix(second, words.getInt32(end - 4, true));
    } else if (length > 4) second = words.getInt32(start + 4, true) & MASKS[length - 4];
    const mask = slots.length - 1;
    let at = (spread(first, second) * SLOT) & mask;
    for (; slots[at + 2] !== 0; at = (at + SLOT) & mask) {
      if (slots[at] !== first || slots[at + 1] !== second || slots[at + 2] !== length + 1) continue;
      if (length <= 8 || this.matches(slots[at + 3], words, start, length)) return slots[at + 3];
    }
    if (!adding) return -1;
    this.strings.add(words, start, end);
    return this.fill(at, first, second, length + 1);
  }

  /** The number of a pair, which is added if it is new. */
  pair(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (spread(first, second) * SLOT) & mask;
    for (; slots[at + 2] !== 0; at = (at + SLOT) & mask) {
      if (slots[at] === first && slots[at + 1] === second) return slots[at + 3];
    }
    return this.fill(at, first, second, 1);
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
    if (2 * SLOT * this.count > slots.length) this.grow();
    return this.count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * (old.length < 2 ** 22 ? 4 : 2));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let at = (spread(old[from], old[from + 1]) * SLOT) & mask;
      while (slots[at + 2] !== 0) at = (at + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) slots[at + i] = old[from + i];
    }
    this.slots = slots;
  }
}

/** Numbers pairs of numbers, and remembers each pair. */
export class Pairs {
  firsts = new Int32Array(0);
  seconds = new Int32Array(0);
  private readonly table = new ByteTable();

  get count(): number {
    return this.table.count;
  }

  /** Writes the number of each of `count` pairs to `into`, which may be one of the two lists. */
  combine(firsts: Int32Array, seconds: Int32Array, count: number, into: Int32Array): void {
    const { table } = this;
    this.firsts = grown(this.firsts, table.count + count);
    this.seconds = grown(this.seconds, table.count + count);
    for (let row = 0; row < count; row++) {
      const known = table.count;
      const number = table.pair(firsts[row], seconds[row]);
      if (number === known) {
        this.firsts[number] = firsts[row];
        this.seconds[number] = seconds[row];
      }
      into[row] = number;
    }
  }
}
