// Sorts 200,000 real flights, longest delay first, and summarises the delays. The data is from the US Bureau of
// Transportation Statistics, by way of the vega-datasets package.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, mean, median, sorted, stdev, sum, summarize } from 'ordstat';

const file = new URL('../node_modules/vega-datasets/data/flights-200k.json', import.meta.url);
const flights = JSON.parse(readFileSync(file, 'utf8'));

function time(name, work) {
  const runs = Array.from({ length: 9 }, () => {
    const start = performance.now();
    const result = work();
    return { result, ms: performance.now() - start };
  });
  const ms = median(runs, { key: 'ms' });
  return { ...runs[0], ms, report: `${name}: ${ms.toFixed(1)} ms (first call ${runs[0].ms.toFixed(1)} ms)` };
}

const ours = time('ordstat', () => sorted(flights, { key: 'delay', reverse: true }));
const builtIn = time('built-in', () => flights.toSorted((a, b) => b.delay - a.delay));
assert.ok(
  builtIn.result.every((flight, i) => flight === ours.result[i]),
  'The two orders differ',
);

console.log(`The longest delays of ${flights.length.toLocaleString('en')} flights, in minutes`);
console.table(ours.result.slice(0, 5), ['delay', 'distance']);
console.log('All delays, each statistic exact and rounded once');
console.table({ ...describe(flights, { key: 'delay' }), sum: sum(flights, { key: 'delay' }) });
console.log('By distance, from one call');
console.table(
  summarize(flights, {
    by: { 'miles from': (flight) => Math.min(2000, 500 * Math.floor(flight.distance / 500)) },
    stats: {
      flights: 'count',
      'median miles': ['median', 'distance'],
      'mean delay': ['mean', 'delay'],
      'p95 delay': ['p95', 'delay'],
      'delay with hour': ['correlation', 'time', 'delay'],
    },
  }),
);
console.log(`The median time of nine sorts\n  ${ours.report}\n  ${builtIn.report}`);
console.log(`Both orders agree, ties included. Speed-up: ${(builtIn.ms / ours.ms).toFixed(1)}×`);

function summariseByHand() {
  const delays = new Float64Array(flights.length);
  let total = 0;
  for (let i = 0; i < flights.length; i++) {
    delays[i] = flights[i].delay;
    total += delays[i];
  }
  const average = total / delays.length;
  let squares = 0;
  for (let i = 0; i < delays.length; i++) squares += (delays[i] - average) ** 2;
  delays.sort();
  const middle = (delays[(delays.length - 1) >> 1] + delays[delays.length >> 1]) / 2;
  return [average, Math.sqrt(squares / (delays.length - 1)), middle];
}

console.log('\nThe mean, stdev and median of the delays by key, and the median time of nine runs');
for (const { report, result } of [
  time('ordstat', () => [mean, stdev, median].map((statistic) => statistic(flights, { key: 'delay' }))),
  time('hand-written loop', summariseByHand),
]) {
  console.log(`  ${report}: ${result.join(', ')}`);
}
