// Sorts 200,000 real flights, longest delay first, and summarises the delays. The data is from the US Bureau of
// Transportation Statistics, by way of the vega-datasets package.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, median, sorted, sum } from 'ordstat';

const file = new URL('../node_modules/vega-datasets/data/flights-200k.json', import.meta.url);
const flights = JSON.parse(readFileSync(file, 'utf8'));

function time(name, sortFlights) {
  const runs = Array.from({ length: 9 }, () => {
    const start = performance.now();
    const result = sortFlights();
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
console.log('All delays, each figure exact and rounded once');
console.table({ ...describe(flights, { key: 'delay' }), sum: sum(flights, { key: 'delay' }) });
console.log(`The median time of nine sorts\n  ${ours.report}\n  ${builtIn.report}`);
console.log(`Both orders agree, ties included. Speed-up: ${(builtIn.ms / ours.ms).toFixed(1)}×`);
