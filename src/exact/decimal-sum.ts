import type { Exact } from './value.js';
import { add, fromDecimal, ZERO } from './value.js';

/** How many decimal places, on either side of the point, have a running total. */
const MAX_PLACES = 112;

/** Each term added to a place is under 10^7, so this many add up exactly in a double. */
const MAX_VALUES = 536_870_912;

/** An exact sum of decimals. It adds their groups of digits as doubles, in a tenth of the time that BigInts take. */
export class DecimalSum {
  count = 0;
  private readonly places = new Array<number>(2 * MAX_PLACES + 7).fill(0);

  /**
   * Adds a value given as a sign, an exponent and `words`: groups of `digits` digits (at most 14), aligned with the
   * decimal point. Returns false, and adds nothing, if it has digits too far from the point or the sum is full.
   */
  add(sign: number, exponent: number, words: readonly number[], digits: number): boolean {
    const { places } = this;
    let at = MAX_PLACES + Math.floor(exponent / digits) * digits;
    if (at >= 2 * MAX_PLACES || at < (words.length - 1) * digits || this.count === MAX_VALUES) return false;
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
      (sum, words, at) => (words ? add(sum, fromDecimal(BigInt(words), at - MAX_PLACES)) : sum),
      ZERO,
    );
  }
}
