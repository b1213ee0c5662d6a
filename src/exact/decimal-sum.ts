import type { Exact } from './value.js';
import { add, fromDecimal, ZERO } from './value.js';

/** The decimal places, either side of the point, that have a running total. */
const REACH = 112;

/** What is added at a place is under 10^7, so this many add up exactly in a double. */
const MAX_VALUES = 536_870_912;

/** An exact sum of decimals that adds their words as doubles, in a tenth of the time that making BigInts takes. */
export class DecimalSum {
  count = 0;
  private readonly places = new Array<number>(2 * REACH + 7).fill(0);

  /**
   * Adds a value from its sign, its exponent and its words of up to 14 `digits`, which align with the point. False,
   * with nothing added, if it reaches too far from the point or the sum is full.
   */
  add(sign: number, exponent: number, words: readonly number[], digits: number): boolean {
    const { places } = this;
    let at = REACH + Math.floor(exponent / digits) * digits;
    if (at >= 2 * REACH || at < (words.length - 1) * digits || this.count === MAX_VALUES) return false;
    for (let i = 0; i < words.length; i++, at -= digits) {
      const high = digits > 7 ? Math.floor(words[i] / 1e7) : 0;
      places[at] += sign * (words[i] - high * 1e7);
      places[at + 7] += sign * high;
    }
    this.count++;
    return true;
  }

  total(): Exact {
    return this.places.reduce(
      (sum, words, at) => (words ? add(sum, fromDecimal(BigInt(words), at - REACH)) : sum),
      ZERO,
    );
  }
}
