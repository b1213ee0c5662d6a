import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const run = (name) => execFileSync(process.execPath, [`examples/${name}`], { encoding: 'utf8' });

test('the flights example agrees with the built-in sort, and prints the summary', () => {
  const output = run('flights.js');
  expect(output).toMatch(/count\W+200000\b/);
  expect(output).toContain('Both orders agree');
});

test('Moments merged from worker threads give the bits of one pass', () => {
  expect(run('shards.js')).toContain('the same, bit for bit');
});
