import { expect, test } from 'vitest';
import { sheetOf, workbookOf, zipOf } from './archives.js';
import { publicFiles } from './public-files.js';
import { failure, lines, output, run, spawned } from './support.js';

const SUMS = 'stats -s count,sum --format csv';
const oneSheet = (rows, options) => workbookOf({ Data: sheetOf(rows) }, options);

test.each([
  [0, '0.30000000000000004', '0.3'],
  ['0.00E+00', '1.2345678901234567E+20', '123456789012346000000'],
  ['0%', '0.125', '0.125'],
  ['[Red]0&quot; days&quot;\\h', '3', '3'],
  [14, '45322', '2024-01-31'],
  [14, '59', '1900-02-28'],
  [14, '45322.5', '2024-01-31T12:00:00'],
  [14, '-1', '-1'],
  ['[$-409]mmm\\-yy;@', '45322', '2024-01-31'],
  ['yyyy-mm-dd hh:mm', '45322', '2024-01-31T00:00:00'],
  [22, '45322.999999999', '2024-02-01T00:00:00'],
  ['h:mm AM/PM', '0.75', '18:00:00'],
  ['mm:ss.000', '1.4467592592592593E-5', '00:00:01.25'],
  ['[h]:mm', '1.5', '36:00:00'],
])('under the format %j, %s is %s', async (format, stored, shown) => {
  const workbook = oneSheet(
    [
      ['id', 'v'],
      [1, `<c s="1"><v>${stored}</v></c>`],
    ],
    { formats: [format] },
  );
  expect(await output('sort -k id', workbook)).toBe(lines(`id,v / 1,${shown}`));
});

test('dates count from 1904 where the workbook says so', async () => {
  const workbook = oneSheet([['day'], ['<c s="1"><v>43860</v></c>']], { formats: [14], is1904: true });
  expect(await output('sort', workbook)).toBe(lines('day / 2024-01-31'));
});

test('cells of every kind are read, and a formula is its stored value', async () => {
  const cells = [
    '<c t="s"><v>0</v></c>',
    '<c r="D2" t="inlineStr"><is><r><t>ri</t></r><r><t>ch</t></r><rPh><t>no</t></rPh></is></c>',
    '<c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c><c><f>1+1</f><v>2</v></c><c t="str"><f>A1</f><v>@x</v></c>',
  ];
  const workbook = oneSheet(
    [
      ['id', ...'bcdefgh'],
      [1, ...cells],
    ],
    { strings: ['a&amp;&#x1F600;_x000A_&lt;&own;'] },
  );
  expect(await output('sort -k id', workbook)).toBe(`id,b,c,d,e,f,g,h\n1,"a&😀\n<&own;",,rich,TRUE,#N/A,2,'@x\n`);
  const uncalculated = oneSheet([
    ['id', 'v'],
    [1, '<c><f>1+1</f></c>'],
  ]);
  expect((await run(SUMS, uncalculated)).stderr).toMatch(/in:2: .*no stored value/);
});

test('titles, footers and missing marks are as in CSV, and messages have the numbers of rows', async () => {
  const rows = [['Report'], [], ['k', 'v'], ['b', 10], ['=a', '-'], ['c', 9], ['Total', 19]];
  expect((await run(SUMS, oneSheet(rows))).stderr).toMatch(/in:7: .*--footer 1/);
  expect(await output('sort -k v --footer 1', oneSheet(rows))).toBe(
    lines("Report, /  / k,v / c,9 / b,10 / '=a,'- / Total,19"),
  );
  expect(spawned([...SUMS.split(' '), '--footer', '1'], { input: oneSheet(rows) }).stdout).toBe(
    lines('column,count,sum / v,2,19'),
  );
});

test('a stored number keeps its value beside text with decimal commas', async () => {
  const workbook = oneSheet([['v'], [1.234], ['2,5']]);
  expect(await failure(`${SUMS} -c v`, workbook)).toContain('--decimal');
  expect(await output(`${SUMS} --decimal comma`, workbook)).toBe(lines('column,count,sum / v,2,3.734'));
});

