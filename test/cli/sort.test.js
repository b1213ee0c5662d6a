import Decimal from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quote } from '../../src/cli/messages.js';
import { rounds, sweep } from '../support/sweep.js';
import { numerals } from './numerals.js';
import { failure, lines, output, randomIntegers, run } from './support.js';

test.each([
  ['sort -k id', 'id,day / 020,28/02/2020 / 003,15/03/2020', 'id,day / 003,15/03/2020 / 020,28/02/2020'],
  ['sort -k g -k n', 'g,n / b,1 / a,10 / a,9', 'g,n / a,9 / a,10 / b,1'],
  ['sort -k qty', '\ufeff"qty" / 5 / 2', '\ufeff"qty" / 2 / 5'],
  ['sort', 'g,n / b,1 / a,10 / a,9', 'g,n / a,9 / a,10 / b,1'],
  ['sort -k 2:desc', 'a,1 / b,2 / c,1', 'b,2 / a,1 / c,1'],
  ['sort -r -k 1 -k 2:desc', 'a,2 / b,2 / a,1', 'b,2 / a,1 / a,2'],
  ['sort', 'b / 10 / a', '10 / a / b'],
  ['sort -k 1:text', '9 / 10', '10 / 9'],
  ['sort -k 1:natural', 'v10 / V9 / v1', 'v1 / V9 / v10'],
  ['sort -k 1:caseless', 'b / B / a', 'a / b / B'],
  ['sort', '😀 / \uff5e / é / z / Z', 'Z / z / é / \uff5e / 😀'],
  ['sort', 'b / "open /  / a, b and c', ' / "open / a, b and c / b'],
  ['sort -r', 'NA / 1 / inf / -inf / null / 2', 'inf / 2 / 1 / -inf / NA / null'],
  ['sort --missing first -k v', 'k,v / a,1 / b,', 'k,v / b, / a,1'],
  ['sort -u -k v:num', 'k,v / a,2 / b,1.0 / c,1 / d,2', 'k,v / b,1.0 / a,2'],
  ['sort -u --top 2', '3 / 1 / 1 / 2', '1 / 2'],
  ['sort --top 0', 'v / 1', 'v'],
  ['sort -k a:b:desc', 'a:b,c / 1,x / 2,y', 'a:b,c / 2,y / 1,x'],
  ['sort -k k', 'k,v / b,1 / , /  / a,2', 'k,v / a,2 / b,1 / ,'],
  [
    'sort',
    '0.10000000000000000001 / 0.1 / 12345678901234567891 / 12345678901234567890',
    '0.1 / 0.10000000000000000001 / 12345678901234567890 / 12345678901234567891',
  ],
  ['sort', '01/03/2020 / 28/02/2020', '28/02/2020 / 01/03/2020'],
  ['sort', '2/1/2020 / 1/31/2020', '1/31/2020 / 2/1/2020'],
  ['sort --date-order mdy', '02/01/2020 / 01/02/2020', '01/02/2020 / 02/01/2020'],
  ['sort -k a', 'a,b / 01/02/2020,13/01/2020 / 02/01/2020,', 'a,b / 02/01/2020, / 01/02/2020,13/01/2020'],
  [
    'sort',
    '2020-01-01T00:00:00.000000002Z / 2020-01-01T01:00:00.000000001+01:00',
    '2020-01-01T01:00:00.000000001+01:00 / 2020-01-01T00:00:00.000000002Z',
  ],
  ['sort -k n', '{"n": 10} / {"m": 1} / {"x": {"n": 99}, "n": 9}', '{"x": {"n": 99}, "n": 9} / {"n": 10} / {"m": 1}'],
  ['sort -k 2', '["a", 10] / ["b", 9]', '["b", 9] / ["a", 10]'],
])('%s on %j gives %j', async (command, input, expected) => {
  expect(await output(command, lines(input))).toBe(lines(expected));
});

