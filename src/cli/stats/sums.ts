import { Ball } from '../../exact/ball.js';
import type { Totals } from '../../exact/block-totals.js';
import { add, type Exact, fromDecimal, multiply, ONE, ZERO } from '../../exact/value.js';
import { grown } from '../../grow.js';
import { type Cells, LONG, WIDE } from '../cells/cells.js';
import { type Decimal, MAX_SCALE, POWERS_OF_TEN, toExact } from '../cells/decimal.js';
import { FETCHED, touch } from '../touch.js';
import { LargeSums, type SmallTotals } from './large-sums.js';

/** A group's cells: Σw, Σwx, a load that is Σw + Σwx² or Σw + Σw|x| and so bounds both, and the scale of x. */
const WEIGHT = 0;
const SUM = 1;
const LOAD = 2;
const SCALE = 3;
const CELLS = 4;

/** At least 16 terms of this size fit in a double, which spreads the cost of carrying them out of it. */
const LARGEST_TERM = 2 ** 49;

const NO_SQUARES = Ball.of(0);

/** Past this many cells, those of a batch's groups are fetched before they are added to. */
const CACHED_CELLS = 1 << 16;

const NOTHING: Totals = { weight: ZERO, sum: ZERO, squares: ZERO };

function plus(a: Totals, b: Totals): Totals {
  return { weight: add(a.weight, b.weight), sum: add(a.sum, b.sum), squares: add(a.squares, b.squares) };
}

/** Exact Σw, Σwx and Σwx² of decimals for each group. Integers below 2^53 are added as doubles, which is exact. */
export class GroupSums {
  private cells = new Float64Array(0);
  private readonly large: LargeSums;
  /** The totals of numbers of more than 30 digits, and of wide ones under weights. */
  private readonly longest = new Map<number, Totals>();

  constructor(private readonly withSquares: boolean) {
    this.large = new LargeSums(withSquares);
  }

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  /** Adds each value that is there to its row's group. */
  add(groups: Int32Array, values: Cells): void {
    for (let from = 0; from < values.count; from += FETCHED) {
      const to = Math.min(from + FETCHED, values.count);
      if (this.cells.length > CACHED_CELLS) touch(this.cells, groups, from, to, CELLS);
      this.addRows(groups, values, from, to);
    }
  }

  private addRows(groups: Int32Array, values: Cells, from: number, to: number): void {
    const { cells, withSquares } = this;
    const { integers, scales } = values;
    for (let row = from; row < to; row++) {
      const scale = scales[row];
      if (scale > LONG) continue;
      const group = groups[row];
      const at = group * CELLS;
      const x = integers[row];
      const load = cells[at + LOAD] + 1 + (withSquares ? x * x : Math.abs(x));
      if (scale === cells[at + SCALE] && load < 2 ** 53) {
        cells[at + WEIGHT]++;
        cells[at + SUM] += x;
        cells[at + LOAD] = load;
      } else if (scale <= MAX_SCALE) this.addShort(group, x, scale, 1, 0);
      else if (scale < LONG) this.large.addWide(group, x, values.lows[row], scale - WIDE);
      else this.addExact(group, values.exact(row), ONE);
    }
  }

  /** As `add`, with a weight for each row. */
  addWeighted(groups: Int32Array, values: Cells, weights: Cells): void {
    const { count, integers, scales } = values;
    for (let row = 0; row < count; row++) {
      if (scales[row] <= MAX_SCALE && weights.scales[row] <= MAX_SCALE)
        this.addShort(groups[row], integers[row], scales[row], weights.integers[row], weights.scales[row]);
      else if (scales[row] <= LONG) this.addExact(groups[row], values.exact(row), weights.exact(row));
    }
  }

  /** Adds the totals of some numbers. */
  merge(group: number, weight: Decimal, sum: Decimal, squares: Decimal): void {
    const scale = Math.max(0, -sum.exponent, Math.ceil(-squares.exponent / 2));
    const integer = ({ negative, digits, exponent }: Decimal, places: number) =>
      (negative ? -1 : 1) * Number(digits) * POWERS_OF_TEN[exponent + places];
    const [w, s, q] = [integer(weight, 0), integer(sum, scale), integer(squares, 2 * scale)];
    if (scale <= MAX_SCALE && Math.max(w, Math.abs(s), q) < 2 ** 53) this.addSmall(group, scale, w, s, q);
    else this.addLongest(group, { weight: toExact(weight), sum: toExact(sum), squares: toExact(squares) });
  }

