// Every statistic in every spelling and size, beside extracting its numbers by hand and making the bare call.
import { generator, times } from '../../test/support/random.js';
import { median } from '../report/format.js';
import { measurement, parsed, records, SHAPES } from './shapes.js';

export const SPELLING_SIZES = [10, 20, 100, 10_000, 1_000_000];

const sumOf = (xs) => xs.reduce((sum, x) => sum + x, 0);
const atRank =
  (side) =>
  ({ ss }, xs) => {
    const [copy, rank] = [xs.slice(), (xs.length - 1 + side) >> 1];
    ss.quickselect(copy, rank);
    return copy[rank];
  };
const countsOf = ({ d3 }, xs) =>
  d3.rollup(
    xs,
    (group) => group.length,
    (x) => x,
  );
const meanOf = ({ d3 }, xs) => d3.mean(xs);
const medianOf = ({ ss }, xs) => ss.median(xs);

/**
 * For each statistic, its `peer` on a bare array; `call`, unless that is (data, options); what it `lacks`; whether it
 * takes `pairs`; and whether its data should `repeat`.
 */
export const STATISTICS = {
  sum: { peer: (_, xs) => sumOf(xs) },
  mean: { peer: meanOf },
  fmean: { peer: meanOf },
  geometricMean: { peer: ({ d3 }, xs) => Math.exp(d3.mean(xs, Math.log)) },
  harmonicMean: { peer: ({ ss }, xs) => ss.harmonicMean(xs) },
  variance: { peer: ({ ss }, xs) => ss.sampleVariance(xs) },
  stdev: { peer: ({ ss }, xs) => ss.sampleStandardDeviation(xs) },
  pvariance: { peer: ({ ss }, xs) => ss.variance(xs) },
  pstdev: { peer: ({ ss }, xs) => ss.standardDeviation(xs) },
  median: { peer: medianOf },
  medianLow: { peer: atRank(0) },
  medianHigh: { peer: atRank(1) },
  medianGrouped: { peer: medianOf },
  quantiles: { peer: ({ ss }, xs) => ss.quantile(xs, [0.25, 0.5, 0.75]) },
  percentile: {
    call: (lib) => (data, options) => lib.percentile(data, 95, options),
    peer: ({ ss }, xs) => ss.quantile(xs, 0.95),
  },
  min: { lacks: ['weights'], peer: ({ ss }, xs) => ss.min(xs) },
  max: { lacks: ['weights'], peer: ({ ss }, xs) => ss.max(xs) },
  mode: { repeat: true, peer: ({ ss }, xs) => ss.modeFast(xs) },
  multimode: { repeat: true, peer: countsOf },
  counts: { repeat: true, peer: countsOf },
  describe: {
    lacks: ['weights'],
    peer: ({ ss }, xs) => [
      ss.extent(xs),
      ss.quantile(xs, [0.25, 0.5, 0.75]),
      ss.mean(xs),
      ss.sampleStandardDeviation(xs),
    ],
  },
  quantile: {
    call: (lib) => (data, options) => lib.quantile(data, 0.95, options),
    peer: ({ ss }, xs) => ss.quantile(xs, 0.95),
  },
  interquartileRange: { peer: ({ ss }, xs) => ss.interquartileRange(xs) },
  medianAbsoluteDeviation: { peer: ({ ss }, xs) => ss.medianAbsoluteDeviation(xs) },
  skewness: { peer: ({ ss }, xs) => ss.sampleSkewness(xs) },
  kurtosis: { peer: ({ ss }, xs) => ss.sampleKurtosis(xs) },
  argmin: { lacks: ['weights'], peer: ({ d3 }, xs) => d3.minIndex(xs) },
  argmax: { lacks: ['weights'], peer: ({ d3 }, xs) => d3.maxIndex(xs) },
  extent: { lacks: ['weights'], peer: ({ ss }, xs) => ss.extent(xs) },
  cumulativeSum: { lacks: ['weights', 'bigints'], peer: ({ d3 }, xs) => d3.fcumsum(xs) },
  rolling: {
    call: (lib) => (data, options) => lib.rolling(data, 5, 'mean', options),
    lacks: ['weights', 'bigints'],
    peer: ({ ss }, xs) => xs.map((_, i) => ss.mean(xs.slice(Math.max(i - 4, 0), i + 1))),
  },
  histogram: {
    call: (lib) => (data, options) => lib.histogram(data, options === OMIT ? undefined : options),
    peer: ({ d3 }, xs) => d3.bin()(xs),
  },
  summarize: {
    call: (lib) => (data, options) => lib.summarize(data, options === OMIT ? undefined : options),
    peer: (peers, xs) => STATISTICS.describe.peer(peers, xs),
  },
  covariance: { pairs: true, peer: ({ ss }, xs, ys) => ss.sampleCovariance(xs, ys) },
  correlation: { pairs: true, peer: ({ ss }, xs, ys) => ss.sampleCorrelation(xs, ys) },
  linearRegression: { pairs: true, peer: ({ ss }, xs, ys) => ss.linearRegression(xs.map((x, i) => [x, ys[i]])) },
  Moments: {
    call: (lib) => (data, options) => new lib.Moments(options).addAll(data).variance(),
    lacks: ['name', 'function', 'weights'],
    peer: ({ d3 }, xs) => d3.variance(xs),
  },
  'NormalDist.fromSamples': {
    call: (lib) => (data, options) => lib.NormalDist.fromSamples(data, options),
    lacks: ['weights'],
    peer: ({ ss }, xs) => [ss.mean(xs), ss.sampleStandardDeviation(xs)],
  },
  kde: {
    call: (lib) => (data, options) => lib.kde(data, 5, options)(100),
    lacks: ['weights'],
    peer: ({ ss }, xs) => ss.kernelDensityEstimation(xs, 'gaussian', 5)(100),
  },
};

