import { binary } from '../../wasm/generated/band.js';
import { BLOCK, BLOCK_BYTES, HIGHS, XS } from '../../wasm/layout.js';
import { Pool, type Workspace } from '../../wasm/pool.js';
import type { Scratch } from '../scratch.js';
import { quickselect } from './quickselect.js';

/** Past this share of the data, as with few distinct values, a band is no shortcut. */
const WIDEST_BAND = 0.4;

/** A rank strays this many standard deviations from where the sample puts it once in some 2,000 calls. */
const DEVIATIONS = 3.5;

/** The exports of kernels/band.ts. */
interface BandKernel {
  filter(count: number, low: number, high: number): number;
  under(): number;
}

const pool = /* @__PURE__ */ new Pool<BandKernel>(binary);

/** The values from `low` to `high`, and how many are `below` them. Copies of one value are only counted. */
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
  /** How far either side of the middle rank its band reaches, in ranks. */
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
    // One from each stretch, at a place that cannot fall in with a period of the data.
    for (let i = 0, hash = 1; i < this.size; i++) {
      hash = Math.imul(hash, 0x2c9277b5) + 0x3c6ef35f;
      this.sample[i] = values[Math.floor((i + (hash >>> 8) / 2 ** 24) * stride)];
    }
  }

  /** The values at clusters of ascending ranks that are close together; nothing if a band misses one or is too wide. */
  select(clusters: readonly (readonly number[])[]): number[] | undefined {
    const bands = clusters.map((ranks) => this.bandFor(ranks));
    if (!this.fill(bands)) return undefined;
    const found: number[] = [];
    for (const [i, { low, high, values, below, within }] of bands.entries()) {
      const places = clusters[i].map((rank) => rank - below);
      if (places[0] < 0 || places[places.length - 1] >= within) return undefined;
      if (low !== high) quickselect(values, within, places);
      for (const place of places) found.push(low === high ? low : values[place]);
    }
    return found;
  }

  private get room(): number {
    return Math.ceil(this.count * WIDEST_BAND);
  }

  private bandFor(ranks: readonly number[]): Band {
    const { count, size, sample, reach } = this;
    // Towards either end of the data a rank strays less. The fraction added keeps a few samples' room at the very end.
    const endAt = (rank: number, side: number): number => {
      const share = rank / count;
      return Math.round(((rank + side * reach * Math.sqrt(4 * share * (1 - share) + 16 / size)) / count) * size);
    };
    const ends = [endAt(ranks[0], -1), endAt(ranks[ranks.length - 1], 1)];
    quickselect(
      sample,
      size,
      ends.filter((end) => end >= 0 && end < size),
    );
    const low = ends[0] < 0 ? -Infinity : sample[ends[0]];
    const high = ends[1] >= size ? Infinity : sample[ends[1]];
    return { low, high, values: this.scratch.doubles(this.room + BLOCK), below: 0, within: 0 };
  }

  /** One pass fills all the bands. False if one outgrows its room. */
  private fill(bands: readonly Band[]): boolean {
    const { values, count, room } = this;
    const space = pool.borrow(BLOCK_BYTES);
    let fits = true;
    for (let from = 0; from < count && fits; from += BLOCK) {
      const block = values.subarray(from, Math.min(from + BLOCK, count));
      space?.f64.set(block, XS);
      for (const band of bands) {
        if (space) filterInKernel(space, block.length, band);
        else filter(block, band);
        fits &&= band.within <= room || band.low === band.high;
      }
    }
    if (space) pool.giveBack(space);
    return fits;
  }
}
