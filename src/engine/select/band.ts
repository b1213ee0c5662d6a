import { BLOCK } from '../../wasm/layout.js';
import type { Scratch } from '../scratch.js';
import { quickselect } from './quickselect.js';

/** Past this share of the data, as with few distinct values, a band is no shortcut. */
const WIDEST_BAND = 0.4;

/** A rank strays this many standard deviations from where the sample puts it once in some 2,000 calls. */
const DEVIATIONS = 3.5;

/** Copies the values from `low` to `high` to the band, with no branch to mispredict. `counts` has those below and within. */
function filter(
  values: Float64Array,
  from: number,
  to: number,
  low: number,
  high: number,
  band: Float64Array,
  counts: number[],
): void {
  let below = 0;
  let within = counts[1] | 0;
  for (let i = from; i < to; i++) {
    const x = values[i];
    const under = +(x < low);
    band[within] = x;
    below = (below + under) | 0;
    within = (within + +(x <= high) - under) | 0;
  }
  counts[0] += below;
  counts[1] = within;
}

/**
 * Selects among many doubles without moving them (Floyd and Rivest's idea). A sample says between which two values a
 * rank lies, one pass keeps what is between those, and the rank is found there.
 */
export class BandSelect {
  private readonly size: number;
  private readonly sample: Float64Array;
  private band: Float64Array | undefined = undefined;
  /** How far either side of a rank its band reaches, in ranks. */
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

  /** The values at some ascending ranks that are close together; nothing if the band misses one or is too wide. */
  select(ranks: readonly number[]): number[] | undefined {
    const { values, count, size, sample, reach } = this;
    const ends = [ranks[0] - reach, ranks[ranks.length - 1] + reach].map((rank) => Math.round((rank / count) * size));
    quickselect(
      sample,
      size,
      ends.filter((end) => end >= 0 && end < size),
    );
    const low = ends[0] < 0 ? -Infinity : sample[ends[0]];
    const high = ends[1] >= size ? Infinity : sample[ends[1]];
    const counts = [0, 0];
    const room = Math.ceil(count * WIDEST_BAND);
    this.band ??= this.scratch.doubles(room + BLOCK);
    for (let from = 0; from < count; from += BLOCK) {
      filter(values, from, Math.min(from + BLOCK, count), low, high, this.band, counts);
      // Copies of one value need only be counted.
      if (low === high) [counts[2], counts[1]] = [(counts[2] ?? 0) + counts[1], 0];
      if (counts[1] > room) return undefined;
    }
    const [below, within, copies = 0] = counts;
    const places = ranks.map((rank) => rank - below);
    if (places[0] < 0 || places[places.length - 1] >= within + copies) return undefined;
    if (low === high) return places.map(() => low);
    const { band } = this;
    quickselect(band, within, places);
    return places.map((place) => band[place]);
  }
}
