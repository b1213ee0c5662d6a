import type { Totals } from '../../exact/block-totals.js';
import { add, divide, type Exact, multiply, ONE, subtract } from '../../exact/value.js';

/** The exact mean. The total weight is not zero. */
export function meanOf({ weight, sum }: Totals): Exact {
  return divide(sum, weight);
}

/** Σw(x - mean x)(y - mean y), from Σwxy, Σwx, Σwy and Σw. Exact arithmetic has no cancellation to fear. */
export function centred(products: Exact, sumX: Exact, sumY: Exact, weight: Exact): Exact {
  return divide(subtract(multiply(products, weight), multiply(sumX, sumY)), weight);
}

/** The exact variance, about the mean or a known centre. A sample's total weight is above 1, a population's above 0. */
export function varianceOf({ weight, sum, squares }: Totals, sample: boolean, centre?: Exact): Exact {
  const deviations = centre
    ? add(squares, multiply(centre, subtract(multiply(centre, weight), add(sum, sum))))
    : centred(squares, sum, sum, weight);
  return divide(deviations, sample ? subtract(weight, ONE) : weight);
}
