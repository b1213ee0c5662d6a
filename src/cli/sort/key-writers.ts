// Encodes each key of a record as bytes that sort as its value does. A descending key has every bit flipped, and a
// missing one is all zeros or all ones.

import { writeUnits } from '../../engine/strings/writers.js';
import { collationKey, type NamedCollation } from '../../order/collate.js';
import { typeNamed } from '../cells/all-types.js';
import { encodeText, isComposed, isPadded } from '../cells/byte-strings.js';
import type { CellType } from '../cells/cell-type.js';
import type { CellPlan } from '../cells/cells.js';
import { DecimalKeys, NO_REST } from '../cells/decimal-keys.js';
import { isPresent } from '../cells/missing.js';
import { cellsOf } from '../cells/parse.js';
import { TEXT } from '../cells/text.js';
import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import type { EntryBuffer } from './entries.js';

/** How one key is read, as far as that is known. It is plain data. */
export interface KeyPlan {
  readonly column: number;
  readonly type: string;
  readonly descending: boolean;
  /** For a type whose cells are parsed into numbers: the plan for that, and whether any cell has had a value yet. */
  readonly cells: CellPlan | undefined;
  readonly hasValues: boolean;
  /** Whether the blanks around a cell are part of its text. */
  readonly padded: boolean;
  readonly na: readonly string[];
}

/** The first row whose cell does not fit a key that is ordered by its text, such as a version; or -1. */
export function firstInvalidRow(batch: Batch, { column, type, na }: KeyPlan): number {
  const fits = type === TEXT.name ? undefined : (typeNamed(type).accepts ?? typeNamed(type).fits);
  for (let row = 0; fits && row < batch.count; row++) {
    const text = batch.text(row, column);
    if (!fits(text) && isPresent(text) && !na.includes(text)) return row;
  }
  return -1;
}

export interface KeyWriter {
  /** Moves on to a new batch. The plan must be able to read all its cells. */
  use(batch: Batch, plan: KeyPlan): void;
  write(row: number, out: EntryBuffer): void;
}

/** Added to each byte of a text, which frees 1 to mark its end, and 0 and 255 for a missing key. */
const SHIFT = 2;
const TEXT_END = 1;

function writeText(text: Uint8Array, start: number, end: number, flip: number, out: EntryBuffer): void {
  out.reserve(end - start + 1);
  const { bytes } = out;
  let at = out.length;
  for (let p = start; p < end; p++) bytes[at++] = (text[p] + SHIFT) ^ flip;
  bytes[at] = TEXT_END ^ flip;
  out.length = at + 1;
}

/** Writes the double that is `step` ulps further from zero than `x`, as bytes that sort as its value does. */
function writeDouble(x: number, step: number, flip: number, out: EntryBuffer): void {
  out.reserve(8);
  const { words, length: at } = out;
  words.setFloat64(at, x + 0);
  const high = words.getInt32(at);
  const low = (words.getInt32(at + 4) + step) | 0;
  const negative = high >> 31;
  words.setInt32(at, (high + (low === 0 ? step : 0)) ^ (negative | 0x80000000) ^ flip);
  words.setInt32(at + 4, low ^ negative ^ flip);
  out.length = at + 8;
}

/** Numbers, and all that is ordered as one: dates, times and sizes. */
class NumberWriter implements KeyWriter {
  private readonly keys = new DecimalKeys(0);

  constructor(
    private readonly flip: number,
    private readonly missing: number,
  ) {}

  use(batch: Batch, plan: KeyPlan): void {
    const { keys } = this;
    keys.reserve(batch.count);
    keys.clear(batch.count);
    keys.read(cellsOf(batch, plan.cells as CellPlan), 0);
  }

