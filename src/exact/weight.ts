import { addsExactly, sumError } from './error-free.js';
import { ExactSum } from './exact-sum.js';
import { toDouble } from './round.js';
import { add, compare, type Exact, exact, fromDouble, isWhole, ZERO } from './value.js';

/** A finite double, or any other exact value. */
export type Weight = number | Exact;

export function weightToExact(weight: Weight): Exact {
  return typeof weight === 'number' ? fromDouble(weight) : weight;
}

/** An exact total of weights that costs one addition while they are small whole numbers. */
export class Tally {
  private whole = 0;
  private rest: ExactSum | undefined = undefined;

  add(weight: Weight): void {
    if (typeof weight === 'number' && Number.isSafeInteger(weight) && Number.isSafeInteger(this.whole + weight)) {
      this.whole += weight;
    } else {
      this.rest ??= new ExactSum();
      this.rest.add(weightToExact(weight));
    }
  }

  total(): Weight {
    return this.rest ? add(this.rest.total(), exact(BigInt(this.whole))) : this.whole;
  }
}

export function compareWeights(a: Weight, b: Weight): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compare(weightToExact(a), weightToExact(b));
}

export function isWholeWeight(weight: Weight): boolean {
  return typeof weight === 'number' ? Number.isInteger(weight) : isWhole(weight);
}

/** Exact totals of weights, numbered from 0. Each is two doubles, which nearly always hold it, and any rest. */
export class Tallies {
  private readonly highs: number[] = [];
  private readonly lows: number[] = [];
  private weighted = false;
  private rests: Map<number, ExactSum> | undefined = undefined;

  add(at: number, weight: Weight): void {
    const { highs, lows } = this;
    while (at >= highs.length) highs.push(0);
    if (weight === 1 && !this.weighted) {
      highs[at]++;
      return;
    }
    this.weighted = true;
    while (at >= lows.length) lows.push(0);
    const lost = typeof weight === 'number' ? sumError(highs[at], weight) : NaN;
    if (addsExactly(lows[at], lost)) {
      highs[at] += weight as number;
      lows[at] += lost;
      return;
    }
    this.rests ??= new Map();
    const rest = this.rests.get(at) ?? new ExactSum();
    this.rests.set(at, rest);
    rest.add(weightToExact(weight));
  }

  total(at: number): Weight {
    const high = this.highs[at] ?? 0;
    const low = this.weighted && this.lows[at];
    const rest = this.rests?.get(at);
    return low || rest ? add(add(fromDouble(high), fromDouble(low || 0)), rest?.total() ?? ZERO) : high;
  }
}

export function weightToDouble(weight: Weight): number {
  return typeof weight === 'number' ? weight : toDouble(weight);
}
