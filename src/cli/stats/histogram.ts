import { grown } from '../grow.js';

const BINS = 16;

/** A group's cells: bins per unit, the number of its first bin counted from zero, and then the bins. */
const [DENSITY, ORIGIN, FIRST, CELLS] = [0, 1, 2, 2 + BINS];

const BARS = '▁▂▃▄▅▆▇█';

/**
 * A histogram for each group, in constant memory. Bins are a power of two wide and aligned at zero, so that when
 * the range outgrows them, whole bins merge and the counts stay exact.
 */
export class GroupHistograms {
  private cells = new Float64Array(0);
  private readonly old = new Float64Array(BINS);

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  add(group: number, x: number, weight: number): void {
    const { cells } = this;
    const at = group * CELLS;
    const bin = Math.floor(x * cells[at + DENSITY]) - cells[at + ORIGIN];
    if (bin >= 0 && bin < BINS && cells[at + DENSITY] !== 0) cells[at + FIRST + bin] += weight;
    else cells[at + FIRST + this.widen(at, x)] += weight;
  }

  /** A bar for each bin from the least value to the greatest. An empty bin is a space. */
  draw(group: number): string {
    const bins = this.cells.subarray(group * CELLS + FIRST, (group + 1) * CELLS);
    const tallest = Math.max(...bins);
    return Array.from(bins, (weight) => (weight > 0 ? BARS[Math.ceil((weight / tallest) * BARS.length) - 1] : ' '))
      .join('')
      .trim();
  }

  /** Chooses the narrowest bins that hold `x` too, and returns its bin. */
  private widen(at: number, x: number): number {
    const { cells, old } = this;
    // The first bins are narrower than the gap between any two numbers of 15 digits.
    const before = cells[at + DENSITY] || 2 ** Math.min(1000, 50 - Math.ceil(Math.log2(Math.abs(x))));
    const origin = cells[at + ORIGIN];
    const edge = (bin: number) => (origin + bin) / before;
    let low = x;
    let high = x;
    for (let bin = 0; bin < BINS; bin++) {
      old[bin] = cells[at + FIRST + bin];
      cells[at + FIRST + bin] = 0;
      if (old[bin] > 0) [low, high] = [Math.min(low, edge(bin)), Math.max(high, edge(bin))];
    }
    let density = Math.min(before, 2 ** Math.ceil(Math.log2(BINS / (high - low))));
    while (Math.floor(high * density) - Math.floor(low * density) >= BINS) density /= 2;
    const first = Math.floor(low * density);
    for (let bin = 0; bin < BINS; bin++) {
      if (old[bin] > 0) cells[at + FIRST + (Math.floor(edge(bin) * density) - first)] += old[bin];
    }
    cells[at + DENSITY] = density;
    cells[at + ORIGIN] = first;
    return Math.floor(x * density) - first;
  }
}
