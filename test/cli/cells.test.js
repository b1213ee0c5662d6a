import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDate } from '../../src/cli/cells/calendar.js';
import { decimalToExact } from '../../src/cli/cells/decimal.js';
import { isNumber, parseNumber, provenMark } from '../../src/cli/cells/numeral.js';
import { formatExact, rounded } from '../../src/cli/report/digits.js';
import { GroupHistograms } from '../../src/cli/stats/histogram.js';
import { exact } from '../../src/exact/value.js';

test.each([
  ['007.50', '.', '7.5'],
  ['+.5', '.', '0.5'],
  ['-0', '.', '0'],
  ['1.20050E+03', '.', '1200.5'],
  ['1,234,567.5', '.', '1234567.5'],
  ['12,34,567', '.', '1234567'],
  ["1'234.5", '.', '1234.5'],
  ['1.234,5', ',', '1234.5'],
  ['1\u00a0234,5', ',', '1234.5'],
  ['−7.75', '.', '-7.75'],
  ['(7.75)', '.', '-7.75'],
  ['7.75-', '.', '-7.75'],
  ['-$1,200', '.', '-1200'],
  ['12,5 €', ',', '12.5'],
  ['9.25 USD', '.', '9.25'],
  ['EUR9.25', '.', '9.25'],
  ['SEK -1 200,5', ',', '-1200.5'],
  ['R$ 9,25', ',', '9.25'],
  ['-US$3', '.', '-3'],
  ['12 zł', ',', '12'],
  ['$(5.00)', '.', '-5'],
  ['(5,00) €', ',', '-5'],
  ['$ -', '.', '0'],
  ['- €', ',', '0'],
  ['12%', '.', '12'],
  ['１２．５', '.', '12.5'],
  ['1.5e-30', '.', '1.5e-30'],
])('parseNumber(%j, %j) is %s', (text, mark, value) => {
  expect(formatExact(decimalToExact(parseNumber(text, mark)))).toBe(value);
});

test.each([
  '.',
  '-',
  'e5',
  '1e',
  '0x10',
  '1,23,4',
  '1.2.3',
  '--1',
  '(-1)',
  '1 2',
  '2020-01-02',
  '1,234 567,8',
  'TOP10',
  'CAD001',
  '5 ABC',
  '5 usd',
  '$',
  '-%',
  '$5 USD',
  '$(-5)',
])('%j is no number', (text) => {
  expect(isNumber(text)).toBe(false);
});

test('provenMark(text) tells the decimal mark only where one reading fails', () => {
  const cells = ['1,5', '0,500', '1.234.567', '1.5', '1,234.5', '1,500', '1.500', '15'];
  expect(cells.map(provenMark)).toEqual([',', ',', ',', '.', '.', undefined, undefined, undefined]);
});

