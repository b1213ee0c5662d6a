// How often each package returns the correctly rounded result, which the tests' BigInt reference decides.
import { generator, normal, times } from '../test/support/random.js';
import { average, exactly, nearest, nearestRoot, spread } from '../test/support/reference-statistics.js';
import { MEAN, STDEV, VARIANCE } from './library/statistics-rows.js';

const [SAMPLES, LENGTH] = [1000, 1000];
const PACKAGES = Object.keys(MEAN);

const STATISTICS = [
  ['mean', MEAN, (truth) => nearest(truth.mean)],
  ['variance', VARIANCE, (truth) => nearest(truth.variance)],
  ['standard deviation', STDEV, (truth) => nearestRoot(truth.variance)],
];

export const accuracy = {
  name: 'accuracy',
  columns: ['Data', 'Statistic', ...PACKAGES],
  cases: [
    { name: 'prices in cents, to 1,000', next: (random) => random.below(100_000) / 100 },
    { name: 'normal, mean 100, deviation 15', next: (random) => 100 + 15 * normal(random) },
    { name: 'normal about 0', next: normal },
  ],
  async measure({ name, next }) {
    const libraries = await Promise.all(PACKAGES.map((each) => import(each === 'ordstat' ? '../dist/index.js' : each)));
    const random = generator(1);
    const samples = times(SAMPLES, () => times(LENGTH, () => next(random)));
    const truths = samples
      .map((data) => data.map(exactly))
      .map((xs) => ({ mean: average(xs), variance: spread(xs, 1) }));
    return STATISTICS.map(([statistic, names, round]) => {
      const answers = truths.map(round);
      const shares = libraries.map((lib, i) => {
        const call = lib[names[PACKAGES[i]]] ?? lib.default?.[names[PACKAGES[i]]];
        return call
          ? `${((100 * samples.filter((data, j) => call(data) === answers[j]).length) / SAMPLES).toFixed(1)}%`
          : '';
      });
      return { cells: [name, statistic, ...shares] };
    });
  },
};
