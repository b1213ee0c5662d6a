import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { zipOf, zstdFrameOf } from './archives.js';
import { failure, lines, output, run, save, spawned } from './support.js';

const SUMS = 'stats -s count,sum --format csv';
const TABLE = lines('k,v / a,1 / b,2');

/** 40,000 rows of `key${i % 7},${i % 5}`, compressed by the zstd command with a checksum. */
const REPEATS = readFileSync(new URL('fixtures/repeats.csv.zst', import.meta.url));
const SKIPPABLE = Buffer.from('502a4d18020000000000', 'hex');

test.each([
  ['zstd', REPEATS, 'v,40000,80000'],
  [
    'frames of zstd',
    Buffer.concat([SKIPPABLE, REPEATS, SKIPPABLE, zstdFrameOf(''), zstdFrameOf('z,5\n')]),
    'v,40001,80005',
  ],
  ['zip', zipOf({ 'data/': '', '../a.csv': TABLE, '__MACOSX/._a.csv': 'x' }), 'v,2,3'],
  ['zip without compression', zipOf({ a: TABLE }, { method: 0 }), 'v,2,3'],
  ['gzip within zip', zipOf({ 'a.csv.gz': gzipSync(TABLE) }), 'v,2,3'],
])('%s is read from a file and from a pipe', async (_, input, row) => {
  expect(await output(SUMS, input)).toBe(`column,count,sum\n${row}\n`);
  expect(spawned(SUMS.split(' '), { input }).stdout).toBe(`column,count,sum\n${row}\n`);
});

test('the name inside an archive says what kind of file it is', async () => {
  const text = lines('pear,green / fig,blue / apple,red');
  const expected = (await run('sort', text, '.csv')).stdout;
  expect((await run('sort', zipOf({ 'a.csv': text }))).stdout).toBe(expected);
  expect((await run('sort', zstdFrameOf(text), '.csv.zst')).stdout).toBe(expected);
});

test.each([
  ['several files', zipOf({ 'a.csv': TABLE, 'b.csv': TABLE }), /2 files: "a.csv", "b.csv"/],
  ['no file', zipOf({}), /no file/],
  ['a wrong checksum', zipOf({ a: TABLE }, { checksum: 1 }), /checksum/],
  ['a wrong size', zipOf({ a: TABLE }, { size: 3 }), /longer than the archive says/],
  ['a password', zipOf({ a: TABLE }, { flags: 1 }), /encrypted/],
  ['another method', zipOf({ a: TABLE }, { method: 12 }), /method 12/],
  ['too much expansion', zipOf({ a: TABLE }, { size: 1 << 30 }), /limit of 500 times/],
  ['too many layers', gzipSync(gzipSync(gzipSync(gzipSync(TABLE)))), /layers/],
  ['a long window', zstdFrameOf(TABLE, 30), /window .* limit/],
  ['bytes after the last frame', Buffer.concat([REPEATS, Buffer.from('more')]), /other bytes follow/],
])('%s is refused', async (_, input, message) => {
  expect(await failure(SUMS, input)).toMatch(message);
});

test.each([
  ['zstd', REPEATS],
  ['zip', zipOf({ a: TABLE })],
])('%s that is cut short or has a byte changed is refused, or gives the right result', async (_, whole) => {
  const expected = await output(SUMS, whole);
  for (let at = 8; at < whole.length; at++) {
    await failure(SUMS, whole.subarray(0, at));
    const { status, stdout, stderr } = await run(
      SUMS,
      whole.map((byte, i) => (i === at ? byte ^ 0x14 : byte)),
    );
    expect(stdout, `${at}`).toBe(status === 0 ? expected : '');
    expect(stderr).toMatch(/^(ordstat: in.*\n)?$/);
  }
});

test('sort writes no text under the name of another format, or over such an input', async () => {
  for (const extension of ['.parquet', '.XLSX', '.zip', '.zst'])
    expect(await failure(['sort', '-o', save('', extension)], TABLE)).toContain('writes only text');
  const path = save(REPEATS);
  expect(await failure(['sort', '-o', path, path], [])).toContain('writes only text');
  expect(readFileSync(path)).toEqual(REPEATS);
});
