// Each fast path of the command beside the slow way to the same result.
import Decimal from 'decimal.js';
import { describe, expect, test, vi } from 'vitest';
import { TupleTable } from '../../src/aggregate/states/tuple-table.js';
import { CELL_TYPES, typeNamed } from '../../src/cli/cells/all-types.js';
import { ByteStrings, isComposed } from '../../src/cli/cells/byte-strings.js';
import { parseDate, startOfDay } from '../../src/cli/cells/calendar.js';
import { LONG, UNREAD } from '../../src/cli/cells/cells.js';
import { decimalToExact } from '../../src/cli/cells/decimal.js';
import { DecimalKeys } from '../../src/cli/cells/decimal-keys.js';
import { cellsOf } from '../../src/cli/cells/parse.js';
import { parseBytes } from '../../src/cli/cells/size.js';
import { parseTime } from '../../src/cli/cells/time.js';
import { scannerFor } from '../../src/cli/formats/formats.js';
import { KnownKeys } from '../../src/cli/formats/json/known-keys.js';
import { Labels } from '../../src/cli/group/labels.js';
import { formatDecimal, formatExact, rounded, roundedBall, roundedRatio } from '../../src/cli/report/digits.js';
import { TextBuffer } from '../../src/cli/report/text-buffer.js';
import { Batch } from '../../src/cli/scan/batch.js';
import { TextKernel } from '../../src/cli/scan/kernel.js';
import { HEADER_BYTES } from '../../src/cli/sort/entries.js';
import { sortByComparison, sortEntries } from '../../src/cli/sort/sort-entries.js';
import { argsortColumns } from '../../src/engine/argsort-columns.js';
import { Ball } from '../../src/exact/ball.js';
import { exact } from '../../src/exact/value.js';
import { generator, times } from '../support/random.js';
import { jsonDialect, output } from './support.js';

const kernel = TextKernel.borrow();
const DIALECT = {
  format: 'delimited',
  encoding: 'utf-8',
  newline: '\n',
  delimiter: 44,
  quoting: 'csv',
  multiline: true,
};

function scanned(text, width, withKernel, dialect, keys) {
  const plan = { file: 'in', dialect: { ...DIALECT, ...dialect }, width, keepEmpty: true, keys };
  const batch = new Batch(plan, kernel.buffers, kernel.bytes);
  batch.kernel = withKernel ? kernel : undefined;
  const end = kernel.bytes.write(`${text}\n`) - 1;
  const scanner = scannerFor(plan);
  const stop = scanner.scan(batch, 0, end, false);
  return { batch, stop, line: scanner.line };
}

const textOf = (random, pieces, most) => times(random.below(most), () => random.pick(pieces)).join('');

test('the kernel finds the records, cells, notes and errors that the scanner alone finds', () => {
  expect(kernel).toBeDefined();
  const random = generator(1);
  const cell = () =>
    random.pick([
      'a',
      '12',
      'x'.repeat(70),
      '"a"',
      '"a,""b"""',
      '""',
      '',
      textOf(random, ['a', '"', '"', ',', ' ', '\r', '\n', '#', '%'], 5),
    ]);
  for (let i = 0; i < 3000; i++) {
    const [width, delimiter] = random.pick([
      [1, '\n'],
      [2, ','],
      [3, ','],
      [2, ' '],
    ]);
    const dialect = {
      delimiter: delimiter.charCodeAt(0),
      quoting: random.pick(['csv', 'csv', 'none']),
      multiline: width > 1,
      comment: random.pick([undefined, 37]),
    };
    // Long stretches without a quote take another loop.
    const plainRow = () =>
      times(random() < 0.02 ? 1 + random.below(4) : width, () => random.pick(['a', '123', 'b\r', ''])).join(delimiter);
    const rowOf = () => (i % 2 ? `x${plainRow()}` : times(width, cell).join(delimiter));
    const text = times(random.below(i % 2 ? 90 : 12), () => rowOf() + random.pick(['\n', '\r\n'])).join('');
    const [fast, slow] = [true, false].map((withKernel) => {
      try {
        const { batch, stop, line } = scanned(text, width, withKernel, dialect);
        const rows = ['starts', 'ends', 'lines', 'isBlankRow'].map((name) => [...batch[name].subarray(0, batch.count)]);
        return JSON.stringify([stop, line, rows, batch.notes, [...batch.bounds.subarray(0, 2 * width * batch.count)]]);
      } catch (error) {
        return error.message;
      }
    });
    expect(fast, JSON.stringify(text)).toBe(slow);
  }
});

