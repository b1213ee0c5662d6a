import { normal, times } from '../../test/support/random.js';
import { MILLION } from './data.js';

function plainSum(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

const ordinary = (random, n = MILLION) => times(n, () => 100 + 15 * normal(random));
const wide = (random) => times(MILLION, () => normal(random) * 10 ** (random() * 40 - 20));
const DECILES = times(9, (i) => (i + 1) / 10);

/** One function, under its name in each package. */
const named = (names) =>
  Object.fromEntries(
    Object.entries(names).map(([peer, name]) => [peer, (lib) => (data) => (lib[name] ?? lib.default[name])(data)]),
  );

export const MEAN = {
  ordstat: 'mean',
  'simple-statistics': 'mean',
  'd3-array': 'mean',
  lodash: 'mean',
  'es-toolkit': 'mean',
};
export const VARIANCE = { ordstat: 'variance', 'simple-statistics': 'sampleVariance', 'd3-array': 'variance' };
export const STDEV = { ordstat: 'stdev', 'simple-statistics': 'sampleStandardDeviation', 'd3-array': 'deviation' };

const spreads = (suffix, target, make) => [
  { name: `variance${suffix}`, target, make, contenders: named(VARIANCE) },
  { name: `stdev${suffix}`, target, make, contenders: named(STDEV) },
  {
    name: `correlation${suffix}`,
    target,
    make: (random) => [make(random), make(random)],
    contenders: {
      ordstat: (lib) => (pair) => lib.correlation(pair[0], pair[1]),
      'simple-statistics': (lib) => (pair) => lib.sampleCorrelation(pair[0], pair[1]),
    },
  },
];

const onMany = (statistic, names, size) => ({
  name: `${statistic} of many arrays of ${size}`,
  target: statistic === 'mean' ? 0.3 : 0.2,
  make: (random) => times(MILLION / size, () => ordinary(random, size)),
  contenders: Object.fromEntries(
    Object.entries(names).map(([peer, name]) => [
      peer,
      (lib) => {
        const one = lib[name] ?? lib.default[name];
        return (arrays) => {
          let sum = 0;
          for (let i = 0; i < arrays.length; i++) sum += one(arrays[i]);
          return sum;
        };
      },
    ]),
  ),
});

const typed = (random) => Float64Array.from(ordinary(random));

export const STATISTICS_ROWS = [
  {
    name: 'sum of a Float64Array',
    target: 0.67,
    make: typed,
    contenders: { ...named({ ordstat: 'sum' }), 'plain loop': () => plainSum },
  },
  {
    name: 'mean of a Float64Array',
    target: 0.67,
    make: typed,
    contenders: { ...named({ ordstat: 'mean' }), 'plain loop': () => (data) => plainSum(data) / data.length },
  },
  ...spreads(' of number[]', 1.2, ordinary),
  ...spreads(', many magnitudes', 0.5, wide),
  {
    name: 'median',
    target: 3,
    make: ordinary,
    contenders: named({
      ordstat: 'median',
      'simple-statistics': 'median',
      'd3-array': 'median',
      'es-toolkit': 'median',
    }),
  },
  {
    name: 'nine deciles',
    target: 2,
    make: ordinary,
    contenders: {
      ordstat: (lib) => (data) => lib.quantiles(data, { n: 10, method: 'inclusive' }),
      'simple-statistics': (lib) => (data) => lib.quantile(data, DECILES),
      'd3-array': (lib) => (data) => {
        const inOrder = Float64Array.from(data).sort();
        return DECILES.map((p) => lib.quantileSorted(inOrder, p));
      },
    },
  },
  {
    name: 'smallest 100',
    target: 2,
    make: ordinary,
    contenders: {
      ordstat: (lib) => (data) => lib.smallest(data, 100),
      'd3-array': (lib) => (data) =>
        lib
          .quickselect(data.slice(), 99)
          .slice(0, 100)
          .sort((a, b) => a - b),
      'simple-statistics': (lib) => (data) => {
        const copy = data.slice();
        lib.quickselect(copy, 99);
        return copy.slice(0, 100).sort((a, b) => a - b);
      },
    },
  },
  ...[10, 100].flatMap((size) => [onMany('mean', MEAN, size), onMany('variance', VARIANCE, size)]),
];
