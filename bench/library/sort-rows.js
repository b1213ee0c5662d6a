// Each contender is given the loaded package and returns the function to time. Those that sort in place get a copy.
import { normal, times } from '../../test/support/random.js';
import { flat, flights, MILLION, urls, word, zipCodes } from './data.js';

const subtract = (a, b) => a - b;
const byUnits = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** The contenders for one order, given as ordstat's options, as a comparator, and as a list of key functions. */
function contenders(options, compare, keys = [(x) => x]) {
  return {
    ordstat: (lib) => (data) => lib.sort(data, options),
    'built-in': () => (data) => data.sort(compare),
    timsort: (lib) => (data) => lib.default.sort(data, compare) ?? data,
    'fast-sort': (lib) => (data) => lib.inPlaceSort(data).asc(keys.length > 1 ? keys : keys[0]),
    lodash: (lib) => (data) => lib.default.sortBy(data, keys),
    'es-toolkit': (lib) => (data) => lib.sortBy(data, keys),
    'd3-array': (lib) => (data) => lib.sort(data, ...keys),
  };
}

const typed = (name, target, make) => ({
  name,
  target,
  make,
  contenders: { ordstat: (lib) => (data) => lib.sort(data), 'built-in': () => (data) => data.sort() },
});

const doubles = (name, target, next) =>
  typed(name, target, (random, n = MILLION) => Float64Array.from(times(n, () => next(random))));

function throughTypedArray(data) {
  const copy = new Float64Array(data).sort();
  for (let i = 0; i < copy.length; i++) data[i] = copy[i];
  return data;
}

const records = (random, n = MILLION) => times(n, (id) => ({ id, score: random() * 1000 }));
const score = (row) => row.score;
const byScore = (a, b) => a.score - b.score;

export const SORT_ROWS = [
  { ...doubles('Float64Array, uniform', 6, (random) => random()), headline: true },
  {
    name: 'number[]',
    target: 4,
    headline: true,
    make: (random, n = MILLION) => times(n, random),
    contenders: { ...contenders(undefined, subtract), 'built-in, through a typed array': () => throughTypedArray },
  },
  {
    name: 'records by a numeric key',
    target: 10,
    headline: true,
    make: records,
    contenders: contenders({ key: score }, byScore, [score]),
  },
  {
    name: 'records by a string of 200 values, then a number',
    target: 8,
    headline: true,
    make: (random) => {
      const cities = flat(times(200, () => word(random)));
      return times(MILLION, (id) => ({ id, city: random.pick(cities), score: random() * 1000 }));
    },
    contenders: contenders({ by: ['city', 'score'] }, (a, b) => byUnits(a.city, b.city) || a.score - b.score, [
      (row) => row.city,
      score,
    ]),
  },
  {
    name: 'random words',
    target: 5,
    headline: true,
    make: (random, n = MILLION) => times(n, () => word(random)),
    contenders: contenders(),
  },
  doubles('Float64Array, narrow clusters', 3, (random) => 1000 * random.below(10) + normal(random) * 1e-6),
  doubles('Float64Array, skewed', 3, (random) => Math.exp(3 * normal(random))),
  doubles('Float64Array, timestamps', 3, (random) => 1.7e12 + random.below(3e10)),
  typed('Int32Array', 3, (random) => Int32Array.from(times(MILLION, () => random.below(2 ** 32)))),
  typed(
    'BigInt64Array',
    3,
    (random) => new BigInt64Array(Uint32Array.from(times(2 * MILLION, () => random.below(2 ** 32))).buffer),
  ),
  { name: 'URLs', target: 3, make: (random) => urls(MILLION, random), contenders: contenders() },
  {
    name: 'dates',
    target: 3,
    make: (random) => times(MILLION, () => new Date(random.below(2e12))),
    contenders: contenders(undefined, subtract, [(date) => date.getTime()]),
  },
  {
    name: 'tuple keys',
    target: 3,
    make: (random) => times(MILLION, (id) => ({ id, group: random.below(1000), score: random() })),
    contenders: contenders({ key: (row) => [row.group, row.score] }, (a, b) => a.group - b.group || a.score - b.score, [
      (row) => row.group,
      score,
    ]),
  },
  {
    name: 'records, 10% missing',
    target: 3,
    make: (random) => times(MILLION, (id) => ({ id, score: random() < 0.1 ? null : random() * 1000 })),
    contenders: contenders({ key: 'score' }, (a, b) => (a.score ?? 1e9) - (b.score ?? 1e9), [
      (row) => row.score ?? 1e9,
    ]),
  },
  {
    name: '200,000 flights by delay',
    target: 5,
    make: flights,
    contenders: contenders({ key: 'delay' }, (a, b) => a.delay - b.delay, [(row) => row.delay]),
  },
  {
    name: '42,049 zip codes by state, then city',
    target: 5,
    make: zipCodes,
    contenders: contenders({ by: ['state', 'city'] }, (a, b) => byUnits(a.state, b.state) || byUnits(a.city, b.city), [
      (row) => row.state,
      (row) => row.city,
    ]),
  },
  {
    name: 'records with compare',
    target: 1.2,
    make: records,
    contenders: {
      ordstat: (lib) => (data) => lib.sort(data, { compare: byScore }),
      'built-in': () => (data) => data.sort(byScore),
    },
  },
  {
    name: 'a range of 100,000 numbers, beside slice, sort and copy back',
    make: (random) => times(MILLION, random),
    contenders: {
      ordstat: (lib) => (data) => lib.sort(data, { start: 450_000, end: 550_000 }),
      'built-in': () => (data) => {
        const part = throughTypedArray(data.slice(450_000, 550_000));
        for (let i = 0; i < part.length; i++) data[450_000 + i] = part[i];
        return data;
      },
    },
  },
].map((row) => ({ ...row, copies: true }));
