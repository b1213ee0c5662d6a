// The rules by which real files are read. Each has other spellings of its kind, and the near miss that it leaves alone.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describe as describeNumbers } from '../../src/index.js';
import { sweep } from '../support/sweep.js';
import cases from './fixtures/cases.json' with { type: 'json' };
import { failure, lines, output, run, testRules } from './support.js';

test.each(cases)('$kind: $args', async ({ args, input, file, stdout, warning, quiet }) => {
  const found = await run(args, input, file?.replace(/^\w+/, ''));
  expect(found.status).toBe(0);
  if (stdout !== undefined) expect(found.stdout).toBe(stdout);
  if (warning !== undefined) expect(found.stderr).toContain(warning);
  if (quiet) expect(found.stderr).toBe('');
});

const SUMS = 'stats -s count,sum --format csv';
const sums = (text) => `column,count,sum / ${text}`;

/** Each row is a command, its input, its output, and what it warns of, if anything. */
const RULES = {
  quotes: [
    [SUMS, 'id,t,n / 1,"Big,10 / 2,b,20 / 3,6",30', sums('id,3,6 / n,3,60')],
    [SUMS, 'day\tt\tn / 2024-01-01\t"Open\t1 / 2024-01-02\tb\t2', sums('n,2,3')],
    [SUMS, 'id\tt\tn / 1\t"a\t1 / 2\t"b" c\t2', sums('id,2,3 / n,2,3')],
    [SUMS, 'id,t,n / 1,"two / lines, here",10 / 2,b,20', sums('id,2,3 / n,2,30')],
    [SUMS, 'id,t / 1,"a / b, c" / 2,d', sums('id,2,3')],
    ['sort -k name', 'name,t / b,"x / a,y" / a,z', 'name,t / a,z / b,"x / a,y"'],
    [`${SUMS} --quoting csv`, 'id,t / 1,"a / 2,b"', sums('id,1,1')],
    [`${SUMS} -g t`, 't,n / "a \\"b\\"",1 / "c\\\\",2', 't,column,count,sum / "a ""b""",n,1,1 / c\\,n,1,2'],
    [`${SUMS} -g t`, 't,n / "C:\\dir\\",1 / "b",2', 't,column,count,sum / C:\\dir\\,n,1,1 / b,n,1,2'],
    [SUMS, `id,t / ${'1,a / '.repeat(3000)}1,"b / 1,c"`, sums('id,3001,3001'), /^ordstat: in:3002: .*--quoting none/],
  ],
  'aligned columns': [
    ['sort -k 2', 'x 10 a b / y 9 c', 'y 9 c / x 10 a b'],
    ['sort -k Use%', 'Disk  Use% Mounted on / a  10% /x / b   9% /y', 'Disk  Use% Mounted on / b   9% /y / a  10% /x'],
    [SUMS, '      3 GET /a /      12 POST', sums('1,2,15')],
    [`${SUMS} -c 1`, '3 GET / 12 POST', sums('1,2,15')],
    [SUMS, '# run 7 / 1.5 2 / 2.5 3', sums('1,2,4 / 2,2,5')],
    [SUMS, '"mpg" "cyl" / "Car A" 21 6 / "Car B" 9 8', sums('mpg,2,30 / cyl,2,14')],
    [SUMS, '       total  used / Mem:      10     4 / Swap:      2', sums('total,2,12 / used,1,4'), /short rows/],
    ['sort --delimiter spaces', 'a  10 / a 9', 'a 9 / a  10'],
    ['sort', 'a  10 / a 9', 'a  10 / a 9'],
    [SUMS, '1 200 / 3 400', sums('1,2,4600')],
  ],
  'plain lines': [
    ['sort', 'a / \tb /  c', '\tb /  c / a'],
    ['sort -u', '"a" / a / é / e\u0301', '"a" / é'],
    ['sort', ' 10 / 9 ', '9  /  10'],
    ['sort -u -k k', 'k,v / a ,1 /  a,2', 'k,v / a ,1'],
    ['sort -n', '10 b / x / -1.5c / 9', '-1.5c / x / 9 / 10 b'],
    ['sort -n -k v', 'k;v / a;1.234,5 / b;9,5', 'k;v / b;9,5 / a;1.234,5'],
    ['sort -n -k 1:text', '9 / 10', '10 / 9'],
  ],
  JSON: [
    ['sort -k n', '[{"n":3},{"n":2}]', '[{"n":2},{"n":3}]'],
    ['sort -k n --top 1', '\ufeff[ {"n": 3} ,\r\n {"n": 2} ] ', '\ufeff[ {"n": 2} ] '],
    ['sort -k n', '[]', '[]'],
    ['sort -k 2', '[{"a":1},9] / [{"a":2},8]', '[{"a":2},8] / [{"a":1},9]'],
    [`${SUMS} -c m.ms`, '[{"m":{"ms":1}}, {"m":7}, {"m.ms":2,"m":{"ms":50}}]', sums('m.ms,2,3')],
    [`${SUMS} -g a.b.c`, '{"a":{"b":{"c":"x"}},"n":1}', 'a.b.c,column,count,sum / x,n,1,1'],
    [SUMS, '{"m":{"ms":1},"n":2}', sums('n,1,2')],
  ],
  headers: [
    [SUMS, 'State,2021,2020 / a,2020,2021', sums('2021,1,2020 / 2020,1,2021')],
    [SUMS, ',0 / a,5 / b,6', sums('0,2,11')],
    [SUMS, 'Ohio State,1,2 / Yale,3,4', sums('2,2,4 / 3,2,6')],
    [SUMS, 'region,1,3 / b,3,4', sums('2,2,4 / 3,2,7')],
    [SUMS, '"x" / "1",5 / "2",6', sums('x,2,11')],
    [SUMS, 'k,v / a,1, / b,2,', sums('v,2,3')],
    ['sort -k t', 'site,t,p / ,°C,hPa / a,10,1 / b,9,2', 'site,t,p / ,°C,hPa / b,9,2 / a,10,1'],
    [SUMS, 'site,t,p / c,warm,1 / a,10,1 / b,9,2', sums('p,3,4'), /"warm"/],
    ['stats -s missing --format csv', 'site,t / ,NA / a,10', 'column,missing / t,1'],
    ['sort', 'size / 1G / 20M / 900K', 'size / 900K / 20M / 1G'],
    ['sort -k 1', '4.0K\tb / 0\ta / 0\tc', '0\ta / 0\tc / 4.0K\tb'],
    ['sort -k 1', 'name,Jan-24 / b,yes / a,no', 'name,Jan-24 / a,no / b,yes'],
    ['sort', 'pear,green / apple,red', 'apple,red / pear,green', /give --header/],
    ['sort --skip 2 -k v', '9,9 / "open / k,v / a,2 / b,1', '9,9 / "open / k,v / b,1 / a,2'],
    ['sort --skip 5', 'b / a', 'b / a'],
    [`${SUMS} --skip 1`, 'log of 1 May / {"n": 2}', sums('n,1,2')],
  ],
  'rows that are no data': [
    ['sort -k v --comment #', '# a / k,v / b,2 / # "b / a,1 / #c', '# a / k,v / # "b / #c / a,1 / b,2'],
    [`${SUMS} --comment %`, 'k,v / "a / %b",1 / % 1,2,3', sums('v,1,1')],
    [`${SUMS} --comment #`, '# x / {"n": 2} / # y', sums('n,1,2')],
    [SUMS, 'colour,n / #fff,1 / #000,2', sums('n,2,3')],
    [SUMS, 'k,v / a,1.5 / b,2 / All regions,3.5 / Note / Source: x', sums('v,3,7'), /in:4: .*totals/],
    [SUMS, `k,v / ${'a,2 / '.repeat(300_000)},600000`, sums('v,300001,1200000'), /^ordstat: in:300002: .*totals/],
    [SUMS, 'k,v / a,1 / b,2 / c,3', sums('v,3,6')],
    [SUMS, 'k,v / a,1 / b,2 / ,7', sums('v,3,10')],
    [SUMS, 'k,v / a,1 / b,2 / Total Recall,9', sums('v,3,12')],
  ],
  'missing values': [
    ['sort -k v', 'k,v / a,.. / b,10 / c,None / d,9 / e,– / f,.', 'k,v / d,9 / b,10 / a,.. / c,None / e,– / f,.'],
    ['sort -k d', 'd / - / 1 Mar 2020 / 2 Feb 2020', 'd / 2 Feb 2020 / 1 Mar 2020 / -'],
    ['sort -u -k v', 'k,v / a,None / b,- / c,.', 'k,v / b,- / c,. / a,None'],
    ['sort -u -k v', 'k,v / a,None / b,x / c,-', 'k,v / c,- / a,None / b,x'],
    [SUMS, 'k,v / a,#REF! / b,1', sums('v,1,1'), /"#REF!"/],
    [`${SUMS} --na ? --na 0`, 'k,v / a,? / b,0 / c, 0 / d,10 / e,0.0', sums('v,2,10')],
    ['sort -k d --na 1900-01-01', 'd / 1900-01-01 / 2020-01-01', 'd / 2020-01-01 / 1900-01-01'],
  ],
  numbers: [
    [SUMS, 'k;v / a;R$ 9,25 / b;R$ 1.000,00', sums('v,2,1009.25')],
    [SUMS, 'v,w / 1 USD,1 / 2 EUR,2', sums('w,2,3'), /is not in USD/],
    [SUMS, 'k\tv / a\t$6,718 / b\t$5', sums('v,2,6723')],
    [SUMS, 'k,v / a,"6,718" / b,"2,5" / c,7', sums('v,3,16.218')],
    [`${SUMS} --decimal comma`, 'v / 192.168.100.200', sums('v,1,192168100200')],
    [SUMS, 'v / 1.200.100.200 / 1.300.100.200', sums('v,2,2500200400')],
    [SUMS, 'v / 1.200.000.200', sums('v,1,1200000200')],
    ['sort', '192.168.100.201 / 92.168.100.200', '92.168.100.200 / 192.168.100.201', /addresses.*--decimal/],
  ],
  'more key types': [
    ['sort', '1:15 PM / 12:30 AM / 9:05 am / 12 PM', '12:30 AM / 9:05 am / 12 PM / 1:15 PM'],
    ['sort', '3d / 1h 30m / - / 500ms / 1.6h / 0', '0 / 500ms / 1h 30m / 1.6h / 3d / -'],
    ['sort', '10:00 / 9:05:30', '9:05:30 / 10:00', /two parts and of three/],
    ['sort', '3:1 / 10:2', '10:2 / 3:1', /natural/],
    ['sort', '9:05 / 13:15 / DNF', '13:15 / 9:05 / DNF', /"DNF" .* is not a time/],
    ['sort', '1 MiB / 1 MB / 1001 kB / 512 / 1000K', '512 / 1 MB / 1001 kB / 1000K / 1 MiB'],
    ['sort -u', '1K / 1024 B', '1K', /"1024 B" .* "1K".*1:text/],
    ['sort', '900K / 1.5B / 20M', '1.5B / 20M / 900K', /"1.5B" .* is not a size/],
    ['sort', `${'5 / '.repeat(3000)}1K / 10`, `${'5 / '.repeat(3000)}10 / 1K`],
    ['sort', 'v1.10.0 / v1.9.2 / v1.9.2.1', 'v1.9.2 / v1.9.2.1 / v1.10.0'],
    ['sort', '1.10 / 1.9', '1.10 / 1.9'],
    ['sort', '10/2023 / 9/2023 / 1/2024', '9/2023 / 10/2023 / 1/2024'],
    ['sort', '1969-12-31T23:59:59.5Z / 1969-12-31T23:59:59.25Z', '1969-12-31T23:59:59.25Z / 1969-12-31T23:59:59.5Z'],
    ['sort', '20 Elm Road / 10 Oak Lane', '10 Oak Lane / 20 Elm Road'],
    ['sort -k 1:text', '9 Elm Road / 10 Oak Lane', '10 Oak Lane / 9 Elm Road'],
  ],
  'text in stats': [
    ['stats -c c --format csv', 'c / b / =a / b', "column,count,missing,distinct,mode,min,max / c,3,0,2,b,'=a,b"],
    [
      'stats -c d -s missing,min,max --format csv',
      'd / 1 Mar 2020 / NA / 2 Feb 2020',
      'column,missing,min,max / d,1,2 Feb 2020,1 Mar 2020',
    ],
    ['stats -c d,t -s count --format csv', 'd,t / 2020-01-01,x / NA,NA', 'column,count / d,1 / t,2'],
    [
      'stats -c t -g g --weights w -s count,mode --format csv',
      'g,t,w / a,x,0 / a,y,2 / a,x,2 / b,,1',
      'g,column,count,mode / a,t,4,y / b,t,0,',
    ],
    [
      'stats -c t,v -s mode,mean --format json',
      't,v / 1x,1 / y,1',
      '[ /   {"group": {}, "column": "t", "mode": "1x", "mean": null}, /   {"group": {}, "column": "v", "mode": 1, "mean": 1} / ]',
      /has no mean/,
    ],
    ['stats -c t -s count,mode --format csv', `k,t / ${'a, / '.repeat(3000)}b,x`, 'column,count,mode / t,1,x'],
    ['stats -c t -s count,mode --format csv', 'k,t / a,None / b,', 'column,count,mode / t,1,None'],
    ['stats -s distinct --format csv', 'v / 1 / 1.0 / 2', 'column,distinct / v,2'],
    ['stats -g city -s count --format csv', 'name,city / a,x / b,y / c,x', 'city,column,count / x,*,2 / y,*,1'],
    [`${SUMS} -c w`, 'w / 1.5 kg / - / 2kg', sums('w,2,3.5')],
  ],
  habits: [
    ['sort --key n:NUM:DESC --reverse', 'n / 2 / 1', 'n / 1 / 2'],
    ['sort -k a:time', 'a,a:time / 1,2 / 2,1', 'a,a:time / 2,1 / 1,2'],
    ['sort -k a,b', 'a,b,"a,b" / 1,1,2 / 2,2,1', 'a,b,"a,b" / 2,2,1 / 1,1,2'],
    ['sort -k a:desc,b:text', 'a,b / 1,1 / 2,9 / 2,10', 'a,b / 2,10 / 2,9 / 1,1'],
    ['sort -k 1:Asc', 'b / a', 'a / b'],
    ['sort -t: -k2 -n', 'a:10 / b:9', 'b:9 / a:10'],
    [
      'stats --group k --columns v --stats sum --format tsv',
      'k,v / "a,\tb",1 / =c,2',
      `k\tcolumn\tsum / '=c\tv\t2 / "a,\tb"\tv\t1`,
    ],
    [
      'stats -g k -s sum --format markdown',
      'k,v_1 / a|<b>,1',
      '| k | column | sum | / | --- | --- | ---: | / | a\\|\\<b\\> | v_1 | 1 |',
    ],
  ],
};

