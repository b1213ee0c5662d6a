import { asNumbers } from '../input/lists.js';
import { NO_OPTIONS } from '../input/options.js';
import type { Numbers } from '../input/stage.js';
import type { Unchecked } from '../input/types.js';
import { readPolicy } from '../series/gaps.js';

/**
 * The data, if it may be plain numbers with no option that changes their result. Fast paths start here, and leave to
 * `Reading` whatever turns out to be missing, infinite or no number.
 */
export function plainNumbers(data: unknown, options: Unchecked): Numbers | undefined {
  if (options !== NO_OPTIONS) {
    const { key, weights, as, missing } = options;
    if (key !== undefined || weights !== undefined || (as !== undefined && as !== Number)) return undefined;
    readPolicy(missing);
  }
  const numbers = asNumbers(data);
  return numbers && numbers.length > 0 ? numbers : undefined;
}
