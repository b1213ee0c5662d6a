import { sumError } from './error-free.js';
import { ExactSum } from './exact-sum.js';
import { toDouble } from './round.js';
import { add, compare, type Exact, fromDouble, isWhole, subtract, ZERO } from './value.js';

/** A finite double, or any other exact value. */
export type Weight = number | Exact;

export function weightToExact(weight: Weight): Exact {
  return typeof weight === 'number' ? fromDouble(weight) : weight;
}

/** An exact total of weights. It is held in two doubles, and BigInt is used only for what those cannot hold. */
export class WeightSum {
  private high = 0;
  private low = 0;
  private rest: ExactSum | undefined = undefined;

  add(weight: Weight): void {
    let leftover = weight;
    if (typeof weight === 'number' && Math.abs(this.high + weight) < 1e300) {
      const error = sumError(this.high, weight);
      this.high += weight;
      leftover = sumError(this.low, error);
      this.low += error;
    }
    if (leftover === 0) return;
    this.rest ??= new ExactSum();
    this.rest.add(weightToExact(leftover));
  }

  /** The total, as a number only if it is a safe integer. */
  total(): Weight {
    const { high, low, rest } = this;
    if (!rest && low === 0 && Number.isSafeInteger(high)) return high;
    return add(add(fromDouble(high), fromDouble(low)), rest?.total() ?? ZERO);
  }
}

export function compareWeights(a: Weight, b: Weight): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compare(weightToExact(a), weightToExact(b));
}

export function subtractWeights(a: Weight, b: Weight): Weight {
  const isSmall = Number.isSafeInteger(a) && Number.isSafeInteger(b);
  return isSmall ? (a as number) - (b as number) : subtract(weightToExact(a), weightToExact(b));
}

export function isWholeWeight(weight: Weight): boolean {
  return typeof weight === 'number' ? Number.isInteger(weight) : isWhole(weight);
}

export function weightToDouble(weight: Weight): number {
  return typeof weight === 'number' ? weight : toDouble(weight);
}
