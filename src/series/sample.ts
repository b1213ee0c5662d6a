import { argsortColumns } from '../engine/argsort-columns.js';
import { selectNumbers } from '../engine/plan/select.js';
import { borrowScratch, type Scratch } from '../engine/scratch.js';
import { roughDouble } from '../exact/round.js';
import type { Exact } from '../exact/value.js';
import type { Weight } from '../exact/weight.js';
import { compareQuantities, type Quantity } from '../order/rational.js';
import { XS, YS } from '../wasm/layout.js';
import { NumberList } from './number-list.js';
import { nearestTo } from './number-types.js';
import { locateAmong, type QuantileMethod, type Ratio } from './position.js';
import type { Block } from './sink.js';
import { WeightedRanks } from './weighted-ranks.js';

/** Where quantiles lie: for each, the values either side of it, and the position between them. */
export interface Brackets {
  /** The lower and the upper value of each quantile in turn. */
  readonly values: readonly Quantity[];
  readonly fractions: readonly Ratio[];
}

/** Who holds a sample, how many numbers it is likely to get, and whether they have weights. */
type Source = Pick<Block<unknown>, 'expected' | 'paired'> & { readonly series: { readonly caller: string } };

/** A statistic's numbers and their weights, held in input order. */
export class Sample {
  readonly values: NumberList<Quantity>;
  readonly weights: NumberList<Exact> | undefined;
  readonly scratch: Scratch;

  constructor({ series, expected, paired }: Source, weighted = paired) {
    this.scratch = borrowScratch(expected);
    this.values = new NumberList(series.caller, this.scratch, expected);
    this.weights = weighted ? new NumberList(series.caller, this.scratch, expected) : undefined;
  }

  /** The first `count` of some doubles, and of their weights, with no copy. */
  static of(caller: string, count: number, values: Float64Array, weights?: Float64Array): Sample {
    const sample = new Sample({ series: { caller }, expected: count, paired: weights !== undefined });
    sample.values.use(values, count);
    if (weights) sample.weights?.use(weights, count);
    return sample;
  }

  get count(): number {
    return this.values.length;
  }

  addBlock({ memory, count }: Block<unknown>, column = XS): void {
    this.values.append(memory.doubles, column, count);
    this.weights?.append(memory.doubles, YS, count);
  }

  addValue(x: Quantity, weight: Weight): void {
    this.values.push(nearestTo(x), typeof x === 'number' ? undefined : x);
    this.addWeight(weight);
  }

  addWeight(weight: Weight): void {
    if (typeof weight === 'number') this.weights?.push(weight);
    else this.weights?.push(roughDouble(weight), weight);
  }

  weightAt(position: number): Weight {
    return this.weights?.at(position) ?? 1;
  }

  /** The positions in the stable order of their values. Rounding never swaps two, so only ties need their exact values. */
  order(): Uint32Array {
    const { values, count } = this;
    const { doubles, others } = values;
    const order = argsortColumns(count, [{ keys: doubles }]);
    for (let from = 0, to = 1; others && from < count; from = to++) {
      let exactOnes = order[from] in others;
      for (; to < count && doubles[order[to]] === doubles[order[from]]; to++) exactOnes ||= order[to] in others;
      if (!exactOnes || to - from < 2) continue;
      const tied = Array.from(order.subarray(from, to));
      order.set(
        tied.sort((i, j) => compareQuantities(values.at(i), values.at(j))),
        from,
      );
    }
    return order;
  }

  /** The running weights in an order. */
  ranksIn(order: Uint32Array): WeightedRanks {
    const weights = this.weights as NumberList<Exact>;
    const inOrder = this.scratch.doubles(this.count);
    for (let i = 0; i < order.length; i++) inOrder[i] = weights.doubles[order[i]];
    return new WeightedRanks(inOrder, this.count, (i) => weights.at(order[i]), weights.others === undefined);
  }

  /** Brackets the quantiles `ps`, each from 0 to 1. The sample is not empty. */
  bracket(ps: readonly Ratio[], method: QuantileMethod): Brackets {
    const { values, count } = this;
    const order = this.weights || values.others ? this.order() : undefined;
    const weighted = order && this.weights && this.ranksIn(order);
    const ranks: number[] = [];
    const fractions: Ratio[] = [];
    for (const p of ps) {
      const { lower, upper, fraction } = weighted ? weighted.locate(p, method) : locateAmong(count, p, method);
      ranks.push(lower, upper);
      fractions.push(fraction);
    }
    const found = order
      ? ranks.map((rank) => values.at(order[rank]))
      : selectNumbers(values.doubles, count, ranks, this.scratch);
    return { values: found, fractions };
  }

  /** Ends the use of its memory. */
  release(): void {
    this.values.release();
    this.weights?.release();
    this.scratch.release();
  }
}