  /** Brings some groups into the cache. */
  fetch(groups: Uint32Array, from: number, to: number): void {
    touch(this.cells, groups, from, to, CELLS);
  }

  /** The most decimal places among a group's short numbers. */
  scaleOf(group: number): number {
    return this.cells[group * CELLS + SCALE];
  }

  /** A group's totals, if doubles hold them. */
  small(group: number): SmallTotals | undefined {
    if (this.longest.size > 0 && this.longest.has(group)) return undefined;
    return this.large.has(group) ? this.large.plus(group, this.held(group)) : this.held(group);
  }

  totals(group: number): Totals {
    const { weight, sum, squares, scale } = this.held(group);
    let totals: Totals = {
      weight: fromDecimal(BigInt(weight), 0),
      sum: fromDecimal(BigInt(sum), -scale),
      squares: fromDecimal(BigInt(squares.high), -2 * scale),
    };
    for (const more of this.large.totals(group)) totals = plus(totals, more);
    return plus(totals, this.longest.get(group) ?? NOTHING);
  }

  private held(group: number): SmallTotals {
    const { cells } = this;
    const at = group * CELLS;
    const weight = cells[at + WEIGHT];
    return {
      weight,
      sum: cells[at + SUM],
      squares: this.withSquares ? Ball.of(cells[at + LOAD] - weight) : NO_SQUARES,
      scale: cells[at + SCALE],
    };
  }

  /** Adds `integer / 10^scale` with the positive weight `weight / 10^weightScale`. */
  private addShort(group: number, integer: number, scale: number, weight: number, weightScale: number): void {
    const x = integer * this.factorFor(group, scale);
    const load = weight + weight * (this.withSquares ? x * x : Math.abs(x));
    if (load > LARGEST_TERM || weightScale !== 0) this.large.add(group, integer, scale, weight, weightScale);
    else this.addToCells(group, weight, weight * x, load);
  }

  private addSmall(group: number, scale: number, weight: number, sum: number, squares: number): void {
    const factor = this.factorFor(group, scale);
    const load = weight + (this.withSquares ? squares * factor * factor : Math.abs(sum) * factor);
    if (load >= 2 ** 53) this.large.addTotals(group, scale, weight, sum, squares);
    else this.addToCells(group, weight, sum * factor, load);
  }

  private addToCells(group: number, weight: number, sum: number, load: number): void {
    const { cells } = this;
    const at = group * CELLS;
    if (cells[at + LOAD] + load >= 2 ** 53) this.carry(group);
    cells[at + WEIGHT] += weight;
    cells[at + SUM] += sum;
    cells[at + LOAD] += load;
  }

  /** What takes an integer of this scale to the group's, which first rises to it if it is lower. */
  private factorFor(group: number, scale: number): number {
    const { cells } = this;
    const at = group * CELLS;
    const rise = scale - (cells[at + SCALE] | 0);
    if (rise <= 0) return POWERS_OF_TEN[0 - rise];
    const factor = POWERS_OF_TEN[rise];
    const load =
      cells[at + WEIGHT] + (cells[at + LOAD] - cells[at + WEIGHT]) * factor * (this.withSquares ? factor : 1);
    if (load >= 2 ** 53) this.carry(group);
    else {
      cells[at + SUM] *= factor;
      cells[at + LOAD] = load;
    }
    cells[at + SCALE] = scale;
    return 1;
  }

  private addExact(group: number, x: Exact, weight: Exact): void {
    const sum = multiply(weight, x);
    this.addLongest(group, { weight, sum, squares: this.withSquares ? multiply(sum, x) : ZERO });
  }

  private addLongest(group: number, totals: Totals): void {
    this.longest.set(group, plus(this.longest.get(group) ?? NOTHING, totals));
  }

  private carry(group: number): void {
    const { cells } = this;
    const at = group * CELLS;
    const weight = cells[at + WEIGHT];
    this.large.addTotals(group, cells[at + SCALE], weight, cells[at + SUM], cells[at + LOAD] - weight);
    cells[at + WEIGHT] = cells[at + SUM] = cells[at + LOAD] = 0;
  }
}