testRules(RULES);

test.each([
  [SUMS, 'k;v / a;6,718 / b;776', /--decimal/],
  [SUMS, 'k,v / a,"6,718" / b,1776', /--decimal/],
  [SUMS, '1 Mar 2020 / 2 Mar 2020', /no numeric column/],
  ['stats -c v -s count', 'v / 1 / 2 / x', /"x" in column "v" is not a number/],
  ['stats -c v -s count', `v / ${'x / '.repeat(1000)}${'1 / '.repeat(1000)}1`, /"x" in column "v" is not a number/],
  ['stats -c v -s mean', 'k,v / a,x / b,y', /^in:2: "x" in column "v" is not a number/],
  ['stats -c v -s sum', `v / ${'9ms / '.repeat(1000)}2kg`, /"2kg" in column "v" is not in ms/],
  ['stats -c ip -s sum', 'ip / 192.168.100.200 / 10.0.0.1', /addresses/],
  ['sort -k first', 'first name,last name / a b,c d', /did you mean "first name"/],
])('%s is refused (%#)', async (command, input, message) => {
  expect(await failure(command, lines(input))).toMatch(message);
});

test('where nothing decides, a .csv file has a header, and the warning names the flag', async () => {
  expect(await run('sort', lines('pear,green / fig,blue / apple,red'), '.csv')).toMatchObject({
    stdout: lines('pear,green / apple,red / fig,blue'),
    stderr: expect.stringContaining('--no-header'),
  });
});

