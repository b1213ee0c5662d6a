import { kernelSums, type PairTotals } from '../exact/kernel-sums.js';
import { PairSums } from '../exact/pair-sums.js';
import { keyOf, toAccessor } from '../input/key.js';
import { isObject } from '../input/kinds.js';
import { readOptions } from '../input/options.js';
import type { Numbers } from '../input/stage.js';
import type { Unchecked } from '../input/types.js';
import { eachBeside } from '../input/walk.js';
import { isMissing } from '../order/missing.js';
import type { Quantity } from '../order/rational.js';
import { StatisticsError } from '../series/error.js';
import { Gaps, readPolicy } from '../series/gaps.js';
import { isInfinite, NumberTypes, toExact } from '../series/number-types.js';
import { plainNumbers } from './plain.js';
import { checkData, noData } from './reading.js';

/** One pass over pairs, given as two series or as rows. It is to pairs what `Reading` is to one series. */
export class PairReading {
  readonly options: Unchecked;
  readonly gaps: Gaps;
  readonly types: NumberTypes;
  /** Both series, if they may be plain numbers. */
  readonly plain: [Numbers, Numbers] | undefined;
  count = 0;
  private readonly second: Iterable<unknown> | undefined;

  constructor(
    caller: string,
    private readonly first: unknown,
    second: unknown,
    third: unknown,
    extra: readonly string[],
  ) {
    const paired = typeof second === 'string' || (isObject(second) && Symbol.iterator in second);
    if (!paired && typeof second !== 'number' && third !== undefined) checkData('The second series', second);
    const names = [...(paired ? ['key'] : ['x', 'y']), 'missing', ...extra];
    this.options = readOptions(caller, (paired ? third : second) as Unchecked, names);
    this.gaps = new Gaps(caller, readPolicy(this.options.missing));
    this.types = new NumberTypes(this.options.as);
    if (!paired) return;
    checkData('The second series', second);
    this.second = second;
    const xs = plainNumbers(first, this.options);
    const ys = xs && plainNumbers(second, this.options);
    if (xs && ys && xs.length === ys.length && xs.length > 1) this.plain = [xs, ys];
  }

  /** Visits the pairs that have both values, and checks that there are two or that a missing one propagates. */
  each(visit: (x: Quantity, y: Quantity) => void): void {
    const { first, second, gaps, types, options } = this;
    checkData('The data', first);
    const { key, x = 0, y = 1 } = options;
    const xKey = second ? toAccessor('key', key) : toAccessor('x', x);
    const yKey = second ? xKey : toAccessor('y', y);
    const positional = !second && options.x === undefined && options.y === undefined;
    const mismatch = (fault: string): Error =>
      new StatisticsError(`${gaps.caller} needs one y for each x, but ${fault}`);
    const read = (value: unknown, index: number): Quantity | undefined => {
      if (!isMissing(value)) return types.read(value, index);
      if (isObject(value) && gaps.policy === 'propagate') types.noteClass(value, index);
      return undefined;
    };
    eachBeside(first, second, mismatch, (item, other, index) => {
      if (!second && !isObject(item) && !isMissing(item) && typeof xKey !== 'function') {
        throw new TypeError(`${gaps.caller} takes two series, or rows, but the item at index ${index} is no row`);
      }
      if (positional && isObject(item) && !(0 in item || 'length' in item)) {
        throw new TypeError(`The row at index ${index} is no array; name its keys, as in {x: 'width', y: 'height'}`);
      }
      const xValue = keyOf(item, xKey);
      const yValue = keyOf(second ? other : item, yKey);
      const whole = !isMissing(xValue) && !isMissing(yValue);
      if (!whole) gaps.note(index);
      if (!whole && !gaps.propagates) return;
      const pair = [read(xValue, index), read(yValue, index)] as [Quantity, Quantity];
      if (!whole) return;
      this.count++;
      visit(pair[0], pair[1]);
    });
    gaps.finish();
    if (this.count + (gaps.propagates ? gaps.count : 0) < 2) throw noData(gaps, 'two pairs');
  }

  /** The exact totals, in constant memory, or nothing if a missing value or an infinity makes the result NaN. */
  totals(squares: boolean): PairTotals | undefined {
    const direct = this.plain && kernelSums(...this.plain, squares);
    if (this.plain && direct) {
      this.count = this.plain[0].length;
      return direct;
    }
    const sums = new PairSums(squares);
    let infinite = false;
    this.each((x, y) => {
      if (isInfinite(x) || isInfinite(y)) infinite = true;
      else if (typeof x === 'number' && typeof y === 'number') sums.addDoubles(x, y);
      else sums.add(toExact(x), toExact(y));
    });
    return infinite || this.gaps.propagates ? undefined : sums.totals();
  }
}
