import type { Batch } from '../scan/batch.js';
import type { TextKernel } from '../scan/kernel.js';

const SLOT_BYTES = 32;

/** The sizes of a table. A larger one starts empty, so the steps are long; and in a small one few cells should collide. */
const SIZES = [
  { labels: 1 << 7, slots: 1 << 10 },
  { labels: 1 << 11, slots: 1 << 13 },
  { labels: 1 << 15, slots: 1 << 16 },
  { labels: 1 << 17, slots: 1 << 18 },
];

/** Differs from run to run, so that no file collides by design. Results do not depend on it. */
const SEED = (Math.random() * 2 ** 30) | 0;

/** The numbers of the labels of one column by the bytes of their cells, in the memory of kernels/text/labels.ts. */
export class LabelCache {
  private kernel: TextKernel | undefined;
  private generation = 0;
  private address = 0;
  private size = 0;
  /** Whether a cell found no room. */
  private isFull = false;

  /**
   * Numbers a column's cells, and has `findAll` number the rows that it does not know. There are `labels` so far. False,
   * with nothing done, if there is no kernel or no room.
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

  /** Starts anew with a larger table where that is needed. */
  private reserve(kernel: TextKernel, labels: number): boolean {
    const isKept = this.kernel === kernel && this.generation === kernel.generation;
    // A cache for still more labels would be no closer to the processor than their own table.
    const slots = SIZES.find((size) => labels <= size.labels)?.slots;
    if (!slots) return false;
    const size = Math.max(slots * SLOT_BYTES, isKept ? this.size * (this.isFull ? 4 : 1) : 0);
    if (isKept && size === this.size) return true;
    // As many bytes again hold what follows the first 16 of long labels.
    const address = kernel.allocate(2 * size + 16, size + 16);
    if (address === 0) return isKept;
    Object.assign(this, { kernel, generation: kernel.generation, address, size, isFull: false });
    return true;
  }
}