test('odd bytes stop only a command that uses their column', async () => {
  const input = Buffer.from('\xc3\xee\xf0\xee\xe4,v\n\xcc\xee\xf1\xea\xe2\xe0,2\nx,1\n', 'latin1');
  expect(await output(SUMS, input)).toBe(lines(sums('v,2,3')));
  expect((await run('sort -k v', input)).status).toBe(0);
  for (const command of ['sort', 'stats -g 1', 'stats -c 1', 'sort -k Город'])
    expect(await failure(command, input)).toContain('--encoding');
});

test('arrays sort into one, also past --memory and after an empty one', async () => {
  const items = Array.from({ length: 9000 }, (_, i) => ({ n: (i * 7919) % 9001, [`k${i >> 12}`]: '},{' }));
  const write = (some) => `${JSON.stringify(some, null, 1)}\n`;
  const found = await output('sort -k n --memory 1K', ['[]', write(items.slice(0, 10)), write(items.slice(10))]);
  expect(found === write(items.toSorted((a, b) => a.n - b.n))).toBe(true);
});

const DATA = new URL('../../node_modules/vega-datasets/data/', import.meta.url);
const isObject = (item) => item?.constructor === Object;

test.each(
  sweep(
    readdirSync(DATA).filter((name) => name.endsWith('.json')),
    5,
  ),
)('%s is read as JSON.parse reads it, or refused as what it is', async (name) => {
  const text = readFileSync(new URL(name, DATA), 'utf8');
  const document = JSON.parse(text);
  const lists = isObject(document) ? Object.values(document).filter((member) => isObject(member?.[0])) : [];
  const rows = lists.length === 1 ? lists[0] : document;
  const { status, stdout, stderr } = await run('stats --format json', text, '.json');
  if (!Array.isArray(rows) || !rows.every(isObject)) {
    expect([status, stderr]).toEqual([2, expect.stringContaining('JSON document')]);
    return;
  }
  const holdsNumbers = (key) =>
    rows.some((row) => typeof row[key] === 'number') && rows.every((row) => typeof (row[key] ?? 0) === 'number');
  const numeric = [...new Set(rows.flatMap(Object.keys))].filter(holdsNumbers);
  if (numeric.length === 0)
    expect((await run('stats -s count --format csv', text, '.json')).stdout).toContain(`,${rows.length}\n`);
  for (const key of numeric) {
    const found = JSON.parse(stdout).find(({ column }) => column === key.trim());
    for (const [statistic, value] of Object.entries(describeNumbers(rows.map((row) => row[key])))) {
      expect(Math.abs((found[statistic] ?? 0) - (value || 0)), `${key} ${statistic}`).toBeLessThanOrEqual(
        1e-12 * Math.abs(value || 0),
      );
    }
  }
});
