import type { TypedArray } from '../input/key-types.js';
import { IdleMemory } from '../wasm/idle-memory.js';

/** Up to this length V8 allocates an array in its young generation, which is cheaper than reusing an old one. */
export const YOUNG_LENGTH = 16000;

/**
 * The working arrays of one sort, which the next sort reuses. They may be longer than requested, and are not cleared.
 */
export class Scratch {
  private readonly doubleArrays: Float64Array[] = [];
  private readonly indexArrays: Uint32Array[] = [];
  private readonly valueArrays: unknown[][] = [];
  private valuesLent = 0;
  private valuesLength = 0;
  private doublesLent = 0;
  private indicesLent = 0;
  private bytes = 0;

  doubles(length: number): Float64Array {
    return this.lend(this.doubleArrays, this.doublesLent++, length, Float64Array);
  }

  indices(length: number): Uint32Array {
    return this.lend(this.indexArrays, this.indicesLent++, length, Uint32Array);
  }

  /** As `indices`, but reuses the memory of the first array of doubles, whose keys must no longer be needed. */
  reuseAsIndices(length: number): Uint32Array {
    const keys = this.doubleArrays.at(0);
    return keys && 2 * keys.length >= length ? new Uint32Array(keys.buffer) : this.indices(length);
  }

  values(length: number): unknown[] {
    if (length <= YOUNG_LENGTH) return new Array(length);
    const slot = this.valuesLent++;
    const arrays = this.valueArrays;
    if (slot === arrays.length || arrays[slot].length < length) {
      this.bytes += 8 * (length - (arrays[slot]?.length ?? 0));
      arrays[slot] = new Array(length);
    }
    this.valuesLength = Math.max(this.valuesLength, length);
    return arrays[slot];
  }

  /** Makes every lent array available for reuse. After an error this is not called, and they are garbage-collected. */
  release(): void {
    // The user's values must not be kept alive.
    for (let slot = 0; slot < this.valuesLent; slot++) this.valueArrays[slot].fill(undefined, 0, this.valuesLength);
    this.doublesLent = this.indicesLent = this.valuesLent = this.valuesLength = 0;
    idle.keep(this, this.bytes);
  }

  private lend<T extends TypedArray>(arrays: T[], slot: number, length: number, Type: new (length: number) => T): T {
    if (slot === arrays.length || arrays[slot].length < length) {
      this.bytes -= arrays[slot]?.byteLength ?? 0;
      arrays[slot] = new Type(length);
      this.bytes += arrays[slot].byteLength;
    }
    return arrays[slot];
  }
}

const idle = /* @__PURE__ */ new IdleMemory<Scratch>();

/** Scratch for sorting `count` items. */
export function borrowScratch(count: number): Scratch {
  return idle.take(count * 48) ?? new Scratch();
}
