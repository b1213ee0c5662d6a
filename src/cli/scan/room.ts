import { MAX_COLUMNS } from '../limits.js';

/** Words are read and written whole, so every buffer of records has this many more bytes behind it. */
export const PADDING = 64;

export function paddedBuffer(length: number): Buffer {
  return Buffer.allocUnsafeSlow(length + PADDING).subarray(0, length);
}

/** A view of a padded buffer, padding included. */
export function paddedView(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length + PADDING);
}

const SCRATCH_BYTES = 16_384;

/** The exports of kernels/shared/text.ts. */
export type TextKernel = Record<
  'scanRows' | 'scanNumbers' | 'findRepeats',
  (...addressesAndSettings: number[]) => number
>;

/** The arrays of a batch. They lie in one buffer, which threads can share. */
export class Room {
  readonly lines: Float64Array;
  readonly integers: Float64Array;
  readonly lows: Float64Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly bounds: Int32Array;
  /** For the kernel's own use. */
  readonly scratch: Uint8Array;
  readonly scales: Uint8Array;
  readonly hollow: Uint8Array;
  /** It is there where the arrays, and the bytes that they describe, lie in its memory. */
  kernel: TextKernel | undefined;

  constructor(
    readonly rows: number,
    readonly cells: number,
    memory: ArrayBufferLike = new ArrayBuffer(Room.bytesFor(rows, cells)),
    offset = 0,
  ) {
    const after = (array: ArrayBufferView) => array.byteOffset + array.byteLength;
    this.lines = new Float64Array(memory, offset, rows);
    this.integers = new Float64Array(memory, after(this.lines), cells);
    this.lows = new Float64Array(memory, after(this.integers), cells);
    this.starts = new Int32Array(memory, after(this.lows), rows);
    this.ends = new Int32Array(memory, after(this.starts), rows);
    this.bounds = new Int32Array(memory, after(this.ends), 2 * cells);
    this.scratch = new Uint8Array(memory, after(this.bounds), SCRATCH_BYTES);
    this.scales = new Uint8Array(memory, after(this.scratch), cells);
    this.hollow = new Uint8Array(memory, after(this.scales), rows);
  }

  static bytesFor(rows: number, cells: number): number {
    return 17 * rows + 25 * cells + SCRATCH_BYTES;
  }
}

/** No batch has more records, or more cells, than this. */
export const MOST_ROWS = 65_536;
export const MOST_CELLS = 131_072;

/** The most records in any batch of this width. */
export function batchCapacity(width: number): number {
  return Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width));
}

/** Room for one record of any width, and for as many short ones as stay in the cache from column to column. */
export function smallRoom(): Room {
  return new Room(2048, MAX_COLUMNS);
}

/** Copies a range, and returns its length. Where either side is shared, this is 20 times as fast as `Buffer.copy`. */
export function copyBytes(source: Buffer, start: number, end: number, target: Buffer, at: number): number {
  if (end > start) target.fill(source.subarray(start, end), at, at + end - start);
  return end - start;
}
