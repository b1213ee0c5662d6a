// Groups, windows, bins and searches.
import { times } from '../../test/support/random.js';
import { row } from './call-rows.js';
import { MILLION } from './data.js';
import { measurement, parsed, records, SHAPES } from './shapes.js';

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

const labelled =
  (groups) =>
  (random, n = MILLION, shape = SHAPES[0]) =>
    parsed(
      records(random, n, shape).map((record) => ({ ...record, [shape.names[2]]: `group ${random.below(groups)}` })),
    );

const sumAndMean = ([value, , label]) => ({ by: { label }, stats: { sum: ['sum', value], mean: ['mean', value] } });

/** What is compared of some rows: how many they are, and the last one's numbers. */
const lastOf = (rows) => [rows.length, ...Object.values(rows.at(-1)).filter((value) => typeof value === 'number')];

function sumAndMeanByMap(_, data) {
  const groups = new Map();
  for (const record of data) {
    let group = groups.get(record.label);
    if (group === undefined) {
      group = { sum: 0, count: 0 };
      groups.set(record.label, group);
    }
    group.sum += record.value;
    group.count++;
  }
  const rows = Array.from(groups, ([label, { sum, count }]) => ({ label, sum, mean: sum / count }));
  return lastOf(rows.sort((a, b) => (a.label < b.label ? -1 : 1)));
}

const sumAndMeanRow = (name, target, groups) =>
  row(`summarize: sum and mean in ${name}`, target, labelled(groups), {
    ordstat: (lib, data, { names }) => lastOf(lib.summarize(data, sumAndMean(names))),
    'hand-written': sumAndMeanByMap,
  });

/** A record for about every hour, and windows of a week. */
const WEEK = 7 * 24 * 3_600_000;

function readings(random, n = MILLION) {
  let time = 0;
  return times(n, () => {
    time += random.below(7_200_000);
    return { time, value: measurement(random) };
  });
}

export const GROUP_ROWS = [
  sumAndMeanRow('200 groups', 0.6, 200),
  sumAndMeanRow('100,000 groups, in key order', 1.2, 100_000),
  row('Summarizer.add in a loop', 0.4, labelled(200), {
    ordstat: (lib, data, { names }) => {
      const summarizer = new lib.Summarizer([], sumAndMean(names));
      for (const record of data) summarizer.add(record);
      return lastOf(summarizer.rows());
    },
    'hand-written': sumAndMeanByMap,
  }),
  row('summarize: two keys and two columns, with a percentile', 2, labelled(200), {
    ordstat: (lib, data, { names: [value, weight, label] }) => {
      const stats = { n: 'count', ids: ['sum', 'id'], mean: ['mean', value], p95: ['p95', value] };
      return lastOf(lib.summarize(data, { by: { label, weight }, stats }));
    },
    'd3-array': (d3, data, { value, weight, label }) => {
      const ofGroup = (rows) => [
        rows.length,
        d3.sum(rows, (r) => r.id),
        d3.mean(rows, value),
        d3.quantile(rows, 0.95, value),
      ];
      const rows = d3.flatRollup(data, ofGroup, label, weight);
      return lastOf(
        d3
          .sort(
            rows,
            (r) => r[0],
            (r) => r[1],
          )
          .map((r) => r.flat()),
      );
    },
    arquero: (aq, data, { names: [value, weight, label] }) => {
      const { op } = aq;
      const stats = { n: op.count(), ids: op.sum('id'), mean: op.mean(value), p95: op.quantile(value, 0.95) };
      return lastOf(aq.from(data).groupby(label, weight).rollup(stats).orderby(label, weight).objects());
    },
  }),
  row('rolling mean over a week of hourly records', 3, readings, {
    ordstat: (lib, data) => lib.rolling(data, WEEK, 'mean', { key: 'value', over: 'time' }).slice(-50),
    'simple-statistics': (ss, data) => {
      const values = data.map((r) => r.value);
      let from = 0;
      const means = data.map(({ time }, i) => {
        while (data[from].time <= time - WEEK) from++;
        return ss.mean(values.slice(from, i + 1));
      });
      return means.slice(-50);
    },
  }),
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
