import type { Extremes } from '../../aggregate/states/extremes.js';
import type { Totals } from '../../aggregate/states/totals.js';
import { firstIndices } from '../../exact/exact-column.js';
import type { Cells } from '../cells/cells.js';
import { POWERS_OF_TEN } from '../cells/decimal.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { MAX_ROWS } from '../scan/buffers.js';
import type { TextKernel } from '../scan/kernel.js';

/** With more groups than this, the kernel's slots would fit the cache no better than the states do. */
const MAX_GROUPS = 1 << 17;

/** The kernel squares only numbers below this. It splits each square into two parts, which are also below it. */
const MAX_SQUARED = 2 ** 31;

/** Slots are flushed to the states this many at a time, through the kernel's six spare columns. */
const SLOTS_PER_FLUSH = MAX_ROWS;

/**
 * Accumulates one column's totals and extremes in the memory of kernels/text/totals.ts, where each group has a slot the
 * size of a cache line or less. It flushes them to the states when a sum nears 2^53, the scale changes or the kernel is
 * given back.
 */
export class KernelTotals {
  private kernel: TextKernel | undefined;
  private address = 0;
  private capacity = 0;
  private groups = 0;
  private scale = 0;
  /** An upper bound on every sum in the slots. */
  private bound = 0;
  private readonly slotBytes: number;

  constructor(
    private readonly totals: Totals,
    private readonly extremes: Extremes<DecimalKeys> | undefined,
  ) {
    this.slotBytes = totals.sums.length > 2 ? 48 : extremes ? 32 : 16;
  }

  /** Adds numbers without weights to some of `groupCount` groups. False, with nothing added, if the kernel cannot. */
  add(kernel: TextKernel, groups: Int32Array, groupCount: number, cells: Cells): boolean {
    const { complete, largest, count, integers, scales } = cells;
    const { slotBytes } = this;
    const bound = count * (slotBytes === 48 ? MAX_SQUARED : Math.max(1, largest));
    const fits = this.totals.sums.length <= 3 && bound < 2 ** 50 && (slotBytes < 48 || largest < MAX_SQUARED);
    if (!complete || !fits || groupCount > MAX_GROUPS) return false;
    if (scales[0] !== this.scale || this.bound + bound >= 2 ** 53 || groupCount > this.capacity) this.flush();
    if (!this.reserve(kernel, groupCount)) return false;
    kernel.numbers.set(groups.subarray(0, count));
    kernel.exports.addToTotals(kernel.numbers.byteOffset, integers.byteOffset, count, this.address, slotBytes);
    this.groups = groupCount;
    this.scale = scales[0];
    this.bound += bound;
    return true;
  }

  private reserve(kernel: TextKernel, groups: number): boolean {
    if (groups <= this.capacity) return true;
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(groups, 4 * this.capacity)));
    const address = kernel.allocate(capacity * this.slotBytes, capacity * this.slotBytes);
    if (address === 0) return false;
    if (!this.kernel) {
      kernel.onGiveBack.push(() => {
        this.flush();
        Object.assign(this, { kernel: undefined, capacity: 0 });
      });
    }
    Object.assign(this, { kernel, address, capacity });
    return true;
  }

  private flush(): void {
    const { kernel, totals, extremes, groups, scale, slotBytes } = this;
    for (let from = 0; kernel && from < groups; from += SLOTS_PER_FLUSH) {
      const count = Math.min(SLOTS_PER_FLUSH, groups - from);
      const { spare } = kernel;
      kernel.exports.takeTotals(
        this.address + from * slotBytes,
        slotBytes,
        count,
        POWERS_OF_TEN[scale],
        spare.byteOffset,
      );
      const [n, sum, min, max, ...squares] = [0, 1, 2, 3, 4, 5].map((i) => spare.subarray(i * count, (i + 1) * count));
      const places = firstIndices(groups).subarray(from, from + count);
      const sums = [[n], [sum], squares].map((levels, power) => ({
        levels,
        depth: levels.length,
        rests: undefined,
        scale: power * scale,
      }));
      totals.merge({ sums }, places);
      const [least, greatest] = [min, max].map((heads) => Object.assign(new DecimalKeys(0), { heads }));
      extremes?.merge({ min: least, max: greatest }, places);
    }
    this.groups = this.bound = 0;
  }
}
