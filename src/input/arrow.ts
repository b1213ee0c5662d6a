// Apache Arrow vectors, known by their shape, so that the package need not be installed.

import type { Members } from './kinds.js';
import type { NumberArray } from './stage.js';

interface Chunk {
  readonly length: number;
  readonly values: NumberArray;
  readonly nullCount: number;
  /** A bit for each value that is present, from bit `offset` on. */
  readonly nullBitmap: Uint8Array;
  readonly offset: number;
}

export interface ArrowVector {
  readonly length: number;
  readonly type: {
    readonly typeId: number;
    readonly bitWidth?: number;
    readonly precision?: number;
    readonly scale?: number;
  };
  readonly data: readonly Chunk[];
  isValid(index: number): boolean;
}

const INTEGER = 2;
const FLOAT = 3;

export function isArrowVector(value: unknown): value is ArrowVector {
  const { data, type, getChildAt } = value as Members;
  return typeof getChildAt === 'function' && Array.isArray(data) && typeof (type as Members)?.typeId === 'number';
}

/** A vector of numbers, read in rising pieces straight from its chunks: some twenty times faster than by its iterator. */
export class ArrowNumbers {
  readonly length: number;
  private chunk = 0;
  private chunkStart = 0;
  private buffer: Float64Array | undefined = undefined;

  private constructor(readonly vector: ArrowVector) {
    this.length = vector.length;
  }

  /** Nothing for any other value, and for half floats and 64-bit integers, which the iterator converts. */
  static of(value: unknown): ArrowNumbers | undefined {
    if (!isArrowVector(value)) return undefined;
    const { typeId, bitWidth = 64, precision = 0 } = value.type;
    return (typeId === INTEGER && bitWidth < 64) || (typeId === FLOAT && precision > 0)
      ? new ArrowNumbers(value)
      : undefined;
  }

  /** The values `from` to before `to`, with NaN for each null. No piece is longer than the first, or outlives the next. */
  slice(from: number, to: number): NumberArray {
    const { data } = this.vector;
    const end = Math.min(to, this.length);
    if (from === 0) this.chunk = this.chunkStart = 0;
    for (let at = from; at < end; ) {
      while (this.chunkStart + data[this.chunk].length <= at) this.chunkStart += data[this.chunk++].length;
      const { length, values, nullCount, nullBitmap, offset } = data[this.chunk];
      const first = at - this.chunkStart;
      const count = Math.min(length - first, end - at);
      if (count === end - from && nullCount === 0) return values.subarray(first, first + count);
      this.buffer ??= new Float64Array(to - from);
      const { buffer } = this;
      buffer.set(values.subarray(first, first + count), at - from);
      for (let i = 0; nullCount > 0 && i < count; i++) {
        const bit = offset + first + i;
        const byte = nullBitmap[bit >>> 3];
        if (byte === 255) i += 7 - (bit & 7);
        else if (((byte >> (bit & 7)) & 1) === 0) buffer[at - from + i] = NaN;
      }
      at += count;
    }
    return this.buffer?.subarray(0, Math.max(end - from, 0)) ?? new Float64Array(0);
  }

  /** What the iterator gives at an index, given what a piece had there. */
  original(value: unknown, index: number): unknown {
    return Number.isNaN(value) && !this.vector.isValid(index) ? null : value;
  }
}
