import { density, probability } from './standard-normal.js';

/** The overlap is at most 2Φ(-distance / 2), which is zero as a double from here on. */
const MAX_DISTANCE = 78;

/** Φ(centre + radius) - Φ(centre - radius) by its Taylor series, for `radius * (1 + |centre|)` below 1. */
function narrowMass(centre: number, radius: number): number {
  // The terms are Heₙ(centre) radiusⁿ / n!, by the recurrence of the Hermite polynomials. The odd ones cancel.
  let even = 1;
  let odd = 0;
  let sum = 1;
  for (let n = 2; n <= 30; n += 2) {
    odd = (radius * (centre * even - radius * odd)) / (n - 1);
    even = (radius * (centre * odd - radius * even)) / n;
    sum += even / (n + 1);
  }
  return 2 * radius * sum * density(centre);
}

/**
 * The area under the lower of two normal densities, whose standard deviations are `narrow <= wide` and whose means
 * lie `distance * wide` apart. It is a sum of three areas, not 1 minus the rest, so a small overlap keeps its digits.
 */
export function overlapArea(narrow: number, wide: number, distance: number): number {
  if (narrow === wide || distance > MAX_DISTANCE) return 2 * probability(-distance / 2);
  const ratio = narrow / wide;
  // 1 - ratio² and -log(ratio²) come from the difference, which is exact where the two are close.
  const gap = ((wide - narrow) / wide) * (1 + ratio);
  const excess = (wide - narrow) / narrow;
  const log = 2 * (excess < Infinity ? Math.log1p(excess) : Math.log(wide) - Math.log(narrow));

  // The densities cross at the z-scores t of the narrow one with t² - (ratio t - distance)² = log: `near` towards the
  // other mean and `far` away from it. The wide one is the lower between them.
  const root = Math.sqrt(distance * distance + gap * log);
  const sum = ratio * distance + root;
  const near = (distance * distance + log) / sum;
  const far = -sum / gap;
  const centre = distance / gap;
  const radius = (ratio * root) / gap;
  const between =
    radius * (1 + centre) < 1
      ? narrowMass(centre, radius)
      : probability(ratio * near - distance) - probability(ratio * far - distance);
  return Math.min(1, probability(-near) + probability(far) + between);
}
