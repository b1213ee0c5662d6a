import { needsSquares } from '../../series/figures.js';
import { type Cells, MISSING } from '../cells/cells.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { MOST_ROWS } from '../scan/room.js';
import { GroupExtremes } from './extremes.js';
import { GroupHistograms } from './histogram.js';
import { needsValues, type Request } from './request.js';
import { GroupSums } from './sums.js';
import { GroupValues } from './values.js';
import type { Weights } from './weights.js';

/** The numbers of the batch at hand, for every column in turn. */
const current = new DecimalKeys(MOST_ROWS);

/** As much of one column's numbers, group by group, as the requested figures need. */
export class NumberSummary {
  readonly sums: GroupSums;
  readonly extremes: GroupExtremes | undefined;
  /** Where the values are kept, a group's histogram is made from them when it is drawn, and this holds only one. */
  readonly histograms: GroupHistograms | undefined;
  readonly values: GroupValues | undefined;
  readonly weights: GroupValues | undefined;

  constructor({ figures, histogram, weighted }: Request) {
    this.sums = new GroupSums(figures.some(needsSquares));
    if (figures.some(({ name }) => name === 'min' || name === 'max')) this.extremes = new GroupExtremes();
    if (histogram) this.histograms = new GroupHistograms(weighted);
    if (figures.some(needsValues)) this.values = new GroupValues();
    if (this.values && weighted) this.weights = new GroupValues();
  }

  reserve(groups: number): void {
    for (const part of [this.sums, this.extremes, this.values, this.weights]) part?.reserve(groups);
    this.histograms?.reserve(this.values ? 1 : groups);
  }

  /** Adds the values of a batch. A weight of 0 removes one, also from `cells`. */
  add(groups: Int32Array, cells: Cells, weights: Weights | undefined): void {
    const { sums, extremes, histograms, values } = this;
    const { count } = cells;
    if (weights) {
      cells.complete = false;
      for (let row = 0; row < count; row++) if (weights.keys.heads[row] === 0) cells.scales[row] = MISSING;
      sums.addWeighted(groups, cells, weights.cells);
    } else sums.add(groups, cells);
    if (!extremes && !histograms && !values) return;
    current.clear();
    current.read(cells, 0);
    const { heads } = current;
    extremes?.add(groups, current, count);
    values?.add(groups, current, count, heads);
    if (weights) this.weights?.add(groups, weights.keys, count, heads);
    if (!histograms || values) return;
    for (let row = 0; row < count; row++) {
      if (!Number.isNaN(heads[row])) histograms.add(groups[row], heads[row], weights ? weights.keys.heads[row] : 1);
    }
  }
}
