import { Ends } from '../../aggregate/states/ends.js';
import { Extremes } from '../../aggregate/states/extremes.js';
import { PairTotals, type Terms, Totals } from '../../aggregate/states/totals.js';
import { MAX_VALUES, Values } from '../../aggregate/states/values.js';
import { needsState, powersNeeded } from '../../aggregate/statistics/rules.js';
import { ExactColumn } from '../../exact/exact-column.js';
import type { Cells } from '../cells/cells.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { MISSING } from '../cells/scales.js';
import { CommandError } from '../messages.js';
import type { TextKernel } from '../scan/kernel.js';
import { DecimalBatch } from './decimal-batch.js';
import { GroupHistograms } from './histogram.js';
import { KernelTotals } from './kernel-totals.js';
import { keepsValues, type Request } from './request.js';

/** Scratch space shared by all columns: the numbers of the current batch, and the weights of those present. */
const current = new DecimalBatch();
const presentWeights = new ExactColumn();

/** The other columns that go with a batch's numbers, row by row. */
export interface Operands {
  readonly weights?: DecimalBatch;
  readonly against?: DecimalBatch;
  /** The kernel whose memory holds the numbers. */
  readonly kernel?: TextKernel;
}

function termsOf(numbers: DecimalBatch, scale: number, weights?: DecimalBatch): Terms {
  const { present, cells } = numbers;
  const { count } = cells;
  const own =
    weights && present ? presentWeights.multiply(weights.exact(), present, count) : (weights?.exact() ?? present);
  return { count, values: numbers.exact(scale), weights: own, weighted: weights !== undefined };
}

/** What is kept of one column's numbers for all groups: as much as the statistics need. */
export class NumberStates {
  /** The most decimal places among the numbers, not counting `LONG` ones. */
  places = 0;
  readonly totals: Totals;
  readonly pairs: PairTotals | undefined;
  readonly extremes: Extremes<DecimalKeys> | undefined;
  readonly ends: Ends<DecimalKeys> | undefined;
  readonly values: Values<DecimalKeys> | undefined;
  /** Where the values are kept, a histogram is made from them when it is drawn. */
  readonly histograms: GroupHistograms | undefined;

  private groups = 0;
  #kernelTotals: KernelTotals | undefined;

  constructor(request: Request) {
    const { statistics } = request;
    this.totals = new Totals(powersNeeded(statistics));
    this.pairs = needsState(statistics, 'pairTotals') ? new PairTotals() : undefined;
    this.extremes = needsState(statistics, 'extremes') ? new Extremes(DecimalKeys) : undefined;
    this.ends = needsState(statistics, 'ends') ? new Ends(DecimalKeys) : undefined;
    this.values = keepsValues(request) ? new Values(DecimalKeys) : undefined;
    this.histograms = request.histogram && !this.values ? new GroupHistograms(request.weighted) : undefined;
  }

  reserve(groups: number): void {
    this.groups = groups;
    for (const state of [this.totals, this.pairs, this.extremes, this.ends, this.values, this.histograms])
      state?.reserve(groups);
  }

  /** Adds the numbers of a batch. A number with weight 0 is skipped, and is marked as missing in `cells`. */
  add(groups: Int32Array, cells: Cells, { weights, against, kernel }: Operands): void {
    const { count } = cells;
    if (weights) {
      const { heads } = weights.keys;
      for (let row = 0; row < count; row++) {
        if (heads[row] !== 0) continue;
        cells.scales[row] = MISSING;
        cells.complete = false;
      }
    }
    this.addValues(groups, cells, weights, kernel);
    this.ends?.add(groups, current.keys, count);
    if (against) this.pairs?.add(groups, termsOf(against, 0), termsOf(current, this.places));
  }

  /** Adds numbers to every state except `ends`, which needs their order, and `pairs`, which needs `--against`. */
  addValues(groups: Int32Array, cells: Cells, weights: DecimalBatch | undefined, kernel?: TextKernel): void {
    const { histograms } = this;
    const { count } = cells;
    this.places = Math.max(this.places, current.use(cells).places);
    if (kernel && !weights) this.#kernelTotals ??= new KernelTotals(this.totals, this.extremes);
    if (!kernel || !this.#kernelTotals?.add(kernel, groups, this.groups, cells)) {
      this.totals.add(groups, termsOf(current, this.places, weights));
      this.extremes?.add(groups, current.keys, count);
    }
    this.values?.add(groups, current.keys, weights?.keys, count);
    this.checkCount();
    if (!histograms) return;
    const { heads } = current.keys;
    const weightHeads = weights?.keys.heads;
    for (let row = 0; row < count; row++)
      if (!Number.isNaN(heads[row])) histograms.add(groups[row], heads[row], weightHeads ? weightHeads[row] : 1);
  }

  /** Adds the states of numbers that come after these. It reads only their fields. */
  merge(other: NumberStates, groupMap: Int32Array): void {
    this.places = Math.max(this.places, other.places);
    this.totals.merge(other.totals, groupMap);
    if (other.pairs) this.pairs?.merge(other.pairs, groupMap);
    if (other.extremes) this.extremes?.merge(other.extremes, groupMap);
    if (other.ends) this.ends?.merge(other.ends, groupMap);
    if (other.values) this.values?.merge(other.values, groupMap);
    if (other.histograms) this.histograms?.merge(other.histograms, groupMap);
    this.checkCount();
  }

  private checkCount(): void {
    if (this.values && this.values.total > MAX_VALUES)
      throw new CommandError(`more values in a column than the limit of ${MAX_VALUES}`);
  }
}
