import { MAX_COLUMNS } from '../limits.js';

/** Bytes are read and written a word at a time, so every buffer of records is followed by this many spare bytes. */
export const PADDING = 64;

export function paddedBuffer(length: number): Buffer {
  return Buffer.allocUnsafeSlow(length + PADDING).subarray(0, length);
}

/** A view of a padded buffer, padding included. */
export function paddedView(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length + PADDING);
}

/** The limits on a batch's records and cells. With this many records, its arrays stay in cache between columns. */
export const MAX_ROWS = 4096;
const MAX_CELLS = 4 * MAX_COLUMNS;

/** The kernel writes up to this many items past the end of a batch. */
const SLACK = 80;

/** The arrays of a batch, in one buffer. Pages cost nothing until they are touched. */
export class BatchBuffers {
  readonly lines: Float64Array;
  readonly integers: Float64Array;
  readonly tails: Float64Array;
  readonly doubles: Float64Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly bounds: Int32Array;
  readonly scales: Uint8Array;
  readonly isBlankRow: Uint8Array;

  constructor(
    readonly rows: number = MAX_ROWS,
    readonly cells: number = MAX_CELLS,
    memory: ArrayBufferLike = new ArrayBuffer(BatchBuffers.bytesFor(rows, cells)),
    offset = 0,
  ) {
    const after = (array: ArrayBufferView) => array.byteOffset + array.byteLength;
    this.lines = new Float64Array(memory, offset, rows + SLACK);
    this.integers = new Float64Array(memory, after(this.lines), cells);
    this.tails = new Float64Array(memory, after(this.integers), cells);
    this.doubles = new Float64Array(memory, after(this.tails), cells);
    this.starts = new Int32Array(memory, after(this.doubles), rows);
    this.ends = new Int32Array(memory, after(this.starts), rows + SLACK);
    this.bounds = new Int32Array(memory, after(this.ends), 2 * (cells + SLACK));
    this.scales = new Uint8Array(memory, after(this.bounds), cells);
    this.isBlankRow = new Uint8Array(memory, after(this.scales), rows);
  }

  static bytesFor(rows = MAX_ROWS, cells = MAX_CELLS): number {
    return 17 * rows + 33 * cells + 20 * SLACK;
  }
}

/** Buffers large enough for one record of any width, or for many narrow ones. */
export function smallBuffers(): BatchBuffers {
  return new BatchBuffers(MAX_ROWS / 2, MAX_COLUMNS);
}

/** Copies a range, and returns its length. Where either side is shared, this is 20 times as fast as `Buffer.copy`. */
export function copyBytes(source: Uint8Array, start: number, end: number, target: Buffer, at: number): number {
  if (end > start) target.fill(source.subarray(start, end), at, at + end - start);
  return end - start;
}

/** A typed array's bytes. A `Buffer` that was sent from another thread has become a plain array. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