test('numbers are ordered by their exact value, and -u keeps one of each', async () => {
  const property = fc.asyncProperty(
    fc.array(numerals, { minLength: 1, maxLength: 60, size: 'max' }),
    fc.boolean(),
    async (texts, reverse) => {
      const expected = texts.toSorted((a, b) => (reverse ? -1 : 1) * Decimal(a).cmp(b));
      const distinct = expected.filter((text, i) => i === 0 || !Decimal(text).eq(expected[i - 1]));
      const command = `sort --memory 1M${reverse ? ' -r' : ''}`;
      expect(await output(command, texts.join('\n'))).toBe(lines(expected.join('\n')));
      const { stdout, stderr } = await run(`${command} -u`, texts.join('\n'));
      expect(stdout).toBe(lines(distinct.join('\n')));
      const other = expected.find((text) => !distinct.includes(text));
      const kept = other && distinct.find((text) => Decimal(text).eq(other));
      expect(stderr).toEqual(
        other ? expect.stringContaining(`${quote(other)} in column "1" for a repeat of ${quote(kept)}`) : '',
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: rounds(100) });
});

test('a mostly numeric column falls back to text with a warning that names the first offending line', async () => {
  const { stdout, stderr } = await run('sort -k n', lines('n / 9 / 10 / oops / 2 / again / 3'));
  expect(stdout).toBe(lines('n / 10 / 2 / 3 / 9 / again / oops'));
  expect(stderr).toBe(
    'ordstat: in:4: warning: "oops" in column "n" is not a number, so the column is ordered as text; if it stands for a missing value, give it to --na\n',
  );
});

test.each([
  ['sort -k n:num', 'n / 1 / x', 'in:3: "x" in column "n" is not a number'],
  ['sort -k d:date', 'd / 2020-01-01 / 2020-02-30', 'in:3: "2020-02-30" in column "d" is not a date'],
  [
    'sort',
    'd / 01/01/2020 / 01/02/2020',
    'in:3: "01/02/2020" in column "d" can be read as different dates; give --date-order dmy or mdy',
  ],
  ['sort -k amont', 'id,amount / 1,2', 'in:1: unknown column "amont"; did you mean "amount"?'],
  ['sort -k 3', 'a,b / 1,2', /^in:1: unknown column "3"; /],
  ['sort -k 3', 'x 2 / y 1', /^in:1: unknown column "3"; .*--delimiter/],
  ['sort -k 2,2nr', 'a,b / 1,2', /"2,2nr" is GNU sort's key syntax.* -k 2:num:desc$/],
  ['sort -k 1,2', 'a,b / 1,2', /GNU sort's key syntax/],
  ['sort -k a:time', 'a / 9:05 / noon', 'in:3: "noon" in column "a" is not a time'],
  ['sort -k a', 'a,a / 1,2', 'in:1: columns 1 and 2 are both named "a"; give a number'],
  ['sort -k a:numeric', 'a,b / 1,2', /unknown column "a:numeric"; did you mean "a"/],
  ['sort --top -1', '1', /--top.*whole number/],
  ['sort --memory lots', '1', /--memory.*512M/],
  ['sort --check -o out', '1', /--check.*-o/],
])('%s on %j is refused', async (command, input, message) => {
  expect(await failure(command, lines(input))).toMatch(message);
});

test.each([
  ['sort --check', 'n / 9 / 9 / 10', 0, ''],
  ['sort --check', 'n / 9 / 10 / 2 / 1', 1, 'ordstat: in:4: out of order\n'],
  ['sort --check -r', 'b / a', 0, ''],
  ['sort --check -u', '1 / 1.0', 1, 'ordstat: in:2: the keys repeat those of the record above\n'],
])('%s on %j exits with %i', async (command, input, status, stderr) => {
  expect(await run(command, lines(input))).toMatchObject({ status, stdout: '', stderr });
});

test('several files are sorted under one header, if their columns agree', async () => {
  expect(await output('sort -k v', ['k,v\na,2', '', '\ufeffK,V\nb,1\nc,2\n'])).toBe(lines('k,v / b,1 / a,2 / c,2'));
  expect(await failure('sort -k v', ['k,v\na,2\n', 'v,k\n1,b\n'])).toMatch(/^in:1: cannot be sorted with in.*columns/);
});

test('an empty file sorts to an empty file, and blank lines to blank lines', async () => {
  expect(await output('sort -k name', '')).toBe('');
  expect(await output('sort', '\n\n')).toBe('\n\n');
});

describe('past --memory', () => {
  const random = randomIntegers(7);
  const rows = Array.from({ length: 24_000 }, (_, id) => {
    const [word, n] = [['b', 'a', 'é', 'x\ny'][random(4)], random(500)];
    const big = `1000000000000000000${random(10)}`;
    return { word, n: n || Infinity, big, text: `"${word}",${n ? n / 4 : ''},${big},${id}\r\n` };
  });
  const fileOf = (some) => `word,n,big,id\r\n${some.map((row) => row.text).join('')}`;
  const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const byN = rows.toSorted((a, b) => order(a.n, b.n));

  test.each([
    ['-k n', byN],
    ['-k word:desc -k big', rows.toSorted((a, b) => order(b.word, a.word) || order(a.big, b.big))],
    ['-k n -u', byN.filter((row, i) => row.n !== byN[i - 1]?.n)],
    ['-k n --top 3000', byN.slice(0, 3000)],
  ])('sort %s gives the stable order, in one round of merging or two', async (flags, expected) => {
    for (const memory of ['1K', '1M', '64M']) {
      expect((await output(`sort ${flags} --memory ${memory}`, fileOf(rows))) === fileOf(expected)).toBe(true);
    }
  });

  test('a record that is larger than the memory is kept whole', async () => {
    const long = `1,${'x'.repeat(3 << 20)}\n`;
    const others = '2,y\n'.repeat(3000);
    expect((await output('sort -k a --memory 1K', `a,b\n${others}${long}`)) === `a,b\n${long}${others}`).toBe(true);
  });
});

describe('a cell far past the first rows', () => {
  const filler = (text) => `${text}\n`.repeat(5000);

  test('turns numbers into text, also in runs that were spilled', async () => {
    const { stdout, stderr } = await run('sort -u --memory 1K', `${filler('9\n10')}x\n`);
    expect(stdout).toBe(lines('10 / 9 / x'));
    expect(stderr).toMatch(/^ordstat: in:10001: warning: .*\n$/);
  });

  test('overturns the verdict of --check', async () => {
    expect((await run('sort --check', `10\n${filler('9')}x\n`)).status).toBe(0);
  });

  test('decides the date order', async () => {
    expect(await output('sort -u', `${filler('02/01/2020\n01/02/2020')}01/13/2020\n`)).toBe(
      lines('01/02/2020 / 01/13/2020 / 02/01/2020'),
    );
  });

  test('gives an empty column its type', async () => {
    expect(await output('sort -u -k d', `d\n${filler('NA')}1 Mar 2020\n2 Feb 2020\n`)).toBe(
      lines('d / 2 Feb 2020 / 1 Mar 2020 / NA'),
    );
  });

  test('adds a key to JSON Lines', async () => {
    const first = `{"a": "${'x'.repeat(400)}"`;
    const input = `${filler(`${first}}`)}${first}, "b": 1}\n`;
    for (const command of ['sort -u', 'sort -u -k b'])
      expect(await output(command, input)).toBe(`${first}, "b": 1}\n${first}}\n`);
    expect(await failure('sort -k c', input)).toMatch(/^in: unknown column "c"/);
  });
});

test.each(sweep(['-k t', '-k t:desc -k n', '-k n:desc --missing first', '-k t:natural -u', '-u', '-k id:desc'], 2))(
  'sort %s --top gives the first records of the whole sort',
  async (flags) => {
    const random = randomIntegers(5);
    const row = (id) =>
      id % 999 ? `${'aé😀b'.repeat(random(3))}${random(400)},${random(50) ? random(3000) : ''},${id}\n` : ',,\n';
    const input = `t,n,id\n${Array.from({ length: 12_000 }, (_, id) => row(id + 1)).join('')}`;
    const all = (await run(`sort ${flags}`, input)).stdout.split(/(?<=\n)/);
    for (const top of [3, 900])
      expect((await run(`sort ${flags} --top ${top} --memory 600K`, input)).stdout).toBe(
        all.slice(0, top + 1).join(''),
      );
  },
);
