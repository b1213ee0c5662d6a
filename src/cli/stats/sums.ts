import type { Totals } from '../../exact/block-totals.js';
import { PowerSums } from '../../exact/power-sums.js';
import { add, type Exact, fromDecimal, multiply, ZERO } from '../../exact/value.js';
import { POWERS_OF_TEN } from '../detect/number-reader.js';
import { grown } from '../grow.js';

/** A group's cells: Σw, Σwx, a load that is Σw + Σwx² or Σw + Σw|x| and so bounds both, and the scale of x. */
const [WEIGHT, SUM, LOAD, SCALE, CELLS] = [0, 1, 2, 3, 4];

/** At least 16 terms of this size fit in a double, which spreads the cost of carrying them into big integers. */
const LARGEST_TERM = 2 ** 49;

/** A group gets the library's accumulators after this many larger terms. Each takes a kilobyte or more. */
const BUSY = 64;

const NOTHING: Totals = { weight: ZERO, sum: ZERO, squares: ZERO };

function plus(a: Totals, b: Totals): Totals {
  return { weight: add(a.weight, b.weight), sum: add(a.sum, b.sum), squares: add(a.squares, b.squares) };
}

/** Totals of integers as the totals of the decimals that they stand for. */
function unscale({ weight, sum, squares }: Totals, scale: number, weightScale: number): Totals {
  return {
    weight: multiply(weight, fromDecimal(1n, -weightScale)),
    sum: multiply(sum, fromDecimal(1n, -scale - weightScale)),
    squares: multiply(squares, fromDecimal(1n, -2 * scale - weightScale)),
  };
}

/** What a group's doubles could not hold. */
interface Overflow {
  totals: Totals;
  terms: number;
  /** Accumulators of scaled integers, by the scales of value and weight. */
  byScale: Map<number, PowerSums> | undefined;
}

/** Exact Σw, Σwx and Σwx² of decimals for each group. Integers below 2^53 are added as doubles, which is exact. */
export class GroupSums {
  private cells = new Float64Array(0);
  private readonly overflows = new Map<number, Overflow>();

  constructor(private readonly withSquares: boolean) {}

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  /** Adds `integer / 10^scale` with the positive weight `weight / 10^weightScale`. */
  add(group: number, integer: number, scale: number, weight: number, weightScale: number): void {
    const { cells } = this;
    const at = group * CELLS;
    if (scale > cells[at + SCALE]) {
      this.carry(group);
      cells[at + SCALE] = scale;
    }
    const x = integer * POWERS_OF_TEN[(cells[at + SCALE] | 0) - scale];
    const load = weight + weight * (this.withSquares ? x * x : Math.abs(x));
    if (load > LARGEST_TERM || weightScale !== 0) {
      this.addLarge(group, integer, scale, weight, weightScale);
      return;
    }
    if (cells[at + LOAD] + load >= 2 ** 53) this.carry(group);
    cells[at + WEIGHT] += weight;
    cells[at + SUM] += weight * x;
    cells[at + LOAD] += load;
  }

  addExact(group: number, x: Exact, weight: Exact): void {
    const overflow = this.overflowOf(group);
    if (overflow.terms++ >= BUSY) this.accumulator(overflow, 0).add(x, weight);
    else {
      const sum = multiply(weight, x);
      overflow.totals = plus(overflow.totals, { weight, sum, squares: this.withSquares ? multiply(sum, x) : ZERO });
    }
  }

  totals(group: number): Totals {
    const overflow = this.overflows.get(group);
    let totals = plus(this.held(group), overflow?.totals ?? NOTHING);
    for (const [scales, sums] of overflow?.byScale ?? [])
      totals = plus(totals, unscale(sums.totals(), scales >> 8, scales & 255));
    return totals;
  }

  private addLarge(group: number, integer: number, scale: number, weight: number, weightScale: number): void {
    const overflow = this.overflowOf(group);
    if (overflow.terms >= BUSY) this.accumulator(overflow, (scale << 8) | weightScale).addDouble(integer, weight);
    else this.addExact(group, fromDecimal(BigInt(integer), -scale), fromDecimal(BigInt(weight), -weightScale));
  }

  private accumulator(overflow: Overflow, scales: number): PowerSums {
    overflow.byScale ??= new Map();
    let sums = overflow.byScale.get(scales);
    if (!sums) {
      sums = new PowerSums(this.withSquares);
      overflow.byScale.set(scales, sums);
    }
    return sums;
  }

  private overflowOf(group: number): Overflow {
    let overflow = this.overflows.get(group);
    if (!overflow) {
      overflow = { totals: NOTHING, terms: 0, byScale: undefined };
      this.overflows.set(group, overflow);
    }
    return overflow;
  }

  private held(group: number): Totals {
    const { cells } = this;
    const at = group * CELLS;
    const scale = cells[at + SCALE];
    return {
      weight: fromDecimal(BigInt(cells[at + WEIGHT]), 0),
      sum: fromDecimal(BigInt(cells[at + SUM]), -scale),
      squares: this.withSquares ? fromDecimal(BigInt(cells[at + LOAD] - cells[at + WEIGHT]), -2 * scale) : ZERO,
    };
  }

  private carry(group: number): void {
    const at = group * CELLS;
    if (this.cells[at + LOAD] === 0) return;
    const overflow = this.overflowOf(group);
    overflow.totals = plus(overflow.totals, this.held(group));
    this.cells.fill(0, at, at + SCALE);
  }
}
