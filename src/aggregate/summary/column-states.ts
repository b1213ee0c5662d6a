import { isWholeWeight, type Weight } from '../../exact/weight.js';
import { grown } from '../../grow.js';
import { Distinct, equalDouble } from '../../series/distinct.js';
import { Counts } from '../states/counts.js';
import { Ends } from '../states/ends.js';
import { Extremes } from '../states/extremes.js';
import { PairTotals, type Terms, Totals } from '../states/totals.js';
import { Values } from '../states/values.js';
import type { Statistic } from '../statistics/names.js';
import { needsState, powersNeeded } from '../statistics/rules.js';
import type { ColumnBatch } from './column-batch.js';
import { KeyList } from './key-list.js';
import type { WeightBatch } from './weight-batch.js';

/** Flags for what a group has seen other than finite values. */
export const POSITIVE_INFINITY = 1;
export const NEGATIVE_INFINITY = 2;
export const FRACTIONAL_WEIGHT = 4;

/** The flags of each group. */
class Flags {
  bits = new Uint8Array(0);

  reserve(groups: number): void {
    this.bits = grown(this.bits, groups);
  }

  merge(other: Flags, groupMap: Int32Array): void {
    for (let group = 0; group < groupMap.length; group++) this.bits[groupMap[group]] |= other.bits[group];
  }
}

const double = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ (() => new Int32Array(double.buffer))();

/**
 * Counts keys of any type. Each has a code of two integers: the two 32-bit words of its double if it equals one, and
 * otherwise -1 and the id that `Distinct` gives it.
 */
class DistinctCounts {
  readonly counts = new Counts(2);
  /** Each entry's key, as it was first seen. */
  readonly keys = new KeyList(0);
  private readonly distinct: Distinct;

  constructor(caller: string) {
    this.distinct = new Distinct(caller);
  }

  /** The entries of missing values get no weight. */
  add(groups: Int32Array, list: KeyList, { count, weights }: Terms): void {
    const codes = this.codesOf(list, count);
    const known = this.counts.entries.count;
    this.counts.add(groups, codes, weights, count, codes[0]);
    this.keepKeys(known, codes[0], list);
  }

  merge({ counts, keys }: DistinctCounts, groupMap: Int32Array): void {
    const known = this.counts.entries.count;
    this.keepKeys(known, this.counts.merge(counts, groupMap, this.codesOf(keys, counts.entries.count)), keys);
  }

  private codesOf({ heads, extras }: KeyList, count: number): Int32Array[] {
    const [firsts, seconds] = [new Int32Array(count), new Int32Array(count)];
    for (let row = 0; row < count; row++) {
      const extra = extras?.[row];
      const x = extra === undefined ? heads[row] : equalDouble(extra);
      double[0] = (x ?? 0) + 0;
      // A double whose upper word is -1 is a NaN, so this cannot collide with the code of a real value.
      firsts[row] = x === undefined || Number.isNaN(x) ? -1 : words[1];
      seconds[row] = x === undefined ? this.distinct.of(extra) : Number.isNaN(x) ? -1 : words[0];
    }
    return [firsts, seconds];
  }

  private keepKeys(known: number, entries: Int32Array, list: KeyList): void {
    this.keys.reserve(this.counts.entries.count);
    for (let row = 0, next = known; row < entries.length; row++)
      if (entries[row] === next) this.keys.assign(next++, list, row);
  }
}

/** The states of one key's values for all groups. Only those that its statistics need are created. */
export class ColumnStates {
  readonly totals: Totals;
  readonly flags = new Flags();
  readonly extremes: Extremes<KeyList> | undefined;
  readonly ends: Ends<KeyList> | undefined;
  readonly values: Values<KeyList> | undefined;
  readonly counts: DistinctCounts | undefined;

  constructor(caller: string, statistics: readonly Statistic[]) {
    this.totals = new Totals(powersNeeded(statistics));
    this.extremes = needsState(statistics, 'extremes') ? new Extremes(KeyList) : undefined;
    this.ends = needsState(statistics, 'ends') ? new Ends(KeyList) : undefined;
    this.values = needsState(statistics, 'values') ? new Values(KeyList) : undefined;
    this.counts = needsState(statistics, 'counts') ? new DistinctCounts(caller) : undefined;
  }

  reserve(groups: number): void {
    for (const state of [this.totals, this.flags, this.extremes, this.ends, this.values]) state?.reserve(groups);
  }

  add(groups: Int32Array, batch: ColumnBatch, terms: Terms, weights: WeightBatch | undefined): void {
    const { list } = batch;
    const { count } = terms;
    this.totals.add(groups, terms);
    this.extremes?.add(groups, list, count);
    this.ends?.add(groups, list, count);
    this.values?.add(groups, list, weights?.list, count);
    this.counts?.add(groups, list, terms);
    const { bits } = this.flags;
    for (let row = 0; (batch.hasSpecialValues || weights) && row < count; row++) {
      const sign = batch.infinityAt(row);
      if (sign !== 0) bits[groups[row]] |= sign > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
      if (weights && !Number.isNaN(list.heads[row]) && !isWholeWeight(weights.list.at(row) as Weight))
        bits[groups[row]] |= FRACTIONAL_WEIGHT;
    }
  }

  /** Adds the states of the same statistics, whose values come after these. */
  merge(other: ColumnStates, groupMap: Int32Array): void {
    this.totals.merge(other.totals, groupMap);
    this.flags.merge(other.flags, groupMap);
    if (other.extremes) this.extremes?.merge(other.extremes, groupMap);
    if (other.ends) this.ends?.merge(other.ends, groupMap);
    if (other.values) this.values?.merge(other.values, groupMap);
    if (other.counts) this.counts?.merge(other.counts, groupMap);
  }
}

/** The states of the pairs of two keys' values, for all groups. */
export class PairStates {
  readonly totals = new PairTotals();
  readonly flags = new Flags();

  reserve(groups: number): void {
    this.totals.reserve(groups);
    this.flags.reserve(groups);
  }

  add(groups: Int32Array, [x, y]: readonly ColumnBatch[], [xs, ys]: readonly Terms[]): void {
    this.totals.add(groups, xs, ys);
    for (let row = 0; (x.hasSpecialValues || y.hasSpecialValues) && row < xs.count; row++) {
      const isPair = !Number.isNaN(x.list.heads[row]) && !Number.isNaN(y.list.heads[row]);
      // Any infinity makes every statistic of pairs NaN.
      if (isPair && (x.infinityAt(row) || y.infinityAt(row)))
        this.flags.bits[groups[row]] |= POSITIVE_INFINITY | NEGATIVE_INFINITY;
    }
  }

  merge(other: PairStates, groupMap: Int32Array): void {
    this.totals.merge(other.totals, groupMap);
    this.flags.merge(other.flags, groupMap);
  }
}
