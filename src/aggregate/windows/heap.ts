/** A heap of the indices in a window, least key first and then earliest, from which any can be taken out. */
export class Heap {
  length = 0;
  readonly keys: Float64Array;
  readonly indices: Int32Array;
  /** Where each index stands, by its low bits. */
  private readonly places: Int32Array;
  private readonly mask: number;

  constructor(size: number) {
    this.keys = new Float64Array(size);
    this.indices = new Int32Array(size);
    this.mask = -1 >>> Math.clz32(size);
    this.places = new Int32Array(this.mask + 1);
  }

  push(key: number, index: number): void {
    this.sift(this.length++, key, index);
  }

  /** False if the index is not there. */
  remove(index: number): boolean {
    const place = this.places[index & this.mask];
    if (place >= this.length || this.indices[place] !== index) return false;
    const last = --this.length;
    if (place < last) this.sift(place, this.keys[last], this.indices[last]);
    return true;
  }

  /** Puts an entry in a vacant place, or as far above or below that as it belongs. */
  private sift(vacant: number, key: number, index: number): void {
    const { keys, indices, places, mask, length } = this;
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
      places[indices[at] & mask] = at;
      at = other;
    }
    keys[at] = key;
    indices[at] = index;
    places[index & mask] = at;
  }
}
