// The same sorts and statistics, for Node, a page and a worker. All are large enough to reach the kernels.
import { argsort, correlation, describe, quantiles, sorted, sum, variance } from 'ordstat';
import { generator, times } from '../support/random.js';

export function makeData() {
  const random = generator(7);
  const numbers = times(100_000, () => (random() - 0.3) * 1e6);
  const rows = times(20_000, (id) => ({ id, word: random.below(1e9).toString(36), group: random.below(9) }));
  return { numbers, rows };
}

export function work() {
  const { numbers, rows } = makeData();
  return {
    numbers: sorted(numbers).join(),
    words: argsort(rows, { key: 'word' }).join(),
    columns: argsort(rows, { by: [{ key: 'group', reverse: true }, 'word'] }).join(),
    sum: sum(numbers),
    variance: variance(numbers),
    correlation: correlation(numbers, numbers.map(Math.abs)),
    deciles: quantiles(numbers, { n: 10 }),
    summary: describe(numbers),
  };
}

/** The results, and whether a kernel was instantiated for them. */
export function observedWork() {
  let kernels = false;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const instance = new Instance(...args);
      kernels = true;
      return instance;
    },
  });
  return { results: work(), kernels };
}
