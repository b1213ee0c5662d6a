import { Spares } from '../wasm/spares.js';

/** The working arrays of one sort, which the next sort reuses. They may be longer than asked, and hold anything. */
export class Scratch {
  private readonly doubleArrays: Float64Array[] = [];
  private readonly indexArrays: Uint32Array[] = [];
  private doublesLent = 0;
  private indicesLent = 0;
  private bytes = 0;

  doubles(length: number): Float64Array {
    const slot = this.doublesLent++;
    const arrays = this.doubleArrays;
    if (slot === arrays.length || arrays[slot].length < length) this.replace(arrays, slot, new Float64Array(length));
    return arrays[slot];
  }

  indices(length: number): Uint32Array {
    const slot = this.indicesLent++;
    const arrays = this.indexArrays;
    if (slot === arrays.length || arrays[slot].length < length) this.replace(arrays, slot, new Uint32Array(length));
    return arrays[slot];
  }

  /** Ends the use of every array lent. After an error this is skipped, and they are collected. */
  release(): void {
    this.doublesLent = this.indicesLent = 0;
    spares.keep(this, this.bytes);
  }

  private replace<T extends ArrayBufferView>(arrays: T[], slot: number, array: T): void {
    this.bytes += array.byteLength - (arrays[slot]?.byteLength ?? 0);
    arrays[slot] = array;
  }
}

const spares = /* @__PURE__ */ new Spares<Scratch>();

/** Scratch for sorting `count` items. */
export function borrowScratch(count: number): Scratch {
  // Keys and an order, 12 bytes an item, are what every sort takes.
  return spares.take(count * 12) ?? new Scratch();
}
