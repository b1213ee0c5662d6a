import { times } from './random.js';

const ascending = (n) => times(n, (i) => i);

/** Input orders, as whole numbers from 0 to n that each kind of key maps to in order. The benchmark uses them too. */
export const PATTERNS = {
  random: (n, random) => times(n, () => random.below(n)),
  ascending,
  descending: (n) => times(n, (i) => n - i),
  'three swaps': (n, random) => {
    const values = ascending(n);
    for (let swap = 0; swap < 3 && n > 0; swap++) {
      const [i, j] = [random.below(n), random.below(n)];
      [values[i], values[j]] = [values[j], values[i]];
    }
    return values;
  },
  'ten random at the end': (n, random) => times(n, (i) => (i < n - 10 ? i : random.below(n))),
  '1% replaced': (n, random) => {
    const values = ascending(n);
    for (let i = 0; i < Math.floor(n / 100); i++) values[random.below(n)] = random.below(n);
    return values;
  },
  'four distinct values': (n, random) => times(n, () => Math.floor((random.below(4) * n) / 4)),
  'all equal': (n) => times(n, () => n >> 1),
  'organ pipe': (n) => times(n, (i) => 2 * Math.min(i, n - 1 - i)),
  sawtooth: (n) => times(n, (i) => i % Math.ceil(Math.sqrt(n) * 2)),
};