test('the kernel finds the cells and errors of JSON that the scanner alone finds', () => {
  const random = generator(9);
  const space = (json) => random.pick(['', '', '', ' ', '\t', json === 'array' ? '\n  ' : '\r']);
  const scalars = [
    '1',
    '-0.5e+3',
    '1234567890123456789.25',
    '"a"',
    `"${'x'.repeat(40)}"`,
    '"\\n\\u00e9\\""',
    '""',
    'null',
    'true',
    'false',
  ];
  const faults = [
    '01',
    '1.',
    '-',
    '1e',
    'NaN',
    'nul',
    'nullx',
    '"\\x"',
    '"\\u12"',
    '"\t"',
    '"a',
    '[1,]',
    '{"a"}',
    '1 2',
    '',
  ];
  const value = (json, depth) => {
    const kind = random();
    if (kind < 0.004) return random.pick(faults);
    if (kind < 0.8 || depth > 2) return random.pick(scalars);
    return kind < 0.93
      ? object(json, depth + 1)
      : `[${times(random.below(3), () => value(json, depth + 1))}${space(json)}]`;
  };
  const key = () => random.pick(['a', 'b', 'm', 'm.a', 'a key of more than sixteen bytes']);
  const object = (json, depth) =>
    `{${times(random.below(4), () => `${space(json)}"${key()}"${space(json)}:${space(json)}${value(json, depth)}`)}${space(json)}}`;
  const storeIn = vi.spyOn(KnownKeys.prototype, 'storeIn');
  const keys = { names: ['a', 'b', 'm', 'm.a', 'm.m.b', 'a key of more than sixteen bytes'], paths: ['m.a', 'm.m.b'] };
  let records = 0;
  for (let i = 0; i < 600; i++) {
    const json = random.pick(['lines', 'array']);
    const text = times(60, () => space(json) + object(json, 0) + space(json) + (json === 'array' ? ',' : '\n')).join(
      '',
    );
    const [fast, slow] = [true, false].map((withKernel) => {
      try {
        const { batch, stop, line } = scanned(
          text.slice(0, text.length - (i % 7)),
          6,
          withKernel,
          jsonDialect(json),
          keys,
        );
        records += batch.count;
        const rows = ['starts', 'ends', 'lines'].map((name) => [...batch[name].subarray(0, batch.count)]);
        return JSON.stringify([stop, line, rows, [...batch.bounds.subarray(0, 12 * batch.count)]]);
      } catch (error) {
        return error.message;
      }
    });
    expect(fast, JSON.stringify(text)).toBe(slow);
  }
  expect([records > 20_000, storeIn.mock.calls.length > 600]).toEqual([true, true]);
});

test.each([3, 40, 5000])('the kernel sorts %i entries as comparisons do', (count) => {
  const random = generator(count);
  const entryOf = (i) => {
    const key = `${random.pick(['', 'y'.repeat(90)])}${textOf(random, ['a', '\xff', 'aaaaaaa', 'b'], 5)}\x01`;
    const entry = Buffer.from(`${'\0'.repeat(HEADER_BYTES)}${key}${String(i).repeat(random.below(30))}`, 'latin1');
    entry.writeInt32LE(entry.length, 0);
    entry.writeInt32LE(key.length, 4);
    return entry;
  };
  for (const settings of [{}, { unique: true }, { recordsOnly: true }]) {
    const parts = times(count, entryOf);
    expect(sortEntries(parts, settings).equals(sortByComparison(parts, settings))).toBe(true);
  }
});

