/** A block is split in two at this length, so that an insertion moves few items. */
const MAX_BLOCK = 512;

/** A list of ids, kept in the order of the keys that they stand for. */
export class SortedList {
  private readonly blocks: number[][] = [[]];
  /** Where the last search ended. */
  private block = 0;
  private index = 0;

  /** `sorted` are in order already. */
  constructor(sorted: Iterable<number>) {
    for (const item of sorted) {
      this.insert(item);
      this.block = this.blocks.length - 1;
      this.index = this.blocks[this.block].length;
    }
  }

  /** The item for which `compare` returns 0, or -1. `compare` is negative if the wanted key goes before the item's. */
  search(compare: (item: number) => number): number {
    const { blocks } = this;
    let low = 0;
    for (let high = blocks.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (compare(blocks[middle][0]) < 0) high = middle - 1;
      else low = middle;
    }
    const block = blocks[low];
    this.block = low;
    low = 0;
    for (let high = block.length; low < high; ) {
      const middle = (low + high) >> 1;
      const order = compare(block[middle]);
      if (order === 0) return block[middle];
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    this.index = low;
    return -1;
  }

  /** Inserts an item at the position where the last search failed to find it. */
  insert(item: number): void {
    const block = this.blocks[this.block];
    block.splice(this.index, 0, item);
    if (block.length === MAX_BLOCK) this.blocks.splice(this.block + 1, 0, block.splice(MAX_BLOCK / 2));
  }

  items(): number[] {
    return this.blocks.flat();
  }
}
