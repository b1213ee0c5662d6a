import { borrowScratch, type Scratch } from '../engine/scratch.js';
import { approximateDouble } from '../exact/round.js';
import type { Exact } from '../exact/value.js';
import type { Weight } from '../exact/weight.js';
import type { Quantity } from '../order/rational.js';
import { XS, YS } from '../wasm/layout.js';
import { NumberList } from './number-list.js';
import { nearestTo } from './number-types.js';
import type { Block } from './sink.js';

/** The caller's name for error messages, the likely number of values, and whether they have weights. */
type ValueSource = Pick<Block<unknown>, 'expected' | 'paired'> & { readonly context: { readonly caller: string } };

/** A statistic's numbers and their weights, held in input order. */
export class CollectedValues {
  readonly values: NumberList<Quantity>;
  readonly weights: NumberList<Exact> | undefined;
  readonly scratch: Scratch;

  constructor({ context, expected, paired }: ValueSource, weighted = paired) {
    this.scratch = borrowScratch(expected);
    this.values = new NumberList(context.caller, this.scratch, expected);
    this.weights = weighted ? new NumberList(context.caller, this.scratch, expected) : undefined;
  }

  /** Wraps the first `count` of some doubles, and of their weights, without copying them. */
  static of(caller: string, count: number, values: Float64Array, weights?: Float64Array): CollectedValues {
    const collected = new CollectedValues({ context: { caller }, expected: count, paired: weights !== undefined });
    collected.values.use(values, count);
    if (weights) collected.weights?.use(weights, count);
    return collected;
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
    else this.weights?.push(approximateDouble(weight), weight);
  }

  weightAt(position: number): Weight {
    return this.weights?.at(position) ?? 1;
  }

  /** Returns its memory to the pools. It must not be used afterwards. */
  release(): void {
    this.values.release();
    this.weights?.release();
    this.scratch.release();
  }
}