describe.each([true, false])('with the kernel: %s', (withKernel) => {
  /** Checks that each cell that is read from its bytes has the value that its text has. */
  function checkColumn(texts, plan) {
    const { batch } = scanned(texts.map((text) => `x;${text}\n`).join(''), 2, withKernel, { delimiter: 59 });
    const cells = cellsOf(batch, { column: 1, na: [], ...plan });
    const keys = new DecimalKeys(texts.length);
    keys.read(cells, 0);
    const found = texts.map((_, row) =>
      cells.scales[row] <= LONG ? [formatExact(cells.exact(row)), formatExact(keys.exactAt(row))] : undefined,
    );
    const expected = texts.map((text, row) => {
      const value = cells.scales[row] === UNREAD ? undefined : typeNamed(plan.type).parse(text.trim(), plan);
      return value && times(2, () => formatExact(decimalToExact(value)));
    });
    expect(found).toEqual(expected);
    return found.filter(Boolean).length;
  }

  test.each(['.', ',', undefined])('numbers with the mark %j are read as their text is', (mark) => {
    const random = generator(2);
    const digits = (most) => textOf(random, ['0', '0', '1', '5', '9'], most);
    const number = (most) => random.pick(['', '', '-']) + digits(most) + random.pick(['', mark ?? '']) + digits(most);
    let read = 0;
    for (let i = 0; i < 120; i++) {
      const odd = () =>
        random.pick([number(22), ` ${number(9)}`, textOf(random, ['1', '-', '.', ',', '/', ':', 'e'], 5)]);
      read += checkColumn(
        times(30, () => (i % 2 ? `${number(8)}1` : random() < 0.5 ? number(11) : odd())),
        { type: 'num', mark },
      );
    }
    expect(read).toBeGreaterThan(2500);
  });

  test('ISO dates are read as their text is', () => {
    const random = generator(3);
    const part = (limit, width = 2) => String(random.below(limit)).padStart(width, '0');
    const time = () =>
      `${random.pick('T t')}${part(26)}:${part(62)}:${part(62)}${random.pick(['', '.', '.5', '.125', '.1234'])}${random.pick(['', 'Z'])}`;
    const date = () => `${part(10_000, 4)}-${part(14)}-${part(33)}${random() < 0.5 ? time() : ''}`;
    expect(checkColumn(times(1500, date), { type: 'date' })).toBeGreaterThan(700);
  });

  test('labels are numbered as a Map of their texts numbers them', () => {
    const random = generator(4);
    const labels = new Labels();
    const numbers = new Map();
    for (const most of [2, 3, 14, 14, 30, 3, 40]) {
      const texts = times(600, () =>
        textOf(random, most === 40 ? ['aaaa', 'a'] : ['a', 'b', '\0', ' ', 'é', 'e\u0301', '"'], most),
      );
      const { batch } = scanned(texts.map((text) => `"${text.replaceAll('"', '""')}",x\n`).join(''), 2, withKernel);
      const found = new Int32Array(texts.length);
      labels.read(batch, 0, found);
      const expected = texts.map((text) => text.trim().normalize());
      for (const text of expected) if (!numbers.has(text)) numbers.set(text, numbers.size);
      expect([...found]).toEqual(expected.map((text) => numbers.get(text)));
    }
    expect([...labels.all()]).toEqual([...numbers.keys()]);
  });
});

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

test.each([5, 30, 3000])('%i keys of bytes are ordered, and tie, as their strings by code point', (count) => {
  const random = generator(count);
  for (const reverse of [false, true]) {
    const texts = times(
      count,
      () =>
        random.pick(['', 'shared prefix of some length ']) +
        textOf(random, ['a', '\0', 'aaaaa', '\uff5e', '😀', '\ud800 '], 5),
    );
    const bytes = new ByteStrings();
    for (const text of texts) bytes.addText(text);
    const second = { keys: Float64Array.from(texts, () => random.below(3)) };
    expect(texts.map((_, i) => bytes.text(i))).toEqual(texts);
    expect(argsortColumns(count, [second, { keys: bytes, reverse }, second])).toEqual(
      argsortColumns(count, [second, { keys: texts, reverse, collate: 'codepoint' }]),
    );
    expect(argsortColumns(count, [{ keys: bytes, reverse }, second])).toEqual(
      argsortColumns(count, [{ keys: texts, reverse, collate: 'codepoint' }, second]),
    );
  }
});

function printed(value) {
  const out = new TextBuffer();
  out.addValue(value);
  return out.bytes.toString('latin1', 0, out.length);
}

