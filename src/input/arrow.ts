// Apache Arrow vectors, recognised by their shape, so that the package need not be installed.

import type { AnyObject, NumberArray } from './key-types.js';

interface Chunk {
  readonly length: number;
  readonly values: NumberArray;
  readonly nullCount: number;
  /** A bit for each value that is present, from bit `offset` on. */
  readonly nullBitmap: Uint8Array;
  readonly offset: number;
  getValid(index: number): boolean;
}

interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly precision?: number;
  readonly scale?: number;
  /** The type of a dictionary's values. */
  readonly dictionary?: ArrowType;
  /** The fields of a struct, or the one element of a list. */
  readonly children?: readonly { readonly name: string; readonly type: ArrowType }[] | null;
}

export interface ArrowVector {
  readonly length: number;
  readonly type: ArrowType;
  readonly data: readonly Chunk[];
  isValid(index: number): boolean;
}

const INTEGER = 2;
const FLOAT = 3;
const DECIMAL = 7;
const STRUCT = 13;

function isArrowVector(value: unknown): value is ArrowVector {
  const { data, type, getChildAt } = value as AnyObject;
  return typeof getChildAt === 'function' && Array.isArray(data) && typeof (type as AnyObject)?.typeId === 'number';
}

/** Whether a value is a vector whose chunks store plain numbers, unlike those of half floats and 64-bit integers. */
export function isArrowNumbers(value: unknown): value is ArrowVector {
  if (!isArrowVector(value)) return false;
  const { typeId, bitWidth = 64, precision = 0 } = value.type;
  return (typeId === INTEGER && bitWidth < 64) || (typeId === FLOAT && precision > 0);
}

/** The scale of the Decimal field that a name or dotted name selects in a type; 0 if that is not a Decimal. */
function scaleAt(outer: ArrowType | undefined, name?: string): number {
  const type = outer?.dictionary ?? outer;
  if (name === undefined) return (type?.typeId === DECIMAL && type.scale) || 0;
  const field = (step: string) => type?.children?.find((child) => type.typeId !== STRUCT || child.name === step)?.type;
  const [, head, rest] = /^(.*?)\.(.*)/.exec(name) ?? [];
  return (type?.typeId === STRUCT && scaleAt(field(name))) || scaleAt(field(head ?? name), rest);
}

export function isDecimalVector(value: unknown): boolean {
  return isArrowVector(value) && value.type.typeId === DECIMAL;
}

/**
 * The error for a Decimal cell that was read without its scale; undefined if the scale is 0. The scale is in the type
 * of the vector, or of the Table row that the cell was read from by name. A key function is trusted to apply the scale.
 */
export function scaleError(what: string, data: unknown, item: unknown, key: unknown): TypeError | undefined {
  const name = key === undefined ? undefined : String(key);
  const owner = (name === undefined ? data : (item as AnyObject)[Symbol.for('parent')]) as AnyObject | undefined;
  const scale = typeof key !== 'function' && scaleAt(owner?.type as ArrowType | undefined, name);
  if (!scale) return undefined;
  const cell =
    name === undefined ? 'x' : /^(\.[a-z_]\w*)+$/i.test(`.${name}`) ? `x.${name}` : `x[${JSON.stringify(name)}]`;
  const read = `(x) => ${cell} && Number(${cell} + 'e${-scale}')`;
  return new TypeError(`${what} is an Arrow Decimal of scale ${scale}, which its cells lack; read them with ${read}`);
}

/** The values of a numeric vector, as its iterator would yield them. */
export function arrowToArray({ data }: ArrowVector): unknown[] {
  const items: unknown[] = [];
  for (const chunk of data) {
    const { length, values, nullCount } = chunk;
    for (let i = 0; i < length; i++) items.push(nullCount === 0 || chunk.getValid(i) ? values[i] : null);
  }
  return items;
}

const WIDE = /* @__PURE__ */ Symbol.for('isArrowBigNum');

/** Whether a value is a cell of 128 bits or more, which Arrow gives as a typed array of 32-bit words. */
export function isWideInteger(value: unknown): value is Uint32Array {
  return ArrayBuffer.isView(value) && WIDE in value;
}

/** A wide integer as a bigint, and any other value as it is. */
export function wideToBigint(value: unknown): unknown {
  if (!isWideInteger(value)) return value;
  const bits = value.reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n);
  return (value as unknown as AnyObject).signed ? BigInt.asIntN(32 * value.length, bits) : bits;
}

/** Reads a numeric vector in ascending slices, straight from its chunks: some twenty times faster than its iterator. */
export class ArrowNumbers {
  readonly length: number;
  private chunk = 0;
  private chunkStart = 0;
  private buffer: Float64Array | undefined = undefined;

  constructor(readonly vector: ArrowVector) {
    this.length = vector.length;
  }

  /**
   * The values `from` to before `to`, with NaN for each null. No slice may be longer than the first, and each is valid
   * only until the next call, because they share a buffer.
   */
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

  /** The value that the iterator would yield at `index`, given the value in a slice: it turns NaN back into null. */
  original(value: unknown, index: number): unknown {
    return Number.isNaN(value) && !this.vector.isValid(index) ? null : value;
  }
}