test('the first visible sheet with data is read, unless --sheet picks another', async () => {
  const table = (value) => sheetOf([['v'], [value]]);
  const workbook = workbookOf({ '!Old': table(1), Empty: '<row><c/></row>', May: table(2), June: table(3) });
  const sum = async (flags) => (await run(`${SUMS}${flags}`, workbook)).stdout.at(-2);
  expect([await sum(''), await sum(' --sheet june'), await sum(' --sheet 1')]).toEqual(['2', '3', '1']);
  expect((await run(SUMS, workbook)).stderr).toMatch(/"May" is read, .* "!Old", "June" .* --sheet/);
  expect(await failure(`${SUMS} --sheet July`, workbook)).toContain('the sheets are "!Old", "Empty"');
  expect(JSON.parse((await run('inspect --format json', workbook)).stdout).flags).toContain('May');
});

test('a long sheet is read whole', async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => [`é${i}`, i % 2 ? null : 2]);
  expect(await output('stats -s count,missing,sum --format csv', oneSheet([['k', 'v'], ...rows]))).toContain(
    'v,20000,20000,40000',
  );
});

test.each([
  [
    'a document type',
    zipOf({ '[Content_Types].xml': '', 'xl/workbook.xml': '<!DOCTYPE a [<!ENTITY b "c">]><workbook/>' }),
    /entities/,
  ],
  ['XML that is cut short', workbookOf({ Data: '<row><c><v>1</v>' }), /damaged/],
  ['a string that is not there', oneSheet([['<c t="s"><v>3</v></c>']]), /shared string/],
  ['a word for a number', oneSheet([['<c><v>x</v></c>']]), /"x" as a number/],
  ['a column past the limit', oneSheet([['<c r="ZZZZZ1"><v>1</v></c>']]), /limit/],
  ['a row past the limit', workbookOf({ Data: '<row r="99999999999"/>' }), /limit/],
  ['a text past the limit', oneSheet([['x'.repeat(5 << 20)]]), /limit/],
  ['a part past the limit', zipOf({ '[Content_Types].xml': '', 'xl/workbook.xml': '' }, { size: 2 ** 31 }), /limit/],
  ['only hidden data', workbookOf({ '!Old': sheetOf([[1]]), New: '' }), /hidden .* --sheet/],
])('%s is refused', async (_, workbook, message) => {
  expect(await failure(SUMS, workbook)).toMatch(message);
});

const PUBLIC = publicFiles('xlsx');

// The expected cells are those that openpyxl reads.
test.skipIf(PUBLIC.size === 0).each([
  ['date_1904.xlsx', '2021-01-01,15\n2021-01-02,16\n255:10:10,17\n'],
  ['date_iso.xlsx', '2021-01-01T10:10:10\n'],
  ['inlineStr_with_value.xlsx', 'RQ11610,requirement'],
  ['nonstandard-xml-ns-prefix.xlsx', 'a,b\n1,3\n2,4\n'],
  ['richtext-namespaced.xlsx', '"inline string\nLine 2\nLine 3",,,,,,,"shared string\nLine 2\nLine 3"\n'],
  ['rph.xlsx', '課きく\u3000毛こ\n'],
  ['temperature-in-middle.xlsx', ',label,value\n,celsius,22.2222\n,fahrenheit,72\n'],
])('%s has %j', async (name, text) => {
  expect((await run('sort', PUBLIC.get(name))).stdout).toContain(text);
});

test.skipIf(PUBLIC.size === 0)('every public workbook is read, but for the one with a password', async () => {
  for (const [name, bytes] of PUBLIC) {
    if (name === 'pass_protected.xlsx') expect(await failure('sort', bytes)).toContain('encrypted');
    else expect((await run('sort', bytes)).status, name).toBe(0);
  }
});