function* each(xs) {
  for (let i = 0; i < xs.length; i++) yield xs[i];
}

const { value, weight } = SHAPES[0];
const OMIT = { missing: 'omit' };
const valuesOf = (rows) => rows.map((r) => r.value);
const weightsOf = (rows) => rows.map((r) => r.weight);
const withGaps = (xs) => parsed(xs.map((x, i) => (i % 50 === 3 ? null : x)));
const toBigints = (xs) => xs.map((x) => BigInt(Math.ceil(x * 1000)));

/** For each spelling: its data, made from two series; the call; and the same by hand. */
const SPELLINGS = {
  'typed array': [(xs) => [Float64Array.from(xs), xs], (f, [typed]) => f(typed), (f, [, xs]) => f(xs)],
  name: [toRows, (f, rows) => f(rows, { key: 'value' }), (f, rows) => f(valuesOf(rows))],
  function: [toRows, (f, rows) => f(rows, { key: value }), (f, rows) => f(valuesOf(rows))],
  gaps: [withGaps, (f, xs) => f(xs, OMIT), (f, xs) => f(xs.filter((x) => x !== null))],
  iterator: [(xs) => xs, (f, xs) => f(each(xs)), (f, xs) => f([...each(xs)])],
  weights: [
    toRows,
    (f, rows) => f(rows, { key: value, weights: weight }),
    (f, rows) => f(valuesOf(rows), { weights: weightsOf(rows) }),
  ],
  bigints: [toBigints, (f, xs) => f(xs), (f, xs) => f(xs.map(Number))],
};

