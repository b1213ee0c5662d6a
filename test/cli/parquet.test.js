import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { CsvBuilder } from '../../src/cli/formats/csv-builder.js';
import { addDouble, addScaled, scaledText, widenFloat, widenHalf } from '../../src/cli/formats/parquet/numbers.js';
import { generator, times } from '../support/random.js';
import { rounds } from '../support/sweep.js';
import { publicFiles } from './public-files.js';
import { failure, lines, output, run, save, spawned } from './support.js';
import { csvOf } from './tables.js';

/** Written by pyarrow, with checksums and a codec for each of five columns. */
const TYPES = readFileSync(new URL('fixtures/types.parquet', import.meta.url));

const parquetOf = (columnData, options) => Buffer.from(parquetWriteBuffer({ columnData, ...options }));

test('each type is written as its exact text, and a formula stays text', async () => {
  expect(await output('sort -k id', TYPES)).toBe(
    lines(
      [
        'id,price,at,day,clock,big,f,note,p.x,p.tags,raw',
        `1,12345678901234567890.123456789,2023-11-14T22:13:20.123456789Z,2022-01-08,01:00:00.5,18446744073709551615,0.1,'=1+1,1.5,"[""a"",null]",\\xff00`,
        '2,-0.000000001,1969-12-31T23:59:59.999999999Z,1969-12-31,00:00:00,0,16777216,"a,""b""",,[],ok',
        '3,,,,,,,,,,',
      ].join(' / '),
    ),
  );
  expect(await output('stats -c price,p.x -s missing,sum --format csv', TYPES)).toBe(
    lines('column,missing,sum / price,1,12345678901234567890.123456788 / p.x,2,1.5'),
  );
  expect(JSON.parse(await output('inspect --format json', TYPES))).toMatchObject({ format: 'parquet', flags: [] });
});

test('numbers are written as their shortest decimals', () => {
  const random = generator(1);
  const out = new CsvBuilder();
  const written = (write, ...values) => {
    write(...values, out);
    return out.take().toString();
  };
  for (let i = 0; i < rounds(20_000); i++) {
    const x = Number(((random() - 0.5) * 10 ** (random.below(30) - 10)).toPrecision(1 + random.below(17)));
    const [integer, scale] = [Math.trunc(x % 2 ** 53) + 0, random.below(12)];
    const float = Math.fround(x);
    const digits = times(9, (count) => Number(float.toPrecision(count + 1))).find((y) => Math.fround(y) === float);
    const found = [written(addDouble, x), written(addScaled, integer, scale), widenFloat(float)];
    if (String(found) !== String([x, scaledText(BigInt(integer), scale), digits])) expect.fail(`${x}: ${found}`);
  }
  expect([0x3c00, 0x2e66, 0xfbff, 1, 0x7c00].map(widenHalf)).toEqual([1, 0.1, -65500, 6e-8, Infinity]);
});

function randomTable(random, count) {
  const orNull = (make) => times(count, () => (random() < 0.1 ? null : make()));
  return [
    { name: 'id', type: 'INT32', data: times(count, (i) => i) },
    { name: 'k', type: 'STRING', data: orNull(() => random.pick(['a', 'Köln', 'x,"y"', '#z', 'two\nlines'])) },
    { name: 'x', type: 'DOUBLE', data: orNull(() => Number((random() * 1e4 - 99).toPrecision(1 + random.below(17)))) },
    { name: 'n', type: 'INT64', data: orNull(() => BigInt(random.below(9)) << BigInt(random.pick([0, 40, 58]))) },
  ];
}

const asCsv = (columns) =>
  csvOf([
    columns.map(({ name }) => name),
    ...columns[0].data.map((_, row) => columns.map(({ data }) => String(data[row] ?? ''))),
  ]);

test('a table gives the results that it gives as CSV, also beside CSV and in shards', async () => {
  for (let seed = 1; seed <= rounds(12); seed++) {
    const random = generator(seed);
    const columns = randomTable(random, random.pick([5, 300, 9000]));
    const parquet = parquetOf(columns, { rowGroupSize: 1 + random.below(5000), pageSize: random.pick([100, 1 << 20]) });
    const csv = asCsv(columns);
    for (const command of ['stats -g k --format csv', 'stats -c n,k -s count,missing,max', 'sort -k x:desc -k 1'])
      expect((await run(command, parquet)).stdout === (await run(command, csv)).stdout, `${seed} ${command}`).toBe(
        true,
      );
    const both = (await run('stats -g k', [csv, csv])).stdout;
    expect((await run('stats -g k', [parquet, csv])).stdout).toBe(both);
    const states = [
      (await run('stats -g k --partial', csv)).stdout,
      (await run('stats -g k --partial', parquet)).stdout,
    ];
    expect(await output('merge', states)).toBe(both);
  }
});

