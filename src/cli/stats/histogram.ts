import { sumError } from '../../exact/error-free.js';
import { grown } from '../../grow.js';

export const BINS = 16;

/**
 * Offsets into a group's cells: the bins per unit (its density), the greatest density that is drawn, the number of its
 * first bin counted from zero, and the first of its bin weights.
 */
const DENSITY = 0;
const FINEST = 1;
const ORIGIN = 2;
const FIRST = 3;

const BARS = '▁▂▃▄▅▆▇█';

/** The number of a value's bin from zero. A negative value lies below zero even where the product underflows. */
function binOf(x: number, density: number): number {
  return Math.floor(x * density) || (x < 0 ? -1 : 0);
}

/** A histogram as plain data. A bin's weight is the sum of two doubles, of which the second is 0 without weights. */
export interface Bins {
  readonly density: number;
  readonly finest: number;
  readonly origin: number;
  readonly weights: readonly number[];
  readonly lows: readonly number[];
}

function binsAt(cells: Float64Array, at: number, stride: number): Bins | undefined {
  const trimmed = (from: number, to: number): number[] => {
    const bins: number[] = [];
    let end = Math.min(to, stride);
    while (end > from && cells[at + end - 1] === 0) end--;
    for (let i = from; i < end; i++) bins.push(cells[at + i]);
    return bins;
  };
  const [density, finest, origin] = [cells[at + DENSITY], cells[at + FINEST], cells[at + ORIGIN]];
  const [weights, lows] = [trimmed(FIRST, FIRST + BINS), trimmed(FIRST + BINS, stride)];
  return density ? { density, finest, origin, weights, lows } : undefined;
}

/**
 * A histogram for each group, in constant memory. Bins are a power of two wide and aligned at zero, so that when the
 * range outgrows them, whole bins merge. Weights are added by compensated summation, so that the order of the values
 * does not affect what is drawn.
 */
export class GroupHistograms {
  cells = new Float64Array(0);
  private readonly stride: number;
  private readonly old = new Float64Array(2 * BINS);

  constructor(private readonly weighted: boolean) {
    this.stride = FIRST + (weighted ? 2 : 1) * BINS;
  }

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * this.stride);
  }

  clear(group: number): void {
    this.cells.fill(0, group * this.stride, (group + 1) * this.stride);
  }

  add(group: number, x: number, weight: number): void {
    const { cells } = this;
    const at = group * this.stride;
    const bin = binOf(x, cells[at + DENSITY]) - cells[at + ORIGIN];
    const fits = bin >= 0 && bin < BINS && cells[at + DENSITY] !== 0;
    this.addToBin(at + FIRST + (fits ? bin : this.widen(at, x, Infinity)), weight);
  }

  /** A bar for each bin from the least value to the greatest. An empty bin is a space. */
  draw(group: number): string {
    const { cells } = this;
    const at = group * this.stride;
    if (cells[at + DENSITY] > cells[at + FINEST])
      this.widen(at, cells[at + ORIGIN] / cells[at + DENSITY], cells[at + FINEST]);
    const { old } = this;
    let tallest = 0;
    for (let bin = 0; bin < BINS; bin++) {
      old[bin] = cells[at + FIRST + bin] + (this.weighted ? cells[at + FIRST + BINS + bin] : 0);
      tallest = Math.max(tallest, old[bin]);
    }
    let last = BINS - 1;
    while (last >= 0 && !(old[last] > 0)) last--;
    let bars = '';
    for (let bin = 0; bin <= last; bin++)
      bars += old[bin] > 0 ? (BARS[Math.ceil((old[bin] / tallest) * BARS.length) - 1] ?? BARS[0]) : ' ';
    return bars;
  }

  /** A group's bins, if it has a value. */
  bins(group: number): Bins | undefined {
    return binsAt(this.cells, group * this.stride, this.stride);
  }

  /** Adds the histograms of values that come after these. */
  merge(other: Pick<GroupHistograms, 'cells'>, groupMap: Int32Array): void {
    const { cells, stride } = this;
    for (let group = 0, from = 0; group < groupMap.length; group++, from += stride) {
      const at = groupMap[group] * stride;
      if (cells[at + DENSITY] === 0) for (let i = 0; i < stride; i++) cells[at + i] = other.cells[from + i];
      else if (other.cells[from + DENSITY] !== 0)
        this.addBins(groupMap[group], binsAt(other.cells, from, stride) as Bins);
    }
  }

  /** Adds the bins of values that come after the group's own. */
  addBins(group: number, { density, finest, origin, weights, lows }: Bins): void {
    const { cells } = this;
    const at = group * this.stride;
    if (cells[at + DENSITY] === 0) cells.set([density, finest, origin], at);
    this.widen(at, origin / density, density);
    for (const [bin, weight] of weights.entries()) {
      if (weight > 0) for (const part of [weight, lows[bin] ?? 0]) this.add(group, (origin + bin) / density, part);
    }
  }

  private addToBin(at: number, weight: number): void {
    const { cells } = this;
    if (this.weighted) cells[at + BINS] += sumError(cells[at], weight) || 0;
    cells[at] += weight;
  }

  /** Rebins to the narrowest bins that also cover `x`, with at most `limit` bins per unit. Returns the bin of `x`. */
  private widen(at: number, x: number, limit: number): number {
    const { cells, old, stride } = this;
    if (cells[at + DENSITY] === 0) {
      // `FINEST` bins are narrower than the gap between any two numbers of 15 digits. The density starts at twice that,
      // since a neighbour of x may have twice the `FINEST`, which wins if it comes first in an earlier state.
      cells[at + FINEST] = 2 ** Math.min(1000, 50 - Math.ceil(Math.log2(Math.abs(x))));
      cells[at + DENSITY] = 2 * cells[at + FINEST];
    }
    const before = cells[at + DENSITY];
    const origin = cells[at + ORIGIN];
    let low = x;
    let high = x;
    for (let i = 0; i < stride - FIRST; i++) {
      old[i] = cells[at + FIRST + i];
      cells[at + FIRST + i] = 0;
      if (i >= BINS || !(old[i] > 0)) continue;
      low = Math.min(low, (origin + i) / before);
      high = Math.max(high, (origin + i) / before);
    }
    let density = Math.min(before, limit, 2 ** Math.ceil(Math.log2(BINS / (high - low))));
    while (binOf(high, density) - binOf(low, density) >= BINS) density /= 2;
    const first = binOf(low, density);
    for (let bin = 0; bin < BINS; bin++) {
      if (!(old[bin] > 0)) continue;
      const to = at + FIRST + (binOf((origin + bin) / before, density) - first);
      this.addToBin(to, old[bin]);
      if (this.weighted) this.addToBin(to, old[BINS + bin]);
    }
    cells[at + DENSITY] = density;
    cells[at + ORIGIN] = first;
    return binOf(x, density) - first;
  }
}
