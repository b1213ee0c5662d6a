import type { Batch } from '../scan/batch.js';
import type { TextKernel } from '../scan/kernel.js';

const SLOT_BYTES = 32;

/**
 * The table size for each number of labels. The steps are large because a table is emptied when it grows. Small tables
 * are sparser, so that few cells collide.
 */
const SIZES = [
  { labels: 1 << 7, slots: 1 << 10 },
  { labels: 1 << 11, slots: 1 << 13 },
  { labels: 1 << 15, slots: 1 << 16 },
  { labels: 1 << 17, slots: 1 << 18 },
];

/** Random, so that no file can be crafted to cause collisions. Results do not depend on it. */
const SEED = (Math.random() * 2 ** 30) | 0;

/** A cache from the bytes of a cell to its label's number, for one column. It is run by kernels/text/labels.ts. */
export class LabelCache {
  private kernel: TextKernel | undefined;
  private generation = 0;
  private address = 0;
  private size = 0;
  /** Whether a cell could not be added because the table was full. */
  private isFull = false;

  /**
   * Writes the label number of each cell of a column, calling `findAll` for the cache misses. `labels` is the count of
   * labels so far. Returns false, having done nothing, if there is no kernel, no memory, or too many labels.
   */
  read(
    batch: Batch,
    column: number,
    labels: number,
    into: Int32Array,
    findAll: (rows: Int32Array, into: Int32Array) => void,
  ): boolean {
    const { kernel, bytes, bounds, width, count } = batch;
    if (!kernel || !this.reserve(kernel, labels)) return false;
    const { exports, numbers, misses } = kernel;
    const cells = [bytes.byteOffset, bounds.byteOffset + 8 * column, 8 * width];
    const table = [this.address, this.size, SEED, numbers.byteOffset, misses.byteOffset];
    const missed = exports.findLabels(...cells, count, ...table);
    if (missed > 0) {
      findAll(misses.subarray(0, missed), numbers);
      this.isFull = exports.rememberLabels(...cells, missed, ...table, this.size) > 0;
    }
    into.set(numbers.subarray(0, count));
    return true;
  }

  /** Allocates a larger, empty table if one is needed. False if no table can be used. */
  private reserve(kernel: TextKernel, labels: number): boolean {
    const isCurrent = this.kernel === kernel && this.generation === kernel.generation;
    // With more labels than `SIZES` lists, this would fit the CPU cache no better than the labels' own hash table.
    const slots = SIZES.find((size) => labels <= size.labels)?.slots;
    if (!slots) return false;
    const size = Math.max(slots * SLOT_BYTES, isCurrent ? this.size * (this.isFull ? 4 : 1) : 0);
    if (isCurrent && size === this.size) return true;
    // The second `size` bytes hold the parts of long labels after their first 16 bytes.
    const address = kernel.allocate(2 * size + 16, size + 16);
    if (address === 0) return isCurrent;
    Object.assign(this, { kernel, generation: kernel.generation, address, size, isFull: false });
    return true;
  }
}