test('threads and pipes give the same result', () => {
  const input = parquetOf(randomTable(generator(1), 120_000), { rowGroupSize: 7000 });
  for (const command of ['stats -g k', 'sort -k x']) {
    const { stdout, status } = spawned([...command.split(' '), '--threads', '1'], { input });
    expect([status, stdout.length > 500]).toEqual([0, true]);
    for (const threads of ['2', '4'])
      expect(spawned([...command.split(' '), '--threads', threads, save(input)]).stdout === stdout).toBe(true);
  }
});

test('a row of nulls is a record, and only the columns in use are decoded', async () => {
  const nulls = ['a', 'b'].map((name) => ({ name, type: 'INT32', data: [1, null] }));
  expect(await output('stats -c b -s count,missing --format csv', parquetOf(nulls))).toBe(
    lines('column,count,missing / b,1,1'),
  );
  expect(await output('sort', parquetOf(nulls.slice(1)))).toBe(lines('b / 1 / ""'));
  const damaged = Buffer.from(TYPES);
  damaged[TYPES.indexOf('=1+1')]++;
  expect(await output('stats -c id -s sum --format csv', damaged)).toBe(lines('column,sum / id,6'));
  expect(await failure('stats -c note', damaged)).toContain('checksum');
});

test('a file that is damaged, cut short or encrypted is one line, and never a wrong statistic where it has checksums', async () => {
  const command = 'stats -c id,price,at,day,big,f,p.x,p.tags -s count,max --format csv';
  const expected = await output(command, TYPES);
  const metadata = TYPES.length - 8 - TYPES.readUInt32LE(TYPES.length - 8);
  const random = generator(2);
  for (let i = 0; i < rounds(400); i++) {
    const at = 5 + random.below(TYPES.length - 5);
    const { status, stdout, stderr } = await run(
      command,
      TYPES.map((byte, p) => (p === at ? byte ^ (1 << random.below(8)) : byte)),
    );
    expect(stderr).toMatch(status === 0 ? /^(ordstat: in.*warning.*\n)*$/ : /^ordstat: in.*\n$/);
    // The metadata has no checksum, and a change in it can give a column another type.
    if (status === 0 && at < metadata) expect(stdout, `${at}`).toBe(expected);
  }
  expect(await failure(command, TYPES.subarray(0, -9))).toContain('cut short');
  expect(await failure(command, Buffer.from('PARE\x80\0\0\0\0\0\0\0\0PARE', 'latin1'))).toContain('encrypted');
});

test('three million flights have the totals that DuckDB finds', async () => {
  const flights = readFileSync(new URL('../../node_modules/vega-datasets/data/flights-3m.parquet', import.meta.url));
  expect(await output('stats -c distance,delay -s count,sum --format csv', flights)).toBe(
    lines('column,count,sum / distance,3000000,2194861208 / delay,3000000,20003603'),
  );
});

const PUBLIC = publicFiles('parquet');

test.each([...PUBLIC])('%s has the numbers that the library reads by itself', async (name, bytes) => {
  const { status, stdout } = await run('sort -k 1:text', bytes);
  expect(status).toBe(0);
  // The library by itself lacks these codecs.
  if (/zstd|lz4|rust/.test(name)) return expect(stdout.split('\n').length).toBeGreaterThan(2);
  const rows = await parquetReadObjects({
    file: new Uint8Array(bytes).buffer,
    compressors: { GZIP: (page) => gunzipSync(page) },
  });
  const found = parse(stdout, { columns: true, skip_empty_lines: false });
  expect(found.length).toBe(rows.length);
  for (const key of Object.keys(rows[0]).filter((each) => rows.some((row) => /number|bigint/.test(typeof row[each])))) {
    const inOrder = (values) =>
      values.map((value) => (value === '' || value === null ? 'none' : Math.fround(Number(value)))).sort();
    expect(inOrder(found.map((row) => row[key]))).toEqual(inOrder(rows.map((row) => row[key])));
  }
});
