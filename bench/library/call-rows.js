// Statistics as programs call them: by key, with gaps, with weights, of other collections and of many small groups.
import { makeVector } from 'apache-arrow';
import Decimal from 'decimal.js';
import { times } from '../../test/support/random.js';
import { MILLION } from './data.js';
import { measurement, parsed, records, SHAPES, withNulls } from './shapes.js';

const subtract = (a, b) => a - b;
const numbers = (random, n = MILLION) => times(n, () => measurement(random));
const rows = (random, n = MILLION, shape = undefined) => records(random, n, shape);
const gaps = (random, n = MILLION) => withNulls(random, n);
const present = (xs) => xs.filter((x) => x !== null);
const tiny = (random, n = 200_000) => numbers(random, n).map((x) => x * 1e-142);
const symmetric = (random, n = MILLION) => numbers(random, n / 2).flatMap((x) => [x, -x]);

function rowsWithNulls(random, n = MILLION, shape = SHAPES[0]) {
  const [name] = shape.names;
  return parsed(rows(random, n, shape).map((r) => (random() < 0.05 ? { ...r, [name]: null } : r)));
}

const OMIT = { missing: 'omit' };

/** A row whose contenders are functions of their package, the data and its shape. */
export function row(name, target, make, calls) {
  const bound = Object.entries(calls).map(([who, call]) => [who, (lib) => (data, shape) => call(lib, data, shape)]);
  return { name, target, make, shaped: true, contenders: Object.fromEntries(bound) };
}

function middle(xs) {
  const inOrder = Float64Array.from(xs).sort();
  return (inOrder[(xs.length - 1) >> 1] + inOrder[xs.length >> 1]) / 2;
}

function weightedMiddle(data) {
  const inOrder = data.toSorted((a, b) => a.value - b.value);
  let rest = inOrder.reduce((sum, r) => sum + r.weight, 0) / 2;
  const at = inOrder.findIndex((r) => {
    rest -= r.weight;
    return rest <= 0;
  });
  return rest === 0 ? (inOrder[at].value + inOrder[at + 1].value) / 2 : inOrder[at].value;
}

function tally(data, read) {
  const map = new Map();
  for (const item of data) {
    const key = read(item);
    map.set(key, (map.get(key) ?? 0) + 1);
  }
  return map;
}

const DESCRIBE = {
  ordstat: (lib, xs) => Object.values(lib.describe(xs)).slice(2),
  'd3-array': (d3, xs) => [
    d3.min(xs),
    ...[0.25, 0.5, 0.75].map((p) => d3.quantile(xs, p)),
    d3.max(xs),
    d3.mean(xs),
    d3.deviation(xs),
  ],
  'simple-statistics': (ss, xs) => [
    ss.min(xs),
    ...ss.quantile(xs, [0.25, 0.5, 0.75]),
    ss.max(xs),
    ss.mean(xs),
    ss.sampleStandardDeviation(xs),
  ],
  'hand-written': (_, xs) => {
    const inOrder = Float64Array.from(xs).sort();
    const last = xs.length - 1;
    const at = (h) => inOrder[Math.floor(h)] + (h % 1) * (inOrder[Math.ceil(h)] - inOrder[Math.floor(h)]);
    const mean = xs.reduce((sum, x) => sum + x, 0) / xs.length;
    const squares = xs.reduce((sum, x) => sum + (x - mean) ** 2, 0);
    return [...[0, 0.25, 0.5, 0.75, 1].map((p) => at(p * last)), mean, Math.sqrt(squares / last)];
  },
};

function onMany(name, target, size, calls) {
  const overAll = (call) => (lib, groups) => {
    let sum = 0;
    for (let i = 0; i < groups.length; i++) sum += call(lib, groups[i]);
    return sum;
  };
  const make = (random, n = MILLION) => times(n / size, () => numbers(random, size));
  return row(name, target, make, Object.fromEntries(Object.entries(calls).map(([who, call]) => [who, overAll(call)])));
}

const MEAN_OF_ROWS = {
  'd3-array': (d3, data, { value }) => d3.mean(data, value),
  'simple-statistics': (ss, data, { value }) => ss.mean(data.map(value)),
  'hand-written': (_, data) => data.reduce((sum, r) => sum + r.value, 0) / data.length,
};

