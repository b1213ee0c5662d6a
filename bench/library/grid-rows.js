// Every key type by every pattern and size, beside the built-in sort with the comparator that one would write.
import { PATTERNS } from '../../test/support/patterns.js';
import { flat } from './data.js';

const subtract = (a, b) => a - b;

export const GRID_SIZES = [10, 100, 10_000, 1_000_000];

/** The last pattern is the key scan's worst case: the one key that is not whole comes at the very end. */
export const GRID_PATTERNS = {
  ...PATTERNS,
  'sorted, one float at the end': (n) => PATTERNS.ascending(n).with(-1, n / 2 + 0.5),
};

export const KEY_TYPES = {
  integers: { keys: (xs) => xs, compare: subtract },
  doubles: { keys: (xs) => xs.map((x) => x * Math.PI + 0.5), compare: subtract },
  Float64Array: { keys: (xs) => Float64Array.from(xs, (x) => x * Math.PI) },
  strings: { keys: (xs) => flat(xs.map((x) => `k${(2 * x).toString(36).padStart(6, '0')}`)) },
  dates: { keys: (xs) => xs.map((x) => new Date(1.6e12 + x * 6e4)), compare: (a, b) => a.getTime() - b.getTime() },
  bigints: { keys: (xs) => xs.map((x) => BigInt(2 * x) * 1_000_003n), compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0) },
  tuples: { keys: (xs) => xs.map((x) => [x >> 3, (2 * x) % 16]), compare: (a, b) => a[0] - b[0] || a[1] - b[1] },
  records: {
    keys: (xs) => xs.map((x, id) => ({ id, score: x * Math.PI })),
    compare: (a, b) => a.score - b.score,
    options: { key: (row) => row.score },
  },
};
