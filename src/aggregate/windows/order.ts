import type { Quantity } from '../../order/rational.js';
import type { CallContext } from '../../series/call-context.js';
import { valueBetween } from '../../series/formulas/quantiles.js';
import type { NumberList } from '../../series/number-list.js';
import { NUMBER_OUTPUT } from '../../series/outputs.js';
import type { Position, Ratio } from '../../series/position.js';
import { locateAmong } from '../../series/position.js';
import { Heap } from './heap.js';
import type { SlidingWindow } from './window.js';

/** An inclusive quantile. The values up to its lower rank are in one heap, negated, and the rest are in another. */
export class QuantileWindow implements SlidingWindow {
  private readonly below: Heap;
  private readonly above: Heap;
  /** The quantile's position among `count` values, cached until the count changes. */
  private count = 0;
  private position: Position<number, Ratio> | undefined = undefined;

  /** `keys` order as the values do. */
  constructor(
    private readonly values: NumberList<Quantity>,
    private readonly keys: Float64Array,
    size: number,
    private readonly p: Ratio,
    private readonly context: CallContext,
  ) {
    this.below = new Heap(size);
    this.above = new Heap(size);
  }

  add(_x: number, index: number): void {
    const { below } = this;
    const x = this.keys[index];
    if (below.length > 0 && -x > below.keys[0]) below.push(-x, index);
    else this.above.push(x, index);
  }

  remove(_x: number, index: number): void {
    if (!this.below.remove(index)) this.above.remove(index);
  }

  value(count: number): number {
    const { below, above, values } = this;
    if (!this.position || count !== this.count) this.position = locateAmong(count, this.p, 'inclusive');
    this.count = count;
    const { lower, upper, fraction } = this.position;
    while (below.length !== lower + 1) {
      const from = below.length > lower ? below : above;
      (from === below ? above : below).push(-from.keys[0], from.indices[0]);
      from.remove(from.indices[0]);
    }
    const low = values.others ? values.at(below.indices[0]) : -below.keys[0];
    if (upper === lower && typeof low === 'number') return low + 0;
    const high = upper === lower ? low : values.others ? values.at(above.indices[0]) : above.keys[0];
    return valueBetween(low, high, fraction, this.context, NUMBER_OUTPUT) as number;
  }
}

/**
 * The minimum, or with `sign` -1 the maximum; of ties, the first. A monotonic queue holds the indices of the values
 * that no later value beats.
 */
export class ExtremeWindow implements SlidingWindow {
  private readonly queue: Int32Array;
  private head = 0;
  private tail = 0;

  constructor(
    private readonly values: Float64Array,
    count: number,
    private readonly sign: number,
  ) {
    this.queue = new Int32Array(count);
  }

  add(x: number, index: number): void {
    const { queue, values, sign } = this;
    while (this.tail > this.head && x * sign < values[queue[this.tail - 1]] * sign) this.tail--;
    queue[this.tail++] = index;
  }

  remove(_x: number, index: number): void {
    if (this.queue[this.head] === index) this.head++;
  }

  value(): number {
    return this.values[this.queue[this.head]];
  }
}
