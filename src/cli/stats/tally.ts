import { add, compare, type Exact, exact, subtract } from '../../exact/value.js';
import { grown } from '../../grow.js';
import type { Cells } from '../cells/cells.js';
import { type Decimal, makeDecimal } from '../cells/decimal.js';
import { inFull } from '../report/digits.js';
import type { Value } from '../report/text-buffer.js';
import { GroupSums } from './sums.js';

/** An exact weight: a safe integer, or any decimal. */
export type Amount = number | Exact;

export function amountToExact(amount: Amount): Exact {
  return typeof amount === 'number' ? exact(BigInt(amount)) : amount;
}

export function addAmounts(a: Amount, b: Amount, sign = 1): Amount {
  if (typeof a === 'number' && typeof b === 'number' && a + b < 2 ** 53) return a + sign * b;
  return (sign < 0 ? subtract : add)(amountToExact(a), amountToExact(b));
}

export function compareAmounts(a: Amount, b: Amount): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compare(amountToExact(a), amountToExact(b));
}

export function amountValue(amount: Amount): Value {
  return typeof amount === 'number' ? { integer: amount, scale: 0 } : inFull(amount);
}

export const NO_AMOUNT = makeDecimal(false, '', 0);

/** The weight of the records in each of some numbered classes: how many they are, or the sum of their weights. */
export class Tally {
  private counts = new Float64Array(0);
  private sums: GroupSums | undefined;

  /** Adds `count` records, whose classes are numbered below `classes`. */
  add(numbers: Int32Array, count: number, classes: number, weights: Cells | undefined): void {
    if (weights) {
      this.sumsFor(classes).add(numbers, weights);
      return;
    }
    const counts = grown(this.counts, classes);
    for (let row = 0; row < count; row++) counts[numbers[row]]++;
    this.counts = counts;
  }

  merge(number: number, weight: Decimal): void {
    this.sumsFor(number + 1).merge(number, NO_AMOUNT, weight, NO_AMOUNT);
  }

  total(number: number): Amount {
    const count = number < this.counts.length ? this.counts[number] : 0;
    if (!this.sums) return count;
    const small = this.sumsFor(number + 1).small(number);
    return addAmounts(count, small?.scale === 0 ? small.sum : this.sums.totals(number).sum);
  }

  private sumsFor(classes: number): GroupSums {
    this.sums ??= new GroupSums(false);
    this.sums.reserve(classes);
    return this.sums;
  }
}
