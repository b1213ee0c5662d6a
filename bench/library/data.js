import { readFileSync } from 'node:fs';
import { times } from '../../test/support/random.js';

export const MILLION = 1_000_000;

export const word = (random) => String.fromCharCode(...times(3 + random.below(9), () => 97 + random.below(26)));

/** Text as it is after parsing a file: flat, and not the ropes that concatenation leaves. */
export const flat = (strings) => strings.join('\n').split('\n');

export function urls(count, random) {
  const sections = times(20, () => word(random));
  const path = () => `${random.pick(sections)}/${random.pick(sections)}/${word(random)}?id=${random.below(1e6)}`;
  return flat(times(count, () => `https://www.example.com/products/catalogue/${path()}`));
}

const dataset = (name) =>
  readFileSync(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url), 'utf8');

export const flights = () =>
  JSON.parse(dataset('flights-200k.json')).map(({ delay, distance }, id) => ({ id, delay, distance }));

export const zipCodes = () =>
  dataset('zipcodes.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line, id) => {
      const [zip, , , city, state, county] = line.split(',');
      return { id, zip, city, state, county };
    });
