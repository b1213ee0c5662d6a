/** A block is halved at this length, so that an insertion moves few items. */
const MAX_BLOCK = 512;

/** Numbers that stand for keys, kept in the order of those. */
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

  /** The item for which `compare`, the sign of the wanted key less the item's, is 0; or -1. */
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
      const step = compare(block[middle]);
      if (step === 0) return block[middle];
      if (step < 0) high = middle;
      else low = middle + 1;
    }
    this.index = low;
    return -1;
  }

  /** Inserts an item where the last search has missed it. */
  insert(item: number): void {
    const block = this.blocks[this.block];
    block.splice(this.index, 0, item);
    if (block.length === MAX_BLOCK) this.blocks.splice(this.block + 1, 0, block.splice(MAX_BLOCK / 2));
  }

  items(): number[] {
    return this.blocks.flat();
  }
}
