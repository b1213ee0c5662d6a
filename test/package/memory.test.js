import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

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
    input: execFileSync('bash', ['-c', `echo id,n; seq 0 ${groups - 1} | sed 's/$/,2.5/'`], { maxBuffer: 2 ** 29 }),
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
  const { status, stdout, stderr } = statsOfGroups(20_000_001, [], ['-s', 'sum']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/20000002.*more groups than the limit of 20000000/);
});

test('a generator of 5M records in 10 groups is summarised in a heap of 48 MB', () => {
  const code = `
    function* records() { for (let i = 0; i < 5e6; i++) yield { g: 'g' + (i % 10), v: i / 4, note: 'n' + i }; }
    const stats = { n: 'count', total: ['sum', 'v'], s: ['stdev', 'v'], latest: ['last', 'note'] };
    const { g, n, total, latest } = lib.summarize(records(), { by: { g: 'g' }, stats })[0];
    console.log(g, n, total, latest);`;
  expect(run(['--max-old-space-size=48'], code)).toBe('g0 500000 312499375000 n4999990');
});

const folder = mkdtempSync(join(tmpdir(), 'ordstat-memory-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The lines that the command prints in a small heap. */
function linesIn(heap, args, input) {
  const argv = [`--max-old-space-size=${heap}`, 'dist/cli.js', ...args];
  return execFileSync(process.execPath, argv, { input, encoding: 'utf8', maxBuffer: 2 ** 29 })
    .trimEnd()
    .split('\n');
}

const tableOf = (width, rows, cellAt) =>
  Array.from({ length: rows + 1 }, (_, row) =>
    Array.from({ length: width }, (_, column) => (row === 0 ? `c${column}` : cellAt(row, column))).join(),
  ).join('\n');

test('long totals of many groups stay off the heap, under weights and in a merge', () => {
  const input = tableOf(3, 150_000, (row, column) => [`g${row}`, `${row}.12345678901`, 3][column]);
  const args = 'stats -g c0 -c c1 --weights c2 -s sum,stdev'.split(' ');
  const direct = linesIn(32, [...args, '--format', 'csv'], input);
  expect(direct[1]).toBe('g1,c1,3.37037036703,0');
  expect(linesIn(32, ['merge', '--format', 'csv'], linesIn(32, [...args, '--partial'], input).join('\n'))).toEqual(
    direct,
  );
});

test('the samples of files that have been read are not kept', () => {
  const path = join(folder, 'wide.csv');
  writeFileSync(
    path,
    tableOf(200, 300, (row, column) => 100_000 + row * column),
  );
  const lines = linesIn(48, ['stats', '-s', 'count', '--format', 'csv', ...Array(40).fill(path)]);
  expect(lines.at(-1)).toBe('c199,12000');
});

test('a table of the most columns and three rows needs little memory', () => {
  const lines = linesIn(
    512,
    ['stats', '-s', 'sum,median', '--format', 'csv'],
    tableOf(32_768, 3, (row) => `${row}.125`),
  );
  expect([lines.length, lines.at(-1)]).toEqual([32_769, 'c32767,6.375,2.125']);
});
