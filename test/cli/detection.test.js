import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { EXHAUSTIVE, rounds } from '../support/sweep.js';
import { failure, lines, output, randomIntegers, run } from './support.js';

const HEADER = ['city', 'day', 'amount'];
const ROWS = [
  ['Köln €', '2020-03-15', '1200.5'],
  ['Oslo', '2019-12-01', '-7.75'],
  ['Köln €', '2020-02-28', '34'],
];

const table = (rows, { separator = ',', newline = '\n', cell = (text) => text, header = HEADER } = {}) =>
  [header, ...rows].map((row) => row.map(cell).join(separator) + newline).join('');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const dates = (spelling) => (rows) => table(rows, { cell: (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/, spelling) });
const european = (thousands) => (rows) =>
  table(rows, { separator: ';', cell: (text) => text.replace('.', ',').replace('1200', `1${thousands}200`) });

describe.each(
  Object.entries({
    'a byte-order mark': (rows) => `\ufeff${table(rows)}`,
    'UTF-16': (rows) => utf16(`\ufeff${table(rows, { separator: '\t', newline: '\r\n' })}`),
    'big-endian UTF-16': (rows) => utf16(`\ufeff${table(rows)}`).swap16(),
    'UTF-16 without a mark': (rows) => utf16(table(rows)),
    'Windows-1252': (rows) => Buffer.from(table(rows).replaceAll('€', '\x80'), 'latin1'),
    CRLF: (rows) => table(rows, { newline: '\r\n' }),
    CR: (rows) => table(rows, { newline: '\r' }),
    pipes: (rows) => table(rows, { separator: '|' }),
    'a sep= line': (rows) => `sep=:\n${table(rows, { separator: ':' })}`,
    'quotes and padding': (rows) => table(rows, { cell: (text) => ` "${text}" ` }),
    'padded cells': (rows) => table(rows, { cell: (text) => text.padStart(12) }),
    'a title': (rows) => `Sales, by city\n\n${table(rows)}`,
    'a padded title': (rows) => `Sales,,\n,,\n${table(rows)}`,
    comments: (rows) => `# Source: a, b, c\n# 2020\n${table(rows)}`,
    'capital names': (rows) => table(rows, { header: ['CITY', 'Day ', 'Amount'] }),
    'trailing separators': (rows) => table(rows, { newline: ',\n' }),
    'decimal commas and thousands points': european('.'),
    'decimal commas and thousands spaces': european('\u00a0'),
    'thousands commas': (rows) => table(rows, { cell: (text) => text.replace('1200.5', '"1,200.50"') }),
    'day-first dates': dates('$3/$2/$1'),
    'month-first dates': dates('$2/$3/$1'),
    'dates with points': dates('$3.$2.$1'),
  }),
)('a file with %s', (_, write) => {
  test('sorts to the same file with its rows in order', async () => {
    const { bytes, stderr } = await run('sort -k day', write(ROWS));
    expect([bytes, stderr]).toEqual([Buffer.from(write([ROWS[1], ROWS[2], ROWS[0]])), '']);
  });

  test('gives the results of the clean file', async () => {
    const text = await output('stats --format csv -g 1 -s sum', write(ROWS));
    expect(text.toLowerCase()).toBe(lines('city,column,sum / köln €,amount,1234.5 / oslo,amount,-7.75'));
  });
});

test.each([
  ['gzip', gzipSync('v\n1\n2\n'), 'v,2,0,3'],
  ['empty rows and no final newline', 'k,v\n\na,1\n,\n  \r\nb,2', 'v,2,0,3'],
  ['one column with a title', 'Title\n\nv\n1\n\n""\n2\n', 'v,2,1,3'],
  ['one column with decimal commas', 'v\n1,5\n2,25\n', 'v,2,0,3.75'],
  ['a later cell that tells the mark', 'k;v\na;1.000\nb;2,5\n', 'v,2,0,1002.5'],
  ['three decimals', 'k\tv\na\t1.234\n', 'v,1,0,1.234'],
  ['another column that tells the mark', 'v,w\n"1,000",0.5\n', 'v,1,0,1000\nw,1,0,0.5'],
  ['years for names', 'land,2019,2020\nx,1,2\n', '2019,1,0,1\n2020,1,0,2'],
  ['an unnamed index column', ',v\n0,5\n1,6\n', '1,2,0,1\nv,2,0,11'],
  ['comments and no header', '# run 7\n1.5,2\n2.5,3\n', '1,2,0,4\n2,2,0,5'],
  ['a header in a comment', '# run 7\n# x,y\n1.5,2\n', '# x,1,0,1.5\ny,1,0,2'],
  ['no header', 'x;1,5\ny;2,5\n', '2,2,0,4'],
  ['quotes inside cells', 'k\tv\n"Weird" Al\t1\n5" nail\t2\n', 'v,2,0,3'],
])('stats reads %s', async (_, input, expected) => {
  expect(await output('stats --format csv -s count,missing,sum', input)).toBe(
    `column,count,missing,sum\n${expected}\n`,
  );
});

const CYRILLIC = Buffer.from('k,v\n\xcc\xee\xf1\xea\xe2\xe0,1\n', 'latin1');

