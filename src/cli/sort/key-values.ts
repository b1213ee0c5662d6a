import { DecimalKeys, NO_REST } from '../cells/decimal-keys.js';
import { infinitySign, isMissing } from '../cells/numeral.js';
import { isoDay } from '../detect/date-reader.js';
import { INVALID, MISSING, SHORT } from '../detect/number-reader.js';
import type { Place } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { Restart, type SortKey } from './key.js';

/** One key's values for a number of records. */
export interface KeyValues {
  /** Reads a batch into the places from `at` on. */
  read(batch: Batch, at: number): void;
  set(index: number, text: string, place: Place): void;
  clear(): void;
  /** The columns that order the first `count` values. */
  columns(count: number): (Float64Array | readonly unknown[])[];
  /** Writes one value into `row`, as `partsOf(key)` items from `at` on. */
  describe(index: number, row: unknown[], at: number): void;
}

export function partsOf(key: SortKey): number {
  return key.isText ? 1 : 3;
}

class NumberValues implements KeyValues {
  protected readonly keys: DecimalKeys;

  constructor(
    protected readonly key: SortKey,
    capacity: number,
  ) {
    this.keys = new DecimalKeys(capacity);
  }

  read(batch: Batch, at: number): void {
    const { key, keys } = this;
    const { numbers } = key;
    const { heads } = keys;
    for (let row = 0; row < batch.count; row++) {
      const reading = numbers.read(batch, row);
      if (reading === SHORT) heads[at + row] = numbers.double();
      else if (reading === INVALID) this.set(at + row, batch.text(row, key.column), batch.place(row));
      else keys.set(at + row, numbers, reading);
      if (reading !== MISSING) key.hasValues = true;
    }
  }

  set(index: number, text: string, place: Place): void {
    const { key, keys } = this;
    const reading = key.numbers.readText(text, place);
    if (reading !== INVALID) keys.set(index, key.numbers, reading);
    else keys.heads[index] = (infinitySign(text) || key.reject(text, place)) * Infinity;
  }

  clear(): void {
    this.keys.clear();
  }

  columns(count: number): (Float64Array | string[])[] {
    return this.keys.columns(count);
  }

  describe(index: number, row: unknown[], at: number): void {
    const { heads, tails, rests } = this.keys;
    row[at] = heads[index];
    row[at + 1] = tails?.[index] ?? 0;
    row[at + 2] = rests?.get(index) ?? NO_REST;
  }
}

/** A date is kept as a number whose head is its seconds and whose tail is their fraction. */
class DateValues extends NumberValues {
  override read(batch: Batch, at: number): void {
    const { bytes, bounds, width } = batch;
    const { key } = this;
    for (let row = 0, cell = 2 * key.column; row < batch.count; row++, cell += 2 * width) {
      const seconds = isoDay(bytes, bounds[cell], bounds[cell + 1]);
      if (Number.isNaN(seconds)) this.set(at + row, batch.text(row, key.column), batch.place(row));
      else {
        this.keys.heads[at + row] = seconds;
        key.hasValues = true;
      }
    }
  }

  override set(index: number, text: string, place: Place): void {
    const { key, keys } = this;
    keys.heads[index] = NaN;
    if (isMissing(text)) return;
    const { order } = key.dates;
    const instant = key.dates.read(text, place) ?? key.reject(text, place);
    if (key.dates.order !== order) throw new Restart();
    keys.heads[index] = instant.seconds;
    keys.setTail(index, instant.fraction);
    key.hasValues = true;
  }
}

class TextValues implements KeyValues {
  private readonly texts: (string | null)[] = [];

  constructor(private readonly column: number) {}

  read(batch: Batch, at: number): void {
    const { texts, column } = this;
    for (let row = 0; row < batch.count; row++) texts[at + row] = batch.hollow[row] ? null : batch.text(row, column);
  }

  set(index: number, text: string): void {
    this.texts[index] = text;
  }

  clear(): void {
    this.texts.length = 0;
  }

  columns(): (string | null)[][] {
    return [this.texts];
  }

  describe(index: number, row: unknown[], at: number): void {
    row[at] = this.texts[index];
  }
}

/** Room for `capacity` values of a key, in its present type. They are to be filled in order. */
export function valuesFor(key: SortKey, capacity: number): KeyValues {
  if (key.isText) return new TextValues(key.column);
  return key.type === 'num' ? new NumberValues(key, capacity) : new DateValues(key, capacity);
}