const PAIR_SPELLINGS = {
  'typed array': [
    (xs, ys) => [Float64Array.from(xs), Float64Array.from(ys), xs, ys],
    (f, data) => f(data[0], data[1]),
    (f, data) => f(data[2], data[3]),
  ],
  name: [toRows, (f, rows) => f(rows, { x: 'value', y: 'weight' }), (f, rows) => f(valuesOf(rows), weightsOf(rows))],
  function: [toRows, (f, rows) => f(rows, { x: value, y: weight }), (f, rows) => f(valuesOf(rows), weightsOf(rows))],
  gaps: [
    (xs, ys) => [withGaps(xs), ys],
    (f, [xs, ys]) => f(xs, ys, OMIT),
    (f, [xs, ys]) =>
      f(
        xs.filter((x) => x !== null),
        ys.filter((_, i) => xs[i] !== null),
      ),
  ],
  iterator: [
    (xs, ys) => [xs, ys],
    (f, [xs, ys]) => f(each(xs), each(ys)),
    (f, [xs, ys]) => f([...each(xs)], [...each(ys)]),
  ],
  bigints: [
    (xs, ys) => [toBigints(xs), toBigints(ys)],
    (f, [xs, ys]) => f(xs, ys),
    (f, [xs, ys]) => f(xs.map(Number), ys.map(Number)),
  ],
};

export const SPELLING_NAMES = Object.keys(SPELLINGS);

function toRows(xs, ys) {
  return parsed(xs.map((x, id) => ({ id, value: x, weight: ys[id], label: 'a' })));
}

/** Many different short series, so that the processor cannot learn one's branches. */
function groups(size, repeat) {
  const random = generator(size);
  const draw = () => (repeat ? Math.round(measurement(random)) : measurement(random));
  return times(Math.ceil(10_000 / size), () => [
    times(size, draw),
    times(size, (i) => 1 + ((i + random.below(5)) % 9)),
  ]);
}

/** The time of one call over that of another. They take turns, so that a busy moment falls on both alike. */
function ratio(inputs, first, second, budget) {
  const time = (call) => {
    const start = performance.now();
    for (let i = 0; i < inputs.length; i++) call(inputs[i]);
    return performance.now() - start;
  };
  const rounds = [];
  for (const end = performance.now() + budget; rounds.length < 4 || performance.now() < end; )
    rounds.push([time(first), time(second)]);
  const warm = rounds.slice(rounds.length >> 1);
  return median(warm.map(([ms]) => ms)) / median(warm.map(([, ms]) => ms));
}

const callOf = (lib, name) => STATISTICS[name].call?.(lib) ?? lib[name];

export function spellingRatios(lib, name) {
  const { pairs, lacks = [], repeat } = STATISTICS[name];
  const f = callOf(lib, name);
  for (const shape of lacks.includes('name') ? [] : SHAPES.slice(1)) {
    const rows = records(generator(1), 5000, shape);
    for (const [x, y] of [shape.names, [shape.value, shape.weight]]) f(rows, pairs ? { x, y } : { key: x });
  }
  const spellings = Object.entries(pairs ? PAIR_SPELLINGS : SPELLINGS).filter(
    ([spelling]) => !lacks.includes(spelling),
  );
  return SPELLING_SIZES.flatMap((size) => {
    const series = groups(size, repeat);
    const made = new Map();
    return spellings.map(([spelling, [make, spelled, byHand]]) => {
      if (!made.has(make))
        made.set(
          make,
          series.map(([xs, ys]) => make(xs, ys)),
        );
      const calls = [(data) => spelled(f, data), (data) => byHand(f, data)];
      return { spelling, size, ratio: ratio(made.get(make), ...calls, size === 10 ? 150 : 60) };
    });
  });
}

export async function peerRatios(lib, name) {
  const peers = { d3: await import('d3-array'), ss: await import('simple-statistics') };
  const { peer, pairs, repeat } = STATISTICS[name];
  const f = callOf(lib, name);
  return SPELLING_SIZES.slice(-2).map((size) => {
    const calls = [([xs, ys]) => peer(peers, xs, ys), ([xs, ys]) => (pairs ? f(xs, ys) : f(xs))];
    return { size, ratio: ratio(groups(size, repeat), ...calls, 100) };
  });
}
