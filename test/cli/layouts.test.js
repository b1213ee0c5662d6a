// Titles, comments, headers, footers, rules and documents around the records. Each rule has its near miss beside it.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { failure, lines, output, run, testRules } from './support.js';

const SUMS = 'stats -s count,sum --format csv';
const sums = (text) => `column,count,sum / ${text}`;
const many = (line, count) => `${line} / `.repeat(count);

/** Each row is a command, its input, its output, and what it warns of, if anything. */
const RULES = {
  'titles and comments': [
    [SUMS, `${many('# a, b', 60)}k\tv / a\t1 / b\t2`, sums('v,2,3')],
    [SUMS, `${many('##contig=<ID=1,length=2>', 60_000)}#k\tv / a\t1 / b\t2`, sums('v,2,3')],
    [SUMS, `${many('Notes, as ever', 3000)}k;v / a;1 / b;2`, sums('v,2,3')],
    [SUMS, `${many('one, two, three, four', 300)}k,v / a,1 / b,2`, sums('v,2,3')],
    [SUMS, 'Sales, by city /  / k,v / a,1 / b,2', sums('v,2,3')],
    [SUMS, '"Report / k,v / a,1 / b,2', sums('v,2,3')],
    [SUMS, '#run,7 / #day,3 / k,v / a,1', sums('v,1,1')],
    [`${SUMS} -c x`, '# made / #x,y / 1,2 / 3,4', sums('#x,2,4')],
    [`${SUMS} -c y`, '# made / # x y / 1 2 / 3 4', sums('y,2,6')],
    [SUMS, '# made / # x y / 1 2 / 3 4', sums('1,2,4 / 2,2,6')],
    [SUMS, '#fff,1 / #000,2 / red,3', sums('2,3,6'), /starts with #/],
    ['sort -k 2', 'a\t2 / ### / b\t1 / ##c\t3', '### / b\t1 / a\t2 / ##c\t3', /starts with #/],
    ['sort', '# z / b / a', '# z / a / b', /starts with #/],
    ['sort', `${many('z', 200)}k,v / a,2 / b,1`, `a,2 / b,1 / k,v / ${many('z', 199)}z`, /in:201: .*--skip 200/],
    [SUMS, 'a,b / 1,2 / 3,4 /  / x,y,z / 5,6,7 / 8,9,1 / 2,3,4', sums('x,3,15 / y,3,18 / z,3,12'), /taken for a title/],
  ],
  'aligned columns': [
    [SUMS, 'Daily readings /  / day temp / 1 5 / 2 6', sums('day,2,3 / temp,2,11')],
    ['sort -k free', 'procs memory / r b free / 1 0 20 / 0 0 9', 'procs memory / r b free / 0 0 9 / 1 0 20'],
    ['sort -k 5', 'total 8 / - 1 a a 20 x / - 1 a a 9 y', 'total 8 / - 1 a a 9 y / - 1 a a 20 x', /--skip 1/],
    ['sort -k 2', 'x 30 a,b / y 4 c / z 5 d', 'y 4 c / z 5 d / x 30 a,b'],
    [
      'sort -k 3',
      '2024-01-01 09:00:00,1 30 / 2024-01-01 09:00:01,1 4',
      '2024-01-01 09:00:01,1 4 / 2024-01-01 09:00:00,1 30',
      /--delimiter/,
    ],
    [SUMS, 'k\u00a0\u00a0n / a\u00a0b\u00a0 1\u00a0200\u00a0\u00a0', sums('n,1,1200')],
    ['sort -k n', 'k    n / ---  --- / a    30 / b    4', 'k    n / ---  --- / b    4 / a    30'],
  ],
  'header or data': [
    [`${SUMS} -c 1`, '1,nd / 2,5 / 3,nd / 4,6 / 5,7', sums('1,5,15')],
    [`${SUMS} -c 1`, '1,nd / 2,5 / 3,6', sums('1,2,5'), /--no-header/],
    [SUMS, 'k,2020,2021 / a,1,2', sums('2020,1,1 / 2021,1,2')],
    [SUMS, 'x / 1,5 / 2,6', sums('x,2,4.1')],
    [SUMS, 'x,y / 1,5,1 / 2,6,2', sums('x,2,11 / y,2,3')],
    [SUMS, 'x,y / a,5,1 / b,6,2', sums('x,2,11 / y,2,3'), /row names.*--skip 1 --no-header/],
  ],
  'rows under the header': [
    [SUMS, 'k,v / ,kg / a,1 / b,2', sums('v,2,3'), /--header-rows 1/],
    ['sort -k v', 'k,v / Key,Value / kk,vv / a,2 / b,1', 'k,v / Key,Value / kk,vv / b,1 / a,2', /3 rows/],
    [`${SUMS} --header-rows 1`, 'k,v,w / a,x,1 / b,2,2 / c,3,3', sums('w,3,6'), /"x"/],
    ['sort -k k', 'k,v / c,x / a,2 / b,1', 'k,v / a,2 / b,1 / c,x'],
    ['sort -k v', 'k,v / c,x / a,2 / b,1 / d,x / e,3', 'k,v / b,1 / a,2 / e,3 / c,x / d,x', /--na/],
  ],
  'a header that comes again': [
    [SUMS, 'k,v / a,1 / \ufeffk,v / "k","v"\r / b,2', sums('v,2,3'), /in:3: .*comes again/],
    [SUMS, 't,p / s,Pa / 1,2 / t,p / s,Pa / 3,4', sums('t,2,4 / p,2,6'), /comes again/],
    [SUMS, '  r  free /   1    20 / r free /   2     9', sums('r,2,3 / free,2,29'), /comes again/],
    [
      `${SUMS} --threads 2`,
      `k,v / ${many('a,1', 700_000)}k,v / ${many('a,1', 100_000)}a,1`,
      sums('v,800001,800001'),
      /in:700002: .*comes again/,
    ],
    ['sort -k name', 'name,city / b,x / name,city / a,y', 'name,city / a,y / b,x / name,city'],
  ],
  footers: [
    [`${SUMS} --footer 2`, 'k,v / a,1 / Total,1 /  / Source: "x, y, z', sums('v,1,1')],
    ['sort -k v --footer 1', 'k,v / a,2 / b,1 / "All / rows",3', 'k,v / b,1 / a,2 / "All / rows",3'],
    ['sort -k v --top 1 --footer 1', `k,v / ${many('a,2', 400_000)}b,1 / Total,0`, 'k,v / b,1 / Total,0'],
    ['sort --footer 5', 'b / a', 'b / a'],
    [SUMS, 'k,v / a,1 / b,2 / Total,3 / Note,', sums('v,3,6'), /--footer 2/],
  ],
  'tables with rules': [
    [
      'sort -k 3',
      'Fruit /  / | k | n | / |:--|--:| / | a | 30 | / | b | 4 |',
      'Fruit /  / | k | n | / |:--|--:| / | b | 4 | / | a | 30 |',
    ],
    [
      'sort -k n',
      ' k | n / ---+---- /  a | 30 /  b |  4 / (2 rows)',
      ' k | n / ---+---- /  b |  4 /  a | 30 / (2 rows)',
    ],
    [
      'sort -k 2',
      '+---+ / | x | / +===+ / | 3 | / +---+ / | 1 | / +---+',
      '+---+ / | x | / +===+ / | 1 | / +---+ / | 3 | / +---+',
    ],
    ['sort -k 2 --top 1', '+---+ / | 3 | / | 1 | / +---+', '+---+ / | 1 | / +---+'],
    ['sort', '| x | y | / |---|---| / | b | c | / | a | d |', '| x | y | / |---|---| / | a | d | / | b | c |'],
    ['stats -s count,missing --format csv', '| k | n | / | - | - | / | a | 1 |', 'column,count,missing / n,1,1'],
  ],
  'JSON documents': [
    [
      'sort -k v',
      '{ /   "n": 2, /   "rows": [ /     {"v": 3}, /     {"v": 1} /   ], /   "next": [] / }',
      '{ /   "n": 2, /   "rows": [ /     {"v": 1}, /     {"v": 3} /   ], /   "next": [] / }',
    ],
    [`${SUMS} -c v`, '{"n":2,"rows":[{"v":3},{"v":1}]}', sums('v,2,4')],
    [`${SUMS} -c n`, '{"n":2,"rows":[{"n":3},{"n":1}]}', sums('n,1,2')],
    [`${SUMS} --records a.0.b`, '{"a":[{"b":[{"v":3},{"v":1}]}],"z":NaN}', sums('v,2,4')],
    [`${SUMS} --records b`, `{ / "a": [${many('{"v": 1},', 200_000)}{}], "b": [{"v": 3}] / }`, sums('v,1,3')],
    [SUMS, '{"t":"F","p":{"mag":1.5,"at":[1,2]}} / {"t":"F","p":{"mag":2}}', sums('p.mag,2,3.5')],
    [SUMS, `${many('{"p":{"mag":1}}', 100_000)}{"n":2}`, sums('n,1,2')],
    [SUMS, `${many('{"a":"x","b":1}', 100_000)}{"n":2}`, sums('b,100000,100000 / n,1,2')],
  ],
  keys: [
    ['sort', '0xFF / 0x1f / 0x2', '0x2 / 0x1f / 0xFF'],
    ['sort', 'ff / 1f / 2a', '1f / 2a / ff'],
    ['sort -k 1:weekday', 'Sun / tues. /  / Monday', 'Monday / tues. / Sun / '],
    ['sort', '2021-Mar-05 / 2020 Dec / 2021 Jan', '2020 Dec / 2021 Jan / 2021-Mar-05'],
    [
      'sort -k 1:version',
      '1.0.0 / 1.0.0-rc.1 / 1.0.0-beta.11 / 1.0.0-beta.2 / 1.0.0-beta / 1.0.0-alpha.beta / 1.0.0-alpha.1 / 1.0.0-alpha / v0.9',
      'v0.9 / 1.0.0-alpha / 1.0.0-alpha.1 / 1.0.0-alpha.beta / 1.0.0-beta / 1.0.0-beta.2 / 1.0.0-beta.11 / 1.0.0-rc.1 / 1.0.0',
    ],
    ['sort', '1.0.0 / 1.0.0-rc10 / 1.0.0-rc9', '1.0.0-rc9 / 1.0.0-rc10 / 1.0.0'],
    ['sort', 'v5.15.0-91 / v5.15.0', 'v5.15.0 / v5.15.0-91', /is not a version/],
    ['stats -g v -s count --format csv', 'v / 1.0.0 / 1.0.0-rc1', 'v,column,count / 1.0.0-rc1,*,1 / 1.0.0,*,1'],
    ['sort -u --top 1 -k v -g k', 'k,v / a,01 / a,1 / b,2', 'k,v / a,01 / b,2', /"1" .* "01"/],
    ['sort -u -m', '1 / 1.0 / 2', '1 / 2', /"1.0" .* "1"/],
    ['sort -u --top 1', '1 / 2 / 2.0', '1'],
    ['sort -u -k v', 'k,v / a,1 / b, 1', 'k,v / a,1'],
    ['sort -u -k 1:num', '1 / 1.0', '1'],
  ],
};

testRules(RULES);

test.each([
  ['sort -k 3', 'a b c,1 / d e f,2', /unknown column "3"/],
  ['sort -k 3', 'a;b / 1,5;2,5 / 3,5;4,5', /unknown column "3"/],
  ['sort -k Oslo', 'city,n / Oslo,1 / Lima,2', /unknown column "Oslo"/],
  ['sort -k 1:month', 'Mar / 13', /"13" .* not the name of a month/],
  ['sort -k 1:version', '1.0 / latest', /"latest" .* not a version/],
  [SUMS, '{ / "a": [{"v": 1}], / "b": [{"v": 2}] / }', /several .* --records "a" or "b"/],
  [SUMS, `{ / "a": [${many('{"v": 1},', 200_000)}{}], "b": [{"v": 2}] / }`, /several .* --records "a" or "b"/],
  [`${SUMS} --records c`, '{"a": [{"v": 1}]}', /no array of objects at "c"; give --records "a"/],
  [`${SUMS} --records a`, '{"a": [{"v": 1}], "b": ', /not valid JSON/],
  [`${SUMS} --records a`, '{"a": [{"v": 1}]} / {"a": [{"v": 2}]}', /not valid JSON/],
  [`${SUMS} --records a`, 'a / 1', /JSON document/],
])('%s is refused (%#)', async (command, input, message) => {
  expect(await failure(command, lines(input))).toMatch(message);
});

test('a single line in a .json file is one record with --records .', async () => {
  const input = '{"page":1,"data":[{"v":3},{"v":1}]}\n';
  expect(await output(`${SUMS} --records .`, input, '.json')).toBe(lines(sums('page,1,1')));
  expect(await output(`${SUMS} -c page`, input, '.json')).toBe(lines(sums('page,1,1')));
});

test('a single line with several arrays stays one record, with a warning that lists them', async () => {
  const input = '{"a":[{"v":3}],"b":[{"v":1}]}\n';
  expect(await run('sort', input, '.json')).toMatchObject({
    stdout: input,
    stderr: expect.stringContaining('"a" or "b"'),
  });
});

test('each of several files has its own comments and footer', async () => {
  const files = [lines('# a / 3,4 / 0,0'), gzipSync(lines('# b / # c / 1,2 / 9,9'))];
  expect(await output('sort --footer 1', files, '.csv')).toBe(lines('# a / 1,2 / 3,4 / 0,0 / 9,9'));
});

test('inspect shows the layout, the columns and the flags', async () => {
  const input = lines('Report /  / day;price;note / 31.01.2024;1.234,5;NA / 01.02.2024;?;');
  expect(JSON.parse(await output('inspect --format json', input))).toEqual({
    format: 'delimited',
    encoding: 'utf-8',
    separator: ';',
    quoting: 'csv',
    skip: 2,
    header: true,
    headerRows: 1,
    columns: [
      { name: 'day', type: 'date', missing: [] },
      { name: 'price', type: 'num', missing: ['?'] },
      { name: 'note', type: 'text', missing: [''] },
    ],
    flags: '--delimiter ; --quoting csv --skip 2 --header-rows 1 --decimal comma --date-order dmy'.split(' '),
  });
  expect(await output('inspect', 'a\x1b[1m\tb\n1\t2\n')).toContain('1  a\\u001b[1m  num');
});
