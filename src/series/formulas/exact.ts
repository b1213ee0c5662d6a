import type { ExactSums } from '../../exact/block-totals.js';
import { add, divide, type Exact, multiply, subtract } from '../../exact/value.js';

/** The exact mean. The total weight is not zero. */
export function meanOf({ weight, sum }: ExactSums): Exact {
  return divide(sum, weight);
}

/** Σw(x - centre)², for a known centre. Expanding the square is safe, since exact arithmetic loses no digits. */
export function squaresAbout({ weight, sum, squares }: ExactSums, centre: Exact): Exact {
  return add(squares, multiply(centre, subtract(multiply(centre, weight), add(sum, sum))));
}
