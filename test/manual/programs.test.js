import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXHAUSTIVE } from '../support/sweep.js';

const run = (name) => execFileSync(process.execPath, [`examples/${name}`], { encoding: 'utf8' });

test('the flights example agrees with the built-in sort, and prints the summary', () => {
  const output = run('flights.js');
  expect(output).toMatch(/count\W+200000\b/);
  expect(output).toContain('Both orders agree');
});

test('Moments merged from worker threads give the bits of one pass', () => {
  expect(run('shards.js')).toContain('the same, bit for bit');
});

test.runIf(EXHAUSTIVE)('the script derives the coefficients of the normal tail that the source has', () => {
  const { above, below, error } = JSON.parse(execFileSync(process.execPath, ['scripts/fit-normal-tail.js']));
  const [body] = /^function hazard.*?^}/ms.exec(readFileSync('src/stats/distributions/standard-normal.ts', 'utf8'));
  const written = body.match(/\d+\.\d+/g).map(Number);
  expect(written.toSorted()).toEqual([...above, ...below.slice(1)].toSorted());
  expect(error).toBeLessThan(4e-17);
});
