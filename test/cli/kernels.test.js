import { describe, expect, test, vi } from 'vitest';
import { typeNamed } from '../../src/cli/cells/all-types.js';
import { decimalToExact } from '../../src/cli/cells/decimal.js';
import { DecimalKeys } from '../../src/cli/cells/decimal-keys.js';
import { cellsOf } from '../../src/cli/cells/parse.js';
import { LONG, UNREAD } from '../../src/cli/cells/scales.js';
import { scannerFor } from '../../src/cli/formats/formats.js';
import { KnownKeys } from '../../src/cli/formats/json/known-keys.js';
import { Labels } from '../../src/cli/group/labels.js';
import { formatExact } from '../../src/cli/report/digits.js';
import { Batch } from '../../src/cli/scan/batch.js';
import { TextKernel } from '../../src/cli/scan/kernel.js';
import { HEADER_BYTES } from '../../src/cli/sort/entries.js';
import { sortByComparison, sortEntries } from '../../src/cli/sort/sort-entries.js';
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
