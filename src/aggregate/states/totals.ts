import { type ColumnData, ExactColumn } from '../../exact/exact-column.js';

/** One column of a batch of rows, as exact numbers. A row that has no value is 0 in `values` and in `weights`. */
export interface Terms {
  readonly count: number;
  readonly values: ColumnData;
  /** Undefined if every row has weight 1. */
  readonly weights: ColumnData | undefined;
  /** Whether a weight can be other than 0 or 1. */
  readonly weighted: boolean;
}

/** The data fields of `Totals` or `PairTotals`, which can be sent between threads. */
export interface TotalsData {
  readonly sums: readonly ColumnData[];
}

/** Scratch columns for a batch's products, before they are added to the totals. */
const products = /* @__PURE__ */ (() => [new ExactColumn(), new ExactColumn(), new ExactColumn()])();

abstract class Sums {
  readonly sums: readonly ExactColumn[];

  constructor(count: number) {
    this.sums = Array.from({ length: count }, () => new ExactColumn());
  }

  reserve(groups: number): void {
    for (const sum of this.sums) sum.reserve(groups);
  }

  /** Adds the totals of other groups, each to the group that `groupMap` has for it. */
  merge(other: TotalsData, groupMap: Int32Array): void {
    for (const [i, sum] of this.sums.entries()) sum.add(groupMap, other.sums[i], groupMap.length);
  }
}

/** Each group's exact Σw, Σwx, Σwx² and so on, up to some power. */
export class Totals extends Sums {
  constructor(powers: number) {
    super(powers + 1);
  }

  add(groups: Int32Array, { count, values, weights, weighted }: Terms): void {
    const { sums } = this;
    if (weights) sums[0].add(groups, weights, count);
    else sums[0].increment(groups, count);
    let power = weighted ? weights : undefined;
    for (let k = 1; k < sums.length; k++) {
      if (power && k === sums.length - 1) sums[k].addProducts(groups, power, values, count);
      else {
        power = power ? products[k & 1].multiply(power, values, count) : values;
        sums[k].add(groups, power, count);
      }
    }
  }
}

/** Each group's exact n, Σx, Σy, Σxy, Σx² and Σy², of the rows that have both values. */
export class PairTotals extends Sums {
  constructor() {
    super(6);
  }

  add(groups: Int32Array, xs: Terms, ys: Terms): void {
    const { count } = xs;
    const [n, x, y, xy, xx, yy] = this.sums;
    const a = ys.weights ? products[0].multiply(xs.values, ys.weights, count) : xs.values;
    const b = xs.weights ? products[1].multiply(ys.values, xs.weights, count) : ys.values;
    const present =
      xs.weights && ys.weights ? products[2].multiply(xs.weights, ys.weights, count) : (xs.weights ?? ys.weights);
    if (present) n.add(groups, present, count);
    else n.increment(groups, count);
    x.add(groups, a, count);
    y.add(groups, b, count);
    xy.addProducts(groups, a, b, count);
    xx.addProducts(groups, a, a, count);
    yy.addProducts(groups, b, b, count);
  }
}