test.each([
  ['2020-02-29', 'dmy', '2020-02-29T00:00:00Z'],
  ['2020-02-29T24:00:00Z', 'dmy', '2020-03-01T00:00:00Z'],
  ['2020/2/9', 'dmy', '2020-02-09T00:00:00Z'],
  ['0050-03', 'dmy', '0050-03-01T00:00:00Z'],
  ['01/02/03', 'dmy', '2003-02-01T00:00:00Z'],
  ['01/02/70', 'mdy', '1970-01-02T00:00:00Z'],
  ['01-02-03', 'ymd', '2001-02-03T00:00:00Z'],
  ['1/2/2003 12:05 AM', 'mdy', '2003-01-02T00:05:00Z'],
  ['2020-01-01T01:00:00+02:30', 'dmy', '2019-12-31T22:30:00Z'],
  ['Fri, 28 Feb 2020 10:00:07 GMT', 'mdy', '2020-02-28T10:00:07Z'],
  ['Feb-24', 'dmy', '2024-02-01T00:00:00Z'],
  ['9/2024', 'dmy', '2024-09-01T00:00:00Z'],
  ['[02/Feb/2024:09:30:00 -0100]', 'dmy', '2024-02-02T10:30:00Z'],
  ['Mon Mar  4 08:00:00 PST 2024', 'dmy', '2024-03-04T16:00:00Z'],
  ['Mon Mar  4 08:00:00 PM UTC 2024', 'dmy', '2024-03-04T20:00:00Z'],
  ['Mon Mar 4 08:00:00 2024 +0100', 'dmy', '2024-03-04T07:00:00Z'],
  ['Mon  4 Mar 2024 08:00:00 AM EDT', 'dmy', '2024-03-04T12:00:00Z'],
  ['Mon, 4 Mar 2024 08:00 UT', 'dmy', '2024-03-04T08:00:00Z'],
  ['Mon,  4 Mar 2024 08:00:00 -0800 (PST)', 'dmy', '2024-03-04T16:00:00Z'],
  ['Mon Mar 04 2024 08:00:00 GMT+0100 (Central European Standard Time)', 'dmy', '2024-03-04T07:00:00Z'],
  ['September 3rd, 2020', 'dmy', '2020-09-03T00:00:00Z'],
])('parseDate(%j, %j) is %s', (text, order, iso) => {
  expect(parseDate(text, order)).toEqual({ seconds: Date.parse(iso) / 1000, fraction: '' });
});

test.each([
  '2021-02-29',
  '1900-02-29',
  '2020-13-01',
  '1.2.10',
  '2020-01-01 25:00',
  '2024-01-01T24:30:00Z',
  '2024-01-01T24:00:00.5Z',
  '2024-01-01T10:00+99:99',
  '2024-01-01T10:00+01:60',
  'Foo 3, 2020',
  '13/2024',
  '1/1000',
  'Foo-24',
  'Mon Mar  4 08:00:00 XYZ 2024',
])('%j is no date', (text) => {
  expect(parseDate(text, 'dmy')).toBeUndefined();
});

test('rounded(x, count) rounds half to even, and never left of the point', () => {
  const Wide = Decimal.clone({ precision: 200, rounding: Decimal.ROUND_HALF_EVEN });
  const numerators = fc.oneof(fc.bigInt(-2000n, 2000n), fc.bigInt(-(10n ** 30n), 10n ** 30n));
  const property = fc.property(
    numerators,
    fc.constantFrom(1n, 2n, 3n, 8n, 1000n, 7n ** 9n),
    fc.integer({ min: 1, max: 20 }),
    fc.boolean(),
    (n, d, count, wantRoot) => {
      const root = wantRoot && n >= 0n;
      const ratio = new Wide(String(n)).div(String(d));
      const value = root ? ratio.sqrt() : ratio;
      expect(rounded(exact(n, d), count, root)).toBe(value.toSD(Math.max(count, value.e + 1)).toFixed());
    },
  );
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

test('a streamed histogram is the one that binning all values at the end gives', () => {
  const values = fc.array(
    fc.oneof(
      fc.integer({ min: -50, max: 50 }),
      fc.integer().map((n) => n / 1000),
    ),
    { minLength: 1, maxLength: 40 },
  );
  const property = fc.property(values, (xs) => {
    const histograms = new GroupHistograms(false);
    histograms.reserve(2);
    for (const x of xs) histograms.add(1, x, 1);
    const [low, high] = [Math.min(...xs), Math.max(...xs)];
    let width = 2 ** -20;
    while (Math.floor(high / width) - Math.floor(low / width) >= 16) width *= 2;
    const bins = Array(Math.floor(high / width) - Math.floor(low / width) + 1).fill(0);
    for (const x of xs) bins[Math.floor(x / width) - Math.floor(low / width)]++;
    expect(histograms.draw(1)).toBe(bins.map((n) => ' ▁▂▃▄▅▆▇█'[Math.ceil((n / Math.max(...bins)) * 8)]).join(''));
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
