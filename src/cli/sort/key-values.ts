import type { GivenColumn } from '../../engine/argsort-columns.js';
import { ByteStrings, encodeText, isComposed, isPadded } from '../cells/byte-strings.js';
import { DecimalKeys, NO_REST } from '../cells/decimal-keys.js';
import { isPresent } from '../cells/missing.js';
import { TEXT } from '../cells/text.js';
import type { ColumnReader } from '../detect/column-reader.js';
import type { Evidence } from '../detect/evidence.js';
import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import type { SortKey } from './key.js';

/** One key's values for a number of records. */
export interface KeyValues {
  /** For a key of numbers, a double for each value that orders as it does, but for ties. */
  readonly heads?: Float64Array;
  /** How many items of a row `describe` writes. */
  readonly parts: number;
  /** Reads a batch into the places from `at` on. */
  read(batch: Batch, at: number): void;
  clear(): void;
  /** The columns that order the first `count` values. */
  columns(count: number): GivenColumn['keys'][];
  /** Writes one value into `row`, from `at` on. */
  describe(index: number, row: unknown[], at: number): void;
  /** A quick test for values that lie beyond the first in `row`, in the direction `sign`. It may miss some. */
  beyond(row: readonly unknown[], sign: number): (index: number) => boolean;
}

/** Numbers, and all that is ordered as one: dates, times and sizes. */
class QuantityValues implements KeyValues {
  readonly parts = 3;
  readonly heads: Float64Array;
  private readonly keys: DecimalKeys;

  constructor(
    private readonly key: SortKey,
    private readonly reader: ColumnReader,
    capacity: number,
  ) {
    this.keys = new DecimalKeys(capacity);
    this.heads = this.keys.heads;
  }

  read(batch: Batch, at: number): void {
    this.keys.read(this.reader.read(batch, this.key.reject), at);
  }

  clear(): void {
    this.keys.clear();
  }

  columns(count: number): GivenColumn['keys'][] {
    return this.keys.columns(count);
  }

  describe(index: number, row: unknown[], at: number): void {
    const { heads, tails, rests } = this.keys;
    row[at] = heads[index];
    row[at + 1] = tails?.[index] ?? 0;
    row[at + 2] = rests?.get(index) ?? NO_REST;
  }

  beyond([head]: readonly unknown[], sign: number): (index: number) => boolean {
    const { heads } = this.keys;
    const bound = (head as number) * sign;
    return (index) => heads[index] * sign > bound;
  }
}

/** Text in the order of its code points, which needs no string for a cell. */
class ByteValues implements KeyValues {
  readonly parts = 1;
  private readonly texts = new ByteStrings();
  /** The places of rows that have no content, and so no key. */
  private readonly hollow = new Set<number>();

  constructor(private readonly evidence: Evidence) {}

  read(batch: Batch, at: number): void {
    const { bytes, words, bounds, width, count, hollow, unicode } = batch;
    const { texts } = this;
    const { column, padded } = this.evidence;
    for (let row = 0, cell = 2 * column; row < count; row++, cell += 2 * width) {
      let start = bounds[cell];
      let end = bounds[cell + 1];
      while (!padded && start < end && bytes[start] === SPACE) start++;
      while (!padded && start < end && bytes[end - 1] === SPACE) end--;
      if (isComposed(bytes, start, end, unicode) && (padded || !isPadded(bytes, start, end)))
        texts.add(words, start, end);
      else texts.addText(batch.textAt(start, end, padded));
      if (hollow[row]) this.hollow.add(at + row);
    }
  }

  clear(): void {
    this.texts.count = 0;
    this.hollow.clear();
  }

  columns(count: number): GivenColumn['keys'][] {
    if (this.hollow.size === 0) return [this.texts];
    const present = new Float64Array(count);
    for (const index of this.hollow) present[index] = NaN;
    return [present, this.texts];
  }

  describe(index: number, row: unknown[], at: number): void {
    row[at] = this.hollow.has(index) ? null : this.texts.text(index);
  }

  beyond([text]: readonly unknown[], sign: number): (index: number) => boolean {
    if (text === null || this.hollow.size > 0) return () => false;
    const bound = encodeText(text as string);
    const { bytes, offsets } = this.texts;
    return (index) => {
      const start = offsets[index];
      const length = offsets[index + 1] - start;
      let step = 0;
      for (let i = 0; step === 0 && i < length && i < bound.length; i++) step = bytes[start + i] - bound[i];
      return (step || length - bound.length) * sign > 0;
    };
  }
}

/** Text under a collation. */
class StringValues implements KeyValues {
  readonly parts = 1;
  private readonly texts: (string | null)[] = [];

  constructor(private readonly key: SortKey) {}

  read(batch: Batch, at: number): void {
    const { texts, key } = this;
    const { column, options } = key.evidence;
    const { fits } = key.type;
    for (let row = 0; row < batch.count; row++) {
      const text = batch.text(row, column);
      if (fits && !fits(text) && isPresent(text) && !options.na?.includes(text)) key.reject(text, batch.place(row));
      texts[at + row] = batch.hollow[row] ? null : text;
    }
  }

  clear(): void {
    this.texts.length = 0;
  }

  columns(): GivenColumn['keys'][] {
    return [this.texts];
  }

  describe(index: number, row: unknown[], at: number): void {
    row[at] = this.texts[index];
  }

  beyond(): (index: number) => boolean {
    return () => false;
  }
}

/** Room for `capacity` values of a key, in its present type. They are to be filled in order. */
export function valuesFor(key: SortKey, capacity: number): KeyValues {
  if (key.reader) return new QuantityValues(key, key.reader, capacity);
  return key.type === TEXT ? new ByteValues(key.evidence) : new StringValues(key);
}