test.each([
  ['stats -s sum', 'k;v\na;1.234\n', /^in:2: "1.234" .* --decimal/, '--decimal comma', /1234/],
  ['stats -s sum', 'k,v\na,"1,234"\n', /^in:2: "1,234" .* --decimal/, '--decimal ,', /1\.234/],
  ['stats -s sum', '1,5\n2,25\n', /^in:1: .* --delimiter/, '--delimiter none', /3\.75/],
  ['sort --no-header -k 2', 'a,z;c\nd,e;f\n', /^in:1: .* --delimiter/, '--delimiter ,', /^d/],
  ['stats -g k', CYRILLIC, /^in:2: .* --encoding/, '--encoding windows-1251', /Москва/],
])('%s on %j names the flag that decides it', async (command, input, message, flag, result) => {
  expect(await failure(command, input)).toMatch(message);
  expect(await output(`${command} ${flag}`, input)).toMatch(result);
});

test.each([
  ['an unclosed quote', 'a,b\n"1\n",2\n3,"x\n4,y\n', /^in:4: unclosed quote/],
  ['a quote that only the next one closes', 'a,b\n1,"x\n2,"y"\n', /^in:2: unclosed quote/],
  ['a row that is too wide', 'a,b\n1,2\n3,4,5\n', /^in:3: 3 cells in a table of 2/],
  ['damaged JSON Lines', '{"a": 1}\n{"a": 2\n', /^in:2: not valid JSON Lines/],
  ['a comment above JSON Lines', '// exported\n{"a": 1}\n', /^in:1: not valid JSON Lines/],
  ['a JSON object', '{\n  "page": {"rows": [{"a": 1}]}\n}\n', /^in: this is a JSON document, .* --records "page.rows"/],
  ['a comment above a JSON array', '// exported\n[\n{"a": 1}]\n', /^in:1: .* JSON array; --skip/],
  ['a JSON array of arrays', '[[1, 2],\n [3, 4]]\n', /^in: this is a JSON document/],
  ['a JSON document on one line', '{"rows": [{"b": 1}]}', /unknown column "a".*--records "rows"/],
  ['a number among the objects of an array', '[{"a": 1},\n2]', /^in:2: this is a JSON document/],
  ['a JSON array that is cut short', '[{"a": 1},\n{"a"', /^in:2: not valid JSON: the array is cut short/],
  ['a zip archive that is cut short', 'PK\x03\x04....', /^in: cannot read the zip archive: .* cut short/],
  ['gzip that is cut short', gzipSync('a\n1\n2\n').subarray(0, -6), /^in: cannot decompress the gzip data/],
  ['UTF-16 that is cut short', utf16('\ufeffa\n1\n').subarray(0, -1), /^in: the text is not valid UTF-16/],
  ['too many columns', `a${',b'.repeat(40_000)}\n`, /^in:1: more columns than the limit/],
])('%s is one line with the place and the cause', async (_, input, message) => {
  for (const command of ['sort -k a', 'stats -c a']) expect(await failure(command, input)).toMatch(message);
});

test.runIf(EXHAUSTIVE)('a record past the limit is refused', async () => {
  const input = Buffer.concat([Buffer.from('a,b\n1,2\n3,"'), Buffer.alloc(65 << 20, 'x\n')]);
  expect(await failure('stats', input)).toMatch(/^in:3: the record is longer than the limit of 64 MB/);
});

test.each([
  ['a short row', 'a,b\n1,2\n3\n4\n', /^ordstat: in:3: warning: 1 cell in a table of 2.*\n$/],
  ['a row of totals', 'k,v\na,1\nb,2\nTotal,3\n', /^ordstat: in:4: warning: .*totals/],
  ['a unit in the cells', 'a,v\n1,9 kg\n2,10 kg\n', /^ordstat: in:1: warning: column "v" has a unit/],
])('%s gets a warning', async (_, input, message) => {
  for (const command of ['sort', 'stats']) {
    expect(await run(command, input)).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
  }
});

test('a real file is sorted without losing a line, and counted as csv-parse counts it', async () => {
  const text = readFileSync(new URL('../../node_modules/vega-datasets/data/airports.csv', import.meta.url), 'utf8');
  const rows = parse(text, { columns: true });
  const sorted = await output('sort -k latitude', text);
  expect(sorted.split('\n').sort()).toEqual(text.split('\n').sort());
  expect(parse(sorted, { columns: true })).toEqual(rows.toSorted((a, b) => a.latitude - b.latitude));
  const [texas] = JSON.parse(await output('stats --format json -g state', text)).filter(
    ({ group }) => group.state === 'TX',
  );
  expect(texas.count).toBe(rows.filter(({ state }) => state === 'TX').length);
});

test('random text is sorted without loss, or refused with its place', async () => {
  const random = randomIntegers(11);
  const tokens = [
    'a',
    'id',
    '1',
    '20',
    '.',
    ',',
    ',',
    ';',
    '\t',
    '"',
    '\n',
    '\n',
    '\r\n',
    ' ',
    '-',
    '{',
    'é',
    '1/2/2020',
    'NA',
  ];
  const content = (text) => [...text.replace(/\s/g, '')].sort().join('');
  for (let i = 0; i < rounds(400); i++) {
    const input = Array.from({ length: random(30) }, () => tokens[random(tokens.length)]).join('');
    const [sort, stats] = [await run('sort --memory 1M', input), await run('stats', input)];
    if (sort.status === 0) expect(content(sort.stdout), input).toBe(content(input));
    for (const { stderr } of [sort, stats]) expect(stderr, input).toMatch(/^(ordstat: in(:\d+)?: .*\n)*$/);
  }
});