export const CALL_ROWS = [
  row('mean by name', 1, rows, {
    ordstat: (lib, data, { names }) => lib.mean(data, { key: names[0] }),
    ...MEAN_OF_ROWS,
  }),
  row('mean by function', 0.8, rows, {
    ordstat: (lib, data, { value }) => lib.mean(data, { key: value }),
    ...MEAN_OF_ROWS,
  }),
  row('stdev by function', 0.8, rows, {
    ordstat: (lib, data, { value }) => lib.stdev(data, { key: value }),
    'd3-array': (d3, data, { value }) => d3.deviation(data, value),
    'simple-statistics': (ss, data, { value }) => ss.sampleStandardDeviation(data.map(value)),
  }),
  row('max by function', 0.8, rows, {
    ordstat: (lib, data, { value }) => lib.max(data, { key: value }).id,
    'd3-array': (d3, data, { value }) => d3.greatest(data, value).id,
    'hand-written': (_, data) => data.reduce((best, r) => (r.value > best.value ? r : best)).id,
  }),
  row('mean, 2% nulls omitted', 0.6, gaps, {
    ordstat: (lib, xs) => lib.mean(xs, OMIT),
    'd3-array': (d3, xs) => d3.mean(xs),
    'simple-statistics': (ss, xs) => ss.mean(present(xs)),
  }),
  row(
    'mean of a Float64Array, 2% NaN omitted',
    1.5,
    (random, n) => Float64Array.from(gaps(random, n), (x) => x ?? NaN),
    { ordstat: (lib, xs) => lib.mean(xs, OMIT), 'd3-array': (d3, xs) => d3.mean(xs) },
  ),
  row('stdev by function, 5% nulls omitted', 0.9, rowsWithNulls, {
    ordstat: (lib, data, { value }) => lib.stdev(data, { key: value, missing: 'omit' }),
    'd3-array': (d3, data, { value }) => d3.deviation(data, value),
  }),
  row('skewness of symmetric data', 0.2, symmetric, {
    ordstat: (lib, xs) => lib.skewness(xs) + 1,
    'simple-statistics': (ss, xs) => ss.sampleSkewness(xs) + 1,
  }),
  row('rolling stdev of 20, over 200,000 values near 1e-140', 1, tiny, {
    ordstat: (lib, xs) => lib.rolling(xs, 20, 'stdev').at(-1),
    'simple-statistics': (ss, xs) =>
      xs.map((_, i) => (i < 19 ? NaN : ss.sampleStandardDeviation(xs.slice(i - 19, i + 1)))).at(-1),
  }),
  row('median by function', 3, rows, {
    ordstat: (lib, data, { value }) => lib.median(data, { key: value }),
    'd3-array': (d3, data, { value }) => d3.median(data, value),
    'simple-statistics': (ss, data, { value }) => ss.median(data.map(value)),
  }),
  row('median, 2% nulls omitted', 3, gaps, {
    ordstat: (lib, xs) => lib.median(xs, OMIT),
    'd3-array': (d3, xs) => d3.median(xs),
    'simple-statistics': (ss, xs) => ss.median(present(xs)),
  }),
  row('weighted mean', 1, rows, {
    ordstat: (lib, data, { value, weight }) => lib.mean(data, { key: value, weights: weight }),
    'd3-array': (d3, data, { value, weight }) => d3.sum(data, (r) => value(r) * weight(r)) / d3.sum(data, weight),
    'hand-written': (_, data) =>
      data.reduce((sum, r) => sum + r.value * r.weight, 0) / data.reduce((sum, r) => sum + r.weight, 0),
  }),
  row('weighted median of 500,000', 10, (random, n = MILLION / 2, shape = undefined) => records(random, n, shape), {
    ordstat: (lib, data, { names }) => lib.median(data, { key: names[0], weights: names[1] }),
    'hand-written': (_, data) => weightedMiddle(data),
  }),
  row('max of numbers', 0.8, numbers, {
    ordstat: (lib, xs) => lib.max(xs),
    'd3-array': (d3, xs) => d3.max(xs),
    'simple-statistics': (ss, xs) => ss.max(xs),
    'hand-written': (_, xs) => xs.reduce((a, b) => Math.max(a, b)),
  }),
  row('describe', 2.5, numbers, DESCRIBE),
  row('three percentiles', 2.5, numbers, {
    ordstat: (lib, xs) => lib.percentile(xs, [50, 90, 99]),
    'd3-array': (d3, xs) => [0.5, 0.9, 0.99].map((p) => d3.quantile(xs, p)),
    'simple-statistics': (ss, xs) => ss.quantile(xs, [0.5, 0.9, 0.99]),
  }),
  row('mode', 1, (random, n = MILLION) => times(n, () => Math.round(measurement(random))), {
    ordstat: (lib, xs) => lib.mode(xs),
    'd3-array': (d3, xs) => d3.mode(xs),
    'simple-statistics': (ss, xs) => ss.modeFast(xs),
  }),
  row('counts by function', 1, rows, {
    ordstat: (lib, data, { label }) => lib.counts(data, { key: label }).get('group 7'),
    'd3-array': (d3, data, { label }) => d3.rollup(data, (group) => group.length, label).get('group 7'),
    'hand-written': (_, data) => tally(data, (r) => r.label).get('group 7'),
  }),
  row('geometricMean, beside the exp of a mean of logs', 1, numbers, {
    ordstat: (lib, xs) => lib.geometricMean(xs),
    'd3-array': (d3, xs) => Math.exp(d3.mean(xs, Math.log)),
    'hand-written': (_, xs) => Math.exp(xs.reduce((sum, x) => sum + Math.log(x), 0) / xs.length),
  }),
  row('linearRegression of rows by functions', 1, rows, {
    ordstat: (lib, data, { value, weight }) => lib.linearRegression(data, { x: value, y: weight }).intercept,
    'simple-statistics': (ss, data, { value, weight }) => ss.linearRegression(data.map((r) => [value(r), weight(r)])).b,
  }),
  row('mean of a Set', 0.6, (random, n) => new Set(numbers(random, n)), {
    ordstat: (lib, set) => lib.mean(set),
    'd3-array': (d3, set) => d3.mean(set),
    'simple-statistics': (ss, set) => ss.mean([...set]),
  }),
  row('mean of an Arrow Float64 column', 3, (random, n) => makeVector(Float64Array.from(numbers(random, n))), {
    ordstat: (lib, column) => lib.mean(column),
    'd3-array': (d3, column) => d3.mean(column),
    'simple-statistics': (ss, column) => ss.mean([...column]),
  }),
  row('sum of 100,000 Decimals', 1, (random, n = 100_000) => numbers(random, n).map((x) => new Decimal(x.toFixed(2))), {
    ordstat: (lib, xs) => lib.sum(xs).toNumber(),
    'hand-written': (_, xs) => xs.reduce((sum, x) => sum.plus(x)).toNumber(),
  }),
  row('Moments.add in a loop', 0.4, numbers, {
    ordstat: (lib, xs) => {
      const moments = new lib.Moments();
      for (let i = 0; i < xs.length; i++) moments.add(xs[i]);
      return moments.variance();
    },
    'd3-array': (d3, xs) => d3.variance(xs),
  }),
  onMany('median of many arrays of 10', 1, 10, {
    ordstat: (lib, xs) => lib.median(xs),
    'd3-array': (d3, xs) => d3.median(xs),
    'simple-statistics': (ss, xs) => ss.median(xs),
    'hand-written': (_, xs) => middle(xs),
    'hand-written, by toSorted': (_, xs) => {
      const inOrder = xs.toSorted(subtract);
      return (inOrder[4] + inOrder[5]) / 2;
    },
  }),
  onMany('p95 of many arrays of 100', 1, 100, {
    ordstat: (lib, xs) => lib.percentile(xs, 95),
    'd3-array': (d3, xs) => d3.quantile(xs, 0.95),
    'simple-statistics': (ss, xs) => ss.quantile(xs, 0.95),
  }),
  onMany(
    'describe of many arrays of 100',
    1,
    100,
    Object.fromEntries(Object.entries(DESCRIBE).map(([who, call]) => [who, (lib, xs) => call(lib, xs)[3]])),
  ),
];
