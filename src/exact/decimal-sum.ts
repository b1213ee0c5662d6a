import { add, type Exact, fromDecimal, ZERO } from './value.js';

/** A finite decimal.js value: its sign, its exponent, and its digits in words of seven that align with the point. */
export interface DecimalWords {
  readonly s: number;
  readonly e: number;
  readonly d: readonly number[];
}

/** The places, in words either side of the point, that have a running total. */
const REACH = 16;

/** A word is under 10^7, so this many add up exactly in a double. */
const MOST_VALUES = 536_870_912;

/** An exact sum of decimals that adds their words as doubles, in a tenth of the time that making BigInts takes. */
export class DecimalSum {
  count = 0;
  private readonly places = new Array<number>(2 * REACH).fill(0);

  /** False, with nothing added, if the value has digits too far from the point or the sum is full. */
  add({ s, e, d }: DecimalWords): boolean {
    const { places } = this;
    const first = REACH + Math.floor(e / 7);
    if (first >= 2 * REACH || first < d.length - 1 || this.count === MOST_VALUES) return false;
    for (let i = 0; i < d.length; i++) places[first - i] += s * d[i];
    this.count++;
    return true;
  }

  total(): Exact {
    return this.places.reduce(
      (sum, words, i) => (words ? add(sum, fromDecimal(BigInt(words), 7 * (i - REACH))) : sum),
      ZERO,
    );
  }
}
