/** A min-heap of the indices in a window, ordered by key and then by index. Any index can be removed. */
export class Heap {
  length = 0;
  readonly keys: Float64Array;
  readonly indices: Int32Array;
  /** The position of each index in the heap, looked up by the index's low bits. */
  private readonly positions: Int32Array;
  private readonly mask: number;

  constructor(size: number) {
    this.keys = new Float64Array(size);
    this.indices = new Int32Array(size);
    this.mask = -1 >>> Math.clz32(size);
    this.positions = new Int32Array(this.mask + 1);
  }

  push(key: number, index: number): void {
    this.sift(this.length++, key, index);
  }

  /** False if the index is not there. */
  remove(index: number): boolean {
    const position = this.positions[index & this.mask];
    if (position >= this.length || this.indices[position] !== index) return false;
    const last = --this.length;
    if (position < last) this.sift(position, this.keys[last], this.indices[last]);
    return true;
  }

  /** Puts an entry at a vacant position, and sifts it up or down to where it belongs. */
  private sift(vacant: number, key: number, index: number): void {
    const { keys, indices, positions, mask, length } = this;
    let at = vacant;
    for (;;) {
      let other = (at - 1) >> 1;
      if (at === 0 || at > vacant || keys[other] < key || (keys[other] === key && indices[other] < index)) {
        other = 2 * at + 1;
        if (at < vacant || other >= length) break;
        const right = other + 1;
        if (right < length)
          other += keys[right] === keys[other] ? +(indices[right] < indices[other]) : +(keys[right] < keys[other]);
        if (key < keys[other] || (key === keys[other] && index < indices[other])) break;
      }
      keys[at] = keys[other];
      indices[at] = indices[other];
      positions[indices[at] & mask] = at;
      at = other;
    }
    keys[at] = key;
    indices[at] = index;
    positions[index & mask] = at;
  }
}
