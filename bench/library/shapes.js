import { normal, times } from '../../test/support/random.js';

/**
 * Kinds of record, each with the names of its number, weight and label, and functions that read them. The first is
 * timed. A contender meets the six others before it, as it would in a real program, so that V8 cannot specialise it.
 */
export const SHAPES = [
  { names: ['value', 'weight', 'label'], value: (r) => r.value, weight: (r) => r.weight, label: (r) => r.label },
  { names: ['price', 'units', 'shop'], value: (r) => r.price, weight: (r) => r.units, label: (r) => r.shop },
  { names: ['ms', 'hits', 'route'], value: (r) => r.ms, weight: (r) => r.hits, label: (r) => r.route },
  { names: ['kg', 'crates', 'farm'], value: (r) => r.kg, weight: (r) => r.crates, label: (r) => r.farm },
  { names: ['age', 'people', 'town'], value: (r) => r.age, weight: (r) => r.people, label: (r) => r.town },
  { names: ['mark', 'credits', 'course'], value: (r) => r.mark, weight: (r) => r.credits, label: (r) => r.course },
  { names: ['volts', 'ticks', 'probe'], value: (r) => r.volts, weight: (r) => r.ticks, label: (r) => r.probe },
];

export const parsed = (data) => JSON.parse(JSON.stringify(data));

/** Positive, since two of the means take nothing else. */
export const measurement = (random) => Math.abs(100 + 15 * normal(random));

export function records(random, count, { names: [value, weight, label] } = SHAPES[0]) {
  const one = (id) => ({
    id,
    [value]: measurement(random),
    [weight]: 1 + random.below(9),
    [label]: `group ${random.below(200)}`,
  });
  return parsed(times(count, one));
}

export const withNulls = (random, count) => parsed(times(count, () => (random() < 0.02 ? null : measurement(random))));
