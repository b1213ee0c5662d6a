import fc from 'fast-check';
import { generator, normal, times } from './random.js';

/** Kinds of finite doubles, each hard on a different part of the arithmetic. Each gives the i-th of n values. */
export const DOUBLES = {
  uniform: (random) => random(),
  normal,
  'small integers': (random) => random.below(7) - 3,
  cents: (random) => random.below(100_000) / 100,
  'a large mean': (random) => 1e9 + normal(random),
  'a few ulps apart': (random) => 1 + random.below(4) * 2 ** -52,
  'exact ties': (random) => random.pick([1, -1, 2 ** -53, 2 ** -52, 3 * 2 ** -53, 2 ** 53, 2 ** -106]),
  cancellation: (random, i) => (i % 3 === 2 ? random() : (i % 3 ? -1 : 1) * 1e17 * (1 + Math.floor(i / 3))),
  'many magnitudes': (random) => normal(random) * 10 ** (random() * 60 - 30),
  'every magnitude': (random) => (random() - 0.5) * 2 ** (random.below(2090) - 1070),
  subnormals: (random) => (random.below(2 ** random.below(54)) - 3) * 5e-324,
  'near overflow': (random) => Number.MAX_VALUE * (1 - random.below(3) * 2 ** -53) * random.pick([1, 1, -1]),
  tiny: (random) => normal(random) * 1e-140,
  'with subnormal squares': (random) => normal(random) * 2 ** -525,
  'near underflow': (random) => (random() - 0.3) * 2 ** -1018,
  huge: (random) => (1 + random()) * 1e153,
  'huge, with a speck': (random) => (random() < 0.1 ? random() * 1e-290 : normal(random) * 1e290),
  'constant, then not': (random, i, n) => (i < n * 0.7 ? 5.3 : random() * 1e4),
  growing: (random, i, n) => 1e6 + random() * 2 ** ((i / n) * 120 - 20),
  'one outlier': (random, i, n) => (i === n >> 1 ? 1e13 : random()),
  'mostly zero': (random) => (random() < 0.9 ? random.pick([0, -0]) : normal(random)),
};

export function doubles(kind, size, seed) {
  const random = generator(seed);
  return times(size, (i) => DOUBLES[kind](random, i, size));
}

/** Short lists of one of those kinds, or of any finite doubles. */
export const doubleLists = (least, most = 24) =>
  fc.oneof(fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: least, maxLength: most }), {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...Object.keys(DOUBLES)), fc.integer({ min: least, max: most }), fc.nat())
      .map((args) => doubles(...args)),
  });
