import { binary } from '../../wasm/generated/band.js';
import { BLOCK, BLOCK_BYTES, HIGHS, XS } from '../../wasm/layout.js';
import { Pool, type Workspace } from '../../wasm/pool.js';
import type { Scratch } from '../scratch.js';
import { quickselect } from './quickselect.js';

/** A band that holds more than this fraction of the data, as happens with few distinct values, saves no time. */
const MAX_BAND_FRACTION = 0.4;

/** A band's margin, in standard deviations of the sample's estimate. A rank falls outside once in some 2,000 calls. */
const DEVIATIONS = 3.5;

/** The exports of kernels/band.ts. */
interface BandKernel {
  filter(count: number, low: number, high: number): number;
  under(): number;
}

const pool = /* @__PURE__ */ new Pool<BandKernel>(binary);

/** The values from `low` to `high`, and how many are `below` them. If `low === high`, they are only counted. */
interface Band {
  readonly low: number;
  readonly high: number;
  readonly values: Float64Array;
  below: number;
  within: number;
}

/** Adds a block to a band, with no branch to mispredict. The kernel does the same in half the time. */
function filter(block: Float64Array, band: Band): void {
  const { low, high, values } = band;
  const first = low === high ? 0 : band.within | 0;
  let below = 0;
  let next = first;
  for (let i = 0; i < block.length; i++) {
    const x = block[i];
    const under = +(x < low);
    values[next] = x;
    below = (below + under) | 0;
    next = (next + +(x <= high) - under) | 0;
  }
  band.below += below;
  band.within += next - first;
}

/** As `filter`, for a block of `count` values that is in the kernel's memory. */
function filterInKernel({ kernel, f64 }: Workspace<BandKernel>, count: number, band: Band): void {
  const within = kernel.filter(count, band.low, band.high);
  if (band.low !== band.high) band.values.set(f64.subarray(HIGHS, HIGHS + within), band.within);
  band.below += kernel.under();
  band.within += within;
}

/**
 * Selects among many doubles without moving them (Floyd and Rivest's idea). A sample says between which two values a
 * rank lies, one pass keeps what is between those, and the rank is found there.
 */
export class BandSelect {
  private readonly size: number;
  private readonly sample: Float64Array;
  /** The half-width, in ranks, of a band around the median. */
  readonly reach: number;

  constructor(
    private readonly values: Float64Array,
    private readonly count: number,
    private readonly scratch: Scratch,
  ) {
    this.size = Math.ceil(Math.cbrt(count) ** 2 / 2);
    this.reach = (count * DEVIATIONS) / 2 / Math.sqrt(this.size);
    this.sample = scratch.doubles(this.size);
    const stride = count / this.size;
    // One value from each stride, at a pseudo-random offset so that the sample cannot line up with periodic data.
    for (let i = 0, hash = 1; i < this.size; i++) {
      hash = Math.imul(hash, 0x2c9277b5) + 0x3c6ef35f;
      this.sample[i] = values[Math.floor((i + (hash >>> 8) / 2 ** 24) * stride)];
    }
  }

  /**
   * The values at clusters of ascending ranks that are close together; undefined if a band misses one or is too wide.
   */
  select(clusters: readonly (readonly number[])[]): number[] | undefined {
    const bands = clusters.map((ranks) => this.bandFor(ranks));
    if (!this.fill(bands)) return undefined;
    const found: number[] = [];
    for (const [i, { low, high, values, below, within }] of bands.entries()) {
      const positions = clusters[i].map((rank) => rank - below);
      if (positions[0] < 0 || positions[positions.length - 1] >= within) return undefined;
      if (low !== high) quickselect(values, within, positions);
      for (const position of positions) found.push(low === high ? low : values[position]);
    }
    return found;
  }

  private get capacity(): number {
    return Math.ceil(this.count * MAX_BAND_FRACTION);
  }

  private bandFor(ranks: readonly number[]): Band {
    const { count, size, sample, reach } = this;
    // The estimate varies less near either end of the data. `16 / size` keeps a margin of a few samples at the ends.
    const endAt = (rank: number, side: number): number => {
      const fraction = rank / count;
      return Math.round(((rank + side * reach * Math.sqrt(4 * fraction * (1 - fraction) + 16 / size)) / count) * size);
    };
    const ends = [endAt(ranks[0], -1), endAt(ranks[ranks.length - 1], 1)];
    quickselect(
      sample,
      size,
      ends.filter((end) => end >= 0 && end < size),
    );
    const low = ends[0] < 0 ? -Infinity : sample[ends[0]];
    const high = ends[1] >= size ? Infinity : sample[ends[1]];
    return { low, high, values: this.scratch.doubles(this.capacity + BLOCK), below: 0, within: 0 };
  }

  /** One pass fills all the bands. False if one exceeds its capacity. */
  private fill(bands: readonly Band[]): boolean {
    const { values, count, capacity } = this;
    const space = pool.borrow(BLOCK_BYTES);
    let fits = true;
    for (let from = 0; from < count && fits; from += BLOCK) {
      const block = values.subarray(from, Math.min(from + BLOCK, count));
      space?.f64.set(block, XS);
      for (const band of bands) {
        if (space) filterInKernel(space, block.length, band);
        else filter(block, band);
        fits &&= band.within <= capacity || band.low === band.high;
      }
    }
    if (space) pool.giveBack(space);
    return fits;
  }
}