  write(row: number, out: EntryBuffer): void {
    const { keys, flip } = this;
    const head = keys.heads[row];
    if (Number.isNaN(head)) {
      out.reserve(8);
      out.words.setInt32(out.length, this.missing);
      out.words.setInt32(out.length + 4, this.missing);
      out.length += 8;
    } else if (!keys.extras || keys.isShortAt(row)) writeDouble(head, 0, flip, out);
    else {
      // Decimals of 15 digits are over four doubles apart, so the next double can signal that more digits follow.
      writeDouble(head, 1, flip, out);
      writeDouble(keys.tails?.[row] ?? 0, 0, flip, out);
      const rest = keys.rests ? Buffer.from(keys.rests.get(row) ?? NO_REST) : NO_REST_BYTES;
      writeText(rest, 0, rest.length, flip, out);
    }
  }
}

const NO_REST_BYTES = Buffer.from(NO_REST);

/**
 * Writes text keys under a collation. UTF-8 already sorts by code point, so in that order most cells are copied as
 * bytes, without being decoded.
 */
class TextKeyWriter implements KeyWriter {
  private batch!: Batch;
  private plan!: KeyPlan;

  constructor(
    private readonly flip: number,
    private readonly missing: number,
    private readonly type: CellType,
  ) {}

  use(batch: Batch, plan: KeyPlan): void {
    this.batch = batch;
    this.plan = plan;
  }

  write(row: number, out: EntryBuffer): void {
    const { bytes, bounds, width, isBlankRow, unicode } = this.batch;
    const { column, padded } = this.plan;
    let start = bounds[2 * (row * width + column)];
    let end = bounds[2 * (row * width + column) + 1];
    while (!padded && start < end && bytes[start] === SPACE) start++;
    while (!padded && start < end && bytes[end - 1] === SPACE) end--;
    const needsNoTrim = end >= start && (padded || !isPadded(bytes, start, end));
    if (isBlankRow[row]) this.writeKey(undefined, out);
    else if (this.type !== TEXT) {
      const { sortKey, collate } = this.type;
      const text = this.batch.text(row, column);
      if (sortKey) this.writeKey(this.plan.na.includes(text) ? undefined : sortKey(text), out);
      else this.writeKey(collationKey(text, collate as NamedCollation), out);
    } else if (needsNoTrim && this.writeAscii(start, end - start, out)) return;
    else if (needsNoTrim && isComposed(bytes, start, end, unicode)) writeText(bytes, start, end, this.flip, out);
    else {
      const text = encodeText(this.batch.textAt(start, end, padded));
      writeText(text, 0, text.length, this.flip, out);
    }
  }

  private writeKey(key: string | undefined, out: EntryBuffer): void {
    if (key === undefined) {
      out.reserve(1);
      out.bytes[out.length++] = this.missing;
      return;
    }
    if (units.length < 3 * key.length) units = new Uint8Array(6 * key.length);
    writeText(units, 0, writeUnits(key, units, 0), this.flip, out);
  }

  /** Writes four bytes at a time. False, with nothing written, if they are not all ASCII. */
  private writeAscii(start: number, length: number, out: EntryBuffer): boolean {
    out.reserve(length + 1);
    const { flip } = this;
    const source = this.batch.words;
    const { words, length: at } = out;
    let bits = 0;
    let i = 0;
    for (; i + 4 <= length; i += 4) {
      const word = source.getInt32(start + i, true);
      bits |= word;
      words.setInt32(at + i, (word + SHIFT * 0x01010101) ^ flip, true);
    }
    const last = source.getInt32(start + i, true) & ((1 << (8 * (length - i))) - 1);
    if ((bits | last) & 0x80808080) return false;
    words.setInt32(at + i, (last + SHIFT * 0x01010101) ^ flip, true);
    words.setInt8(at + length, TEXT_END ^ flip);
    out.length = at + length + 1;
    return true;
  }
}

let units = new Uint8Array(0);

export function keyWriterFor({ type, descending, cells }: KeyPlan, missing: 'first' | 'last'): KeyWriter {
  const [flip, filler] = [descending ? -1 : 0, missing === 'last' ? -1 : 0];
  return cells ? new NumberWriter(flip, filler) : new TextKeyWriter(flip, filler, typeNamed(type));
}
