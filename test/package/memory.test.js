import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const run = (flags, code) =>
  execFileSync(process.execPath, [...flags, '--input-type=module', '-e', `import * as lib from 'ordstat'; ${code}`], {
    encoding: 'utf8',
  }).trim();

test('order statistics of 8M doubles with a NaN need no heap for them', () => {
  const code = `
    const data = new Float64Array(8e6 + 2).map((_, i) => i - 1).fill(NaN, 0, 1);
    const omit = { missing: 'omit' };
    const all = [lib.describe(data).median, lib.medianLow(data, omit), lib.median(data.values(), omit)];
    console.log(all.join(), lib.median(data, { ...omit, key: Math.abs, weights: () => 2 }));`;
  expect(run(['--max-old-space-size=64'], code)).toBe('4000000,4000000,4000000 4000000');
});

test('more distinct values than the limit are a RangeError that names it', () => {
  const code = `
    try { lib.mode(new Int32Array(2 ** 24 + 1).map((_, i) => i)); } catch (error) { console.log(String(error)); }`;
  expect(run([], code)).toBe('RangeError: mode takes at most 16777216 distinct values');
});

const statsOfGroups = (groups, flags, args) =>
  spawnSync(process.execPath, [...flags, 'dist/cli.js', 'stats', '--header', '-g', 'id', '--format', 'csv', ...args], {
    input: `id,n\n${Array.from({ length: groups }, (_, i) => `${i},2.5\n`).join('')}`,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

test('the command summarises 1.5M groups in a heap of 256 MB', () => {
  const { status, stdout } = statsOfGroups(1_500_000, ['--max-old-space-size=256'], []);
  const lines = stdout.trimEnd().split('\n');
  expect([status, lines.length]).toEqual([0, 1_500_001]);
  expect(lines.at(-1)).toMatch(/^1499999,n,1,0,2\.5,/);
});

test('a group past the limit is refused at its line', () => {
  const { status, stdout, stderr } = statsOfGroups(5_000_001, [], ['-s', 'sum']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/5000002.*more groups than the limit of 5000000/);
});
