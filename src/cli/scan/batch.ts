import type { Decode } from '../io/encoding.js';
import type { Place } from '../messages.js';

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;

/** The most records in a batch. Few enough that their bytes and bounds stay in the cache from column to column. */
export const BATCH_RECORDS = 2048;
const BATCH_CELLS = 32_768;

/** The most records in a batch of this width. */
export function batchCapacity(width: number): number {
  return Math.max(1, Math.min(BATCH_RECORDS, Math.floor(BATCH_CELLS / width)));
}

/** Finds records and their cells in bytes. */
export interface Scanner {
  readonly batch: Batch;
  /** The number of the line on which the next record starts. */
  readonly line: number;
  /**
   * Fills the batch with whole records from `from` on, and returns where it stopped. `bytes[end]` is a line feed that
   * is not part of the input. `final` says that no more bytes follow, in which case they end with a line end.
   */
  scan(bytes: Buffer, from: number, end: number, final: boolean): number;
}

/** Some records, as positions in bytes. Everything in it is overwritten by the next scan. */
export class Batch {
  bytes: Buffer = Buffer.alloc(0);
  count = 0;
  width = 0;
  capacity = 0;
  /** Where each record starts, and where it ends, after its line end. */
  readonly starts = new Int32Array(BATCH_RECORDS);
  readonly ends = new Int32Array(BATCH_RECORDS);
  readonly lines = new Float64Array(BATCH_RECORDS);
  /** 1 for a row of nothing but separators. */
  readonly hollow = new Uint8Array(BATCH_RECORDS);
  /** Each cell's start and end, inside any quotes, row by row. A cell that holds escapes has `~end` for its end. */
  bounds = new Int32Array(0);
  /** The records' bytes as Latin-1. Cutting ASCII cells from it is several times faster than decoding each. */
  private latin1: string | undefined;

  constructor(
    readonly file: string,
    width: number,
    readonly decode: Decode,
    private readonly resolveEscapes: (text: string) => string,
  ) {
    this.setWidth(width);
  }

  setWidth(width: number): void {
    this.width = width;
    this.capacity = batchCapacity(width);
    const length = 2 * width * this.capacity;
    if (length > this.bounds.length) this.bounds = new Int32Array(length);
  }

  clear(bytes: Buffer): void {
    this.bytes = bytes;
    this.count = 0;
    this.latin1 = undefined;
  }

  place(row: number): Place {
    return { file: this.file, line: this.lines[row] };
  }

  /** A cell's text, without quotes or padding, and with accents composed. */
  text(row: number, column: number): string {
    const { bytes, bounds } = this;
    const at = 2 * (row * this.width + column);
    const start = bounds[at];
    const end = bounds[at + 1];
    if (start === end) return '';
    let bits = end < 0 ? 0x80 : 0;
    for (let p = start; p < end; p++) bits |= bytes[p];
    if (bits >= 0x80) return this.textAt(start, end);
    const first = this.starts[0];
    this.latin1 ??= bytes.toString('latin1', first, this.ends[this.count - 1]);
    const text = this.latin1.slice(start - first, end - first);
    return bytes[start] > SPACE && bytes[end - 1] > SPACE ? text : text.trim();
  }

  /** As `text`, for a cell's two bounds. The result keeps no other text alive. */
  textAt(start: number, end: number): string {
    const raw = this.decode(this.bytes, start, end < 0 ? ~end : end);
    return (end < 0 ? this.resolveEscapes(raw) : raw).trim().normalize();
  }
}
