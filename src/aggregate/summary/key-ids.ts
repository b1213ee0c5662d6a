import { isMissing } from '../../order/missing.js';
import { isDate } from '../../order/value-kinds.js';

/** A `Map` of up to this many strings stays in the processor's cache, so nothing else is faster. */
const MAX_UNCACHED_STRINGS = 8192;

/** With more strings, a direct-mapped cache is tried first. It has at least this many slots for each, up to a limit. */
const SLOTS_PER_STRING = 8;
const MAX_SLOTS = 2_097_152;

/** A hash of a string's length, its first character and its last twelve. */
function wideHash(text: string): number {
  const { length } = text;
  let hash = length > 12 ? length + (text.charCodeAt(0) << 8) : 0;
  for (let i = length > 12 ? length - 12 : 0; i < length; i++) hash = (Math.imul(hash, 131) + text.charCodeAt(i)) | 0;
  return Math.imul(hash, 0x9e3779b1) >>> 11;
}

/** Gives the keys of one column integer ids, so that two share an id only if they tie. All missing keys have id 0. */
export class KeyIds {
  private count = 1;
  private readonly primitives = new Map<unknown, number>();
  private readonly times = new Map<number, number>();
  /** The string that was last seen in each slot, and its id. */
  private strings: (string | undefined)[] = [];
  private numbers = new Int32Array(0);

  /** Without `datesByTime`, dates have to be compared. */
  constructor(private readonly datesByTime: boolean) {}

  /** A key's id, or -1 for an object that has to be compared. */
  of(key: unknown): number {
    if (typeof key !== 'object' || key === null) return this.primitives.get(key) ?? this.add(this.primitives, key);
    if (isMissing(key)) return 0;
    if (!isDate(key) || !this.datesByTime) return -1;
    return this.times.get(key.getTime()) ?? this.add(this.times, key.getTime());
  }

  /** Writes the ids of the keys from `from` to before `to`. Each step is its own loop, so that cache misses overlap. */
  ofAll(keys: readonly unknown[], from: number, to: number, into: Int32Array): void {
    if (this.count <= MAX_UNCACHED_STRINGS || to - from < 16 || typeof keys[from] !== 'string') {
      const { primitives } = this;
      for (let row = from; row < to; row++) into[row] = primitives.get(keys[row]) ?? this.of(keys[row]);
      return;
    }
    const { strings, numbers } = this.cache();
    const mask = strings.length - 1;
    for (let row = from; row < to; row++) {
      const key = keys[row];
      into[row] = typeof key !== 'string' ? 0 : wideHash(key) & mask;
    }
    // JavaScript has no prefetch. Storing what was read keeps the compiler from dropping those reads.
    let touched = 0;
    for (let row = from; row < to; row++) touched += (strings[into[row]]?.length ?? 0) + numbers[into[row]];
    numbers[strings.length] = touched;
    for (let row = from; row < to; row++) {
      const key = keys[row];
      const slot = into[row];
      const known = strings[slot];
      if (typeof key !== 'string') into[row] = this.of(key);
      else if (known !== undefined && known === key) into[row] = numbers[slot];
      else {
        strings[slot] = key;
        into[row] = numbers[slot] = this.of(key);
      }
    }
  }

  private cache(): { strings: (string | undefined)[]; numbers: Int32Array } {
    let slots = Math.max(this.strings.length, 16 * MAX_UNCACHED_STRINGS);
    while (slots < MAX_SLOTS && slots < SLOTS_PER_STRING * this.count) slots = Math.min(4 * slots, MAX_SLOTS);
    if (slots > this.strings.length) {
      this.strings = new Array(slots).fill(undefined);
      this.numbers = new Int32Array(slots + 1);
    }
    return { strings: this.strings, numbers: this.numbers };
  }

  private add<Key>(map: Map<Key, number>, key: Key): number {
    const number = isMissing(key) ? 0 : this.count++;
    map.set(key, number);
    return number;
  }
}
