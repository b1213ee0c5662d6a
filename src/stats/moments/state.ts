import type { ExactSums } from '../../exact/block-totals.js';
import { compare, type Exact, multiply } from '../../exact/value.js';

/** The whole state of a `Moments`. Every field is a sum, so states merge in any order. */
export interface State extends ExactSums {
  /** The total weights of the missing values that propagate, and of the two infinities. */
  readonly nan: Exact;
  readonly positive: Exact;
  readonly negative: Exact;
  /** The number of values held, excluding missing ones, whose weight is not whole. */
  readonly fractional: Exact;
}

export const FIELDS = ['weight', 'sum', 'squares', 'nan', 'positive', 'negative', 'fractional'] as const;

/** Whether some data has these totals. By Cauchy and Schwarz, (Σwx)² is at most Σw times Σwx². */
export function isPossible({ weight, sum, squares, nan, positive, negative }: State): boolean {
  if ([weight, squares, nan, positive, negative].some(({ n }) => n < 0n)) return false;
  return (weight.n > 0n || squares.n === 0n) && compare(multiply(sum, sum), multiply(weight, squares)) <= 0;
}
