// Groups, windows, bins and searches.
import { times } from '../../test/support/random.js';
import { row } from './call-rows.js';
import { MILLION } from './data.js';
import { measurement, records } from './shapes.js';

const numbers =
  (count) =>
  (random, n = count) =>
    times(n, () => measurement(random));

const ON_A_WINDOW = {
  sum: (ss, xs) => ss.sum(xs),
  mean: (ss, xs) => ss.mean(xs),
  variance: (ss, xs) => ss.sampleVariance(xs),
  stdev: (ss, xs) => ss.sampleStandardDeviation(xs),
  min: (ss, xs) => ss.min(xs),
  median: (ss, xs) => ss.median(xs),
  p90: (ss, xs) => ss.quantile(xs, 0.9),
};

const rollingRow = (name, size, target) =>
  row(`rolling ${name} of ${size}, over 200,000`, target, numbers(200_000), {
    ordstat: (lib, xs) => lib.rolling(xs, size, name).slice(-50),
    'simple-statistics': (ss, xs) =>
      xs.map((_, i) => (i + 1 < size ? NaN : ON_A_WINDOW[name](ss, xs.slice(i + 1 - size, i + 1)))).slice(-50),
  });

function searchAll(search) {
  return (lib, [inOrder, wanted]) => {
    let sum = 0;
    for (let i = 0; i < wanted.length; i++) sum += search(lib, inOrder, wanted[i]);
    return sum;
  };
}

export const GROUP_ROWS = [
  row(
    'summarize: mean, stdev and median in 200 groups',
    1.5,
    (random, n = MILLION, shape = undefined) => records(random, n, shape),
    {
      ordstat: (lib, data, { names }) => {
        const rows = lib.summarize(data, { by: [names[2]], key: names[0], stats: ['mean', 'stdev', 'median'] });
        const { mean, stdev, median } = rows.find(({ group }) => group[0] === 'group 7');
        return [mean, stdev, median];
      },
      'd3-array': (d3, data, { value, label }) =>
        d3
          .rollup(data, (rows) => [d3.mean(rows, value), d3.deviation(rows, value), d3.median(rows, value)], label)
          .get('group 7'),
    },
  ),
  rollingRow('stdev', 100, 3),
  rollingRow('median', 101, 10),
  ...Object.keys(ON_A_WINDOW).map((name) => rollingRow(name, 20, 1)),
  row('histogram, 50 bins', 5, numbers(MILLION), {
    ordstat: (lib, xs) => lib.histogram(xs, { bins: 50 }).counts,
    'd3-array': (d3, xs) => {
      const thresholds = (_, low, high) => times(49, (i) => low + ((high - low) * (i + 1)) / 50);
      return d3
        .bin()
        .thresholds(thresholds)(xs)
        .map((bin) => bin.length);
    },
  }),
  row('cumulativeSum', 2, numbers(MILLION), {
    ordstat: (lib, xs) => lib.cumulativeSum(xs).at(-1),
    'd3-array': (d3, xs) => d3.fcumsum(xs).at(-1),
  }),
  row('skewness', 0.3, numbers(MILLION), {
    ordstat: (lib, xs) => lib.skewness(xs),
    'simple-statistics': (ss, xs) => ss.sampleSkewness(xs),
  }),
  row(
    'bisectLeft, 200,000 times',
    0.7,
    (random, n = MILLION) => [numbers(n)(random).sort((a, b) => a - b), numbers(n / 5)(random)],
    {
      ordstat: searchAll((lib, xs, x) => lib.bisectLeft(xs, x)),
      'd3-array': searchAll((d3, xs, x) => d3.bisectLeft(xs, x)),
    },
  ),
];
