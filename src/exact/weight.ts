import { ExactSum } from './exact-sum.js';
import { toDouble } from './round.js';
import { add, compare, type Exact, exact, fromDouble, isWhole, subtract } from './value.js';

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
