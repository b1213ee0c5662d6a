import { generator, times } from '../../test/support/random.js';
import { word } from './data.js';

/** Runs ordstat on many kinds of keys and options, as a real program would, so that no call site is monomorphic. */
export function warmUp(ordstat) {
  const random = generator(99);
  const kinds = [
    () => random(),
    () => random.below(50),
    () => word(random),
    () => new Date(random.below(1e12)),
    () => BigInt(random.below(1e9)),
    () => random() < 0.5,
    () => [random.below(3), random()],
    () => (random() < 0.2 ? null : random()),
  ];
  const comparators = [(a, b) => a.n - b.n, (a, b) => b.n - a.n, (a, b) => (a.n % 7) - (b.n % 7)];
  for (const size of [...times(60, () => 8), ...times(20, () => 150), 3000, 3000]) {
    for (const [index, kind] of kinds.entries()) {
      const values = times(size, kind);
      const rows = values.map((value, n) => ({ [`shape${index}`]: 0, value, n: (n * 7919) % size }));
      ordstat.sort(values.slice());
      ordstat.sorted(values, { reverse: true });
      ordstat.argsort(rows, { key: (row) => row.value });
      ordstat.sort(rows.slice(), { key: 'value' });
      ordstat.sorted(rows, { by: ['value', (row) => row.n] });
      ordstat.sort(rows, { compare: comparators[index % 3] });
    }
    const numbers = times(size, random);
    for (const data of [
      numbers,
      numbers.map((x) => Math.floor(x * 99)),
      Float64Array.from(numbers),
      Int32Array.from(numbers, (x) => x * 99),
    ]) {
      for (const name of ['sum', 'mean', 'variance', 'stdev', 'median', 'quantiles', 'sorted']) ordstat[name](data);
      ordstat.covariance(data, numbers);
      ordstat.smallest(data, 3);
    }
    ordstat.mean(
      numbers.map((x) => ({ x })),
      { key: 'x' },
    );
    ordstat.variance(numbers.with(3, null), { missing: 'omit' });
  }
}