test('a ratio or a root that is rounded in doubles has the digits that BigInt gives', () => {
  const random = generator(7);
  const integer = () =>
    random.pick([
      random.below(10 ** random.below(16)),
      10 ** random.below(16) - random.below(2),
      2 ** 53 - 1,
      5 * 10 ** random.below(15),
    ]);
  let proven = 0;
  for (let i = 0; i < 8000; i++) {
    const [a, b, scale] = [
      integer() * random.pick([1, -1]) + 0,
      random.pick([1, 2, 8, 100, integer() || 3]),
      random.below(23),
    ];
    const count = random.pick([1, 2, 6, 14, 15, 16]);
    expect(printed(roundedRatio(a, b, scale, count)), `${[a, b, scale, count]}`).toBe(
      rounded(exact(BigInt(a), BigInt(b), -scale, -scale), count),
    );
    const root = roundedBall(Ball.of(Math.abs(a)).dividedBy(Ball.of(b)).root(), scale, count);
    if (root)
      expect(printed(root)).toBe(rounded(exact(BigInt(Math.abs(a)), BigInt(b), -2 * scale, -2 * scale), count, true));
    proven += +!!root;
  }
  expect(proven).toBeGreaterThan(4000);
});

test('records come out of the kernel as they come out one by one, whatever their length', async () => {
  const random = generator(8);
  const rows = times(
    30_000,
    (i) => `${random.below(1e6)}.${i}1,${'x'.repeat(i === 99 ? 300_000 : random.below(90))}\n`,
  );
  const expected = rows.toSorted((a, b) => Number.parseFloat(a) - Number.parseFloat(b));
  for (const flags of ['', ' -u', ' --memory 2M'])
    expect((await output(`sort -k 1${flags}`, rows.join(''))) === expected.join('')).toBe(true);
  for (const top of [1, 700, 20_000])
    expect((await output(`sort -k 1 --top ${top}`, rows.join(''))) === expected.slice(0, top).join('')).toBe(true);
});

test.each([
  [3, 40, 10 ** 15],
  [90, 90, 2 ** 31 + 1000],
  [40_000, 2, 1000],
])('the totals and extremes of %i by %i groups, below %i, are those of BigInt', async (first, second, limit) => {
  const random = generator(first);
  const groups = new Map();
  // The scale changes from one stretch to the next, some labels are long, and some cells missing.
  const rows = times(90_000, (i) => {
    const n = random.below(first);
    const key = `${n % 5 ? 'k' : 'a label that has many bytes '}${n},${random.below(second)}`;
    if (i > 80_000 && i % 900 === 0) return `${key},\n`;
    const [x, places] = [random.below(limit / 10 ** random.below(3)) * random.pick([1, -1]), (i >> 14) % 3];
    groups.set(key, [...(groups.get(key) ?? []), BigInt(x) * 10n ** BigInt(2 - places)]);
    return `${key},${new Decimal(x).div(10 ** places).toFixed(places)}\n`;
  });
  const found = await output('stats -g a,b -s count,sum,min,max,pvariance --format csv', `a,b,x\n${rows.join('')}`);
  const hundredths = (x) => formatExact(exact(x, 1n, -2, -2));
  const expected = Array.from(groups, ([key, xs]) => {
    const n = BigInt(xs.length);
    const [sum, squares] = [1n, 2n].map((power) => xs.reduce((total, x) => total + x ** power, 0n));
    const inOrder = xs.toSorted((a, b) => Number(a - b));
    const ends = [inOrder[0], inOrder.at(-1)];
    return `${key},x,${n},${[sum, ...ends].map(hundredths)},${rounded(exact(n * squares - sum * sum, n * n, -4, -4), 15)}`;
  });
  const lines = found.split('\n').filter((line) => /,x,[1-9]/.test(line));
  expect(lines.sort().join('\n') === expected.sort().join('\n')).toBe(true);
});

test('tuples are numbered as a Map numbers them, also where their last parts rise', () => {
  const random = generator(10);
  const [table, numbers] = [new TupleTable(2), new Map()];
  for (let round = 0, next = 0; round < 40; round++) {
    const rising = random() < 0.6;
    const lasts = Int32Array.from(times(random.below(700), () => (rising ? next++ : random.below(next + 1))));
    const firsts = lasts.map(() => random.below(2));
    const expected = Array.from(lasts, (last, i) => {
      if (!numbers.has(`${firsts[i]} ${last}`)) numbers.set(`${firsts[i]} ${last}`, numbers.size);
      return numbers.get(`${firsts[i]} ${last}`);
    });
    table.numberAll([firsts, lasts], lasts.length, lasts);
    expect([...lasts]).toEqual(expected);
  }
});
