import { add, type Exact, exact, ZERO } from './value.js';

interface Part {
  n: bigint;
  readonly firstTerm: Exact;
}

/**
 * A running exact sum. Terms of the same scale and denominator share one integer, so that adding a term costs one
 * small addition, and memory grows with the number of scales, not of terms.
 */
export class ExactSum {
  private readonly parts = new Map<number | string, Part>();

  add(term: Exact): void {
    const { n, d, twos, fives } = term;
    if (n === 0n) return;
    // Exponents stay far inside 2^±25, so the numeric key is unique.
    const scale = fives * 2 ** 26 + twos;
    const key = d === 1n ? scale : `${scale}/${d.toString(32)}`;
    const part = this.parts.get(key);
    if (part) part.n += n;
    else this.parts.set(key, { n, firstTerm: term });
  }

  total(): Exact {
    const terms = Array.from(this.parts.values(), ({ n, firstTerm }) =>
      exact(n, firstTerm.d, firstTerm.twos, firstTerm.fives),
    );
    // Terms of similar scale are added first, in a balanced tree, which keeps the integers short as long as possible.
    terms.sort((a, b) => a.fives - b.fives || a.twos - b.twos);
    const sumOf = (from: number, to: number): Exact => {
      const middle = (from + to) >> 1;
      return middle === from ? terms[from] : add(sumOf(from, middle), sumOf(middle, to));
    };
    const total = terms.length === 0 ? ZERO : sumOf(0, terms.length);
    // Keeping only the total means that a sum that is read often, as in a rolling window, adds only its new terms.
    this.parts.clear();
    this.add(total);
    return total;
  }
}
