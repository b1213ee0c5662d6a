import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { CELL_TYPES } from '../../src/cli/cells/all-types.js';
import { isComposed } from '../../src/cli/cells/byte-strings.js';
import { parseDate, startOfDay } from '../../src/cli/cells/calendar.js';
import { parseBytes } from '../../src/cli/cells/size.js';
import { parseTime } from '../../src/cli/cells/time.js';
import { formatDecimal } from '../../src/cli/report/digits.js';
import { generator, times } from '../support/random.js';

const textOf = (random, pieces, most) => times(random.below(most), () => random.pick(pieces)).join('');

test('startOfDay agrees with Date for every day of eight centuries', () => {
  for (let time = Date.UTC(1599, 0); time < Date.UTC(2401, 0); time += 86_400_000) {
    const date = new Date(time);
    if (startOfDay(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()) * 1000 !== time)
      expect.fail(date.toISOString());
  }
  expect(startOfDay(0, 2, 29) * 1000).toBe(Date.parse('0000-02-29T00:00:00Z'));
});

test('the forms that Date itself writes are read back, and so are times and sizes made from their values', () => {
  const random = generator(5);
  const two = (x) => String(x).padStart(2, '0');
  for (let i = 0; i < 1000; i++) {
    const date = new Date(random.below(2e9) * 1000);
    const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
    for (const text of [
      date.toUTCString(),
      date.toString(),
      `${day}/${month}/${year}:${time} +0000`,
      `${weekday} ${month} ${day.replace(/^0/, ' ')} ${time} UTC ${year}`,
    ])
      expect(parseDate(text, 'mdy')?.seconds, text).toBe(date / 1000);
    const [h, m, s, ms] = [99, 60, 60, 1000].map(random.below);
    const seconds = new Decimal(ms)
      .div(1000)
      .plus((h * 60 + m) * 60 + s)
      .toFixed();
    for (const text of [
      `${h}:${two(m)}:${two(s)}.${String(ms).padStart(3, '0')}`,
      `${h}h${m}m${s}s${ms}ms`,
      `${h} hours, ${m} min ${s}s ${ms * 1000}us`,
    ])
      expect(formatDecimal(parseTime(text)), text).toBe(seconds);
    const [unit, bytes] = random.pick([
      ['K', 1024],
      [' kB', 1e3],
      ['MiB', 2 ** 20],
      ['G', 2 ** 30],
      [' TB', 1e12],
    ]);
    expect(formatDecimal(parseBytes(`${ms}.${h}${unit}`))).toBe(new Decimal(`${ms}.${h}`).times(bytes).toFixed());
  }
});

test('no text makes a cell type throw, or parse what does not fit it', () => {
  const random = generator(6);
  const pieces = [
    '1',
    '12',
    '2024',
    '0',
    ':',
    '.',
    ',',
    '-',
    '/',
    ' ',
    'T',
    'pm',
    'Feb',
    'Mon',
    'EST',
    'h',
    'ms',
    'K',
    'iB',
    '$',
    'USD',
    '(',
    ')',
    'e',
    '[',
    'v',
  ];
  const fitting = new Set();
  for (let i = 0; i < 30_000; i++) {
    const text = textOf(random, pieces, 8).trim();
    for (const { name, fits, parse } of CELL_TYPES) {
      const value = parse?.(text, { mark: '.', unit: '$', order: 'dmy', parts: [2, 3] });
      if (value && !/^(|[1-9](\d*[1-9])?)$/.test(value.digits)) expect.fail(`${name} reads ${text} as ${value.digits}`);
      if (value && fits && !fits(text)) expect.fail(`${name} reads ${text}`);
      if (value) fitting.add(name);
    }
  }
  expect([...fitting].sort()).toEqual(['date', 'leading number', 'month', 'num', 'size', 'time', 'weekday']);
});

test('bytes that pass for composed text are that, in any pair', () => {
  const characters = times(0xa000, (point) => String.fromCharCode(point)).filter((character) => {
    const bytes = Buffer.from(character);
    return character > '\x7f' && isComposed(bytes, 0, bytes.length, true);
  });
  expect(characters.length).toBeGreaterThan(20_000);
  expect(
    characters.filter((character) => `e${character}${character}`.normalize().trim() !== `e${character}${character}`),
  ).toEqual([]);
  for (const hex of ['c3', 'c341', 'e4b8', 'e441b8', 'c080'])
    expect(isComposed(Buffer.from(hex, 'hex'), 0, hex.length / 2, true)).toBe(false);
});
