import { sortNumbers } from '../../engine/plan/numbers.js';
import { sumError } from '../../exact/error-free.js';
import { DEFAULT_RULE } from '../../order/rule.js';

/**
 * Whether finite doubles, not all equal, are exactly symmetric about some centre. No error bound can prove their
 * skewness of 0, and sorting them takes under half the time of exact totals. It reorders them, and gives false where
 * the kernel cannot run.
 */
export function isSymmetric(doubles: Float64Array, count: number): boolean {
  if (!sortNumbers(doubles, DEFAULT_RULE, 0, count, false) || doubles[0] === doubles[count - 1]) return false;
  // A rounded sum and its error together are the exact sum. An overflow makes the error NaN, which equals nothing.
  const sum = doubles[0] + doubles[count - 1];
  const error = sumError(doubles[0], doubles[count - 1]);
  for (let i = 0, j = count - 1; i <= j; i++, j--) {
    if (doubles[i] + doubles[j] !== sum || sumError(doubles[i], doubles[j]) !== error) return false;
  }
  return true;
}
