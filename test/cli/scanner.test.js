import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scannerFor } from '../../src/cli/formats/formats.js';
import { CommandError } from '../../src/cli/messages.js';
import { ChunkScanner } from '../../src/cli/scan/batches.js';
import { KeyedColumns } from '../../src/cli/scan/keyed-columns.js';
import { SPACES } from '../../src/cli/scan/plan.js';
import { rounds } from '../support/sweep.js';
import { jsonDialect } from './support.js';

const planOf = (dialect, width = 0, keys) => ({
  file: 'in',
  dialect: {
    format: dialect.delimiter === SPACES ? 'aligned' : 'delimited',
    encoding: 'utf-8',
    newline: '\n',
    delimiter: 10,
    quoting: 'csv',
    multiline: true,
    ...dialect,
  },
  width,
  keepEmpty: true,
  keys,
});

function* batchesOf(text, size, plan, columns) {
  const ring = Buffer.from(text);
  const chunks = new ChunkScanner(plan, scannerFor(plan, 1, columns), { ring });
  try {
    for (let to = 0; to <= ring.length; ) {
      to += size;
      chunks.load(Math.min(to, ring.length));
      yield* chunks.batches(to > ring.length);
    }
  } finally {
    chunks.close();
  }
}

async function records(text, size, plan, columns) {
  const found = [];
  for (const batch of batchesOf(text, size, plan, columns)) {
    for (let row = 0; row < batch.count; row++) {
      const cells = Array.from({ length: batch.width }, (_, column) => batch.text(row, column));
      found.push({
        cells,
        line: batch.lines[row],
        raw: batch.bytes.toString('utf8', batch.starts[row], batch.ends[row]),
      });
    }
  }
  return found;
}

function scan(text, size, delimiter, newline, width, quoting = 'csv') {
  return records(text, size, planOf({ delimiter: delimiter.charCodeAt(0), newline, quoting }, width));
}

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const newlines = fc.constantFrom('\n', '\r\n', '\r');
const sizes = fc.integer({ min: 1, max: 40 });

test('the scanner finds the cells that csv-parse finds, wherever the pieces are cut', async () => {
  const cell = fc.tuple(textOf(['a', '1', 'é', '漢', ' ', '"', ',', ';', '\t', '|', '\n', '\r\n'], 6), fc.boolean());
  const tables = fc
    .integer({ min: 2, max: 4 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  const property = fc.asyncProperty(
    tables,
    fc.constantFrom(',', ';', '\t', '|'),
    newlines,
    fc.boolean(),
    sizes,
    async (rows, delimiter, newline, ended, size) => {
      const spell = ([text, quoted]) =>
        quoted || /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
      const raws = rows.map((row) => row.map(spell).join(delimiter) + newline);
      const text = ended ? raws.join('') : raws.join('').slice(0, -newline.length);
      const expected = parse(text, { delimiter, record_delimiter: newline }).map((cells, i) => ({
        cells: cells.map((each) => each.trim()),
        line: raws
          .slice(0, i)
          .join('')
          .split(/\r\n?|\n/).length,
        raw: raws[i],
      }));
      expect(await scan(text, size, delimiter, newline, rows[0].length)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: rounds(1000) });
});

test('any bytes give records that hold all their content, or an error with a line, however they are cut', async () => {
  const outcome = (...args) =>
    scan(...args).catch((error) => (error instanceof CommandError ? error.message : Promise.reject(error)));
  const property = fc.asyncProperty(
    textOf(['a', '"', '"', ',', ' ', '\n', '\r', '\0', 'é'], 24),
    newlines,
    sizes,
    async (text, newline, size) => {
      const whole = await outcome(text, 1000, ',', newline, 4);
      expect(await outcome(text, size, ',', newline, 4)).toEqual(whole);
      if (typeof whole === 'string') expect(whole).toMatch(/^in:\d+: /);
      else
        expect(
          whole
            .map(({ raw }) => raw)
            .join('')
            .replace(/\s/g, ''),
        ).toBe(text.replace(/\s/g, ''));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: rounds(4000) });
});

function scanJson(text, size, columns, json = 'lines') {
  return records(text, size, planOf(jsonDialect(json)), columns);
}

test('the JSON scanner finds the values that JSON.parse finds', async () => {
  const objects = fc.array(
    fc.dictionary(fc.constantFrom('a', 'b"', 'é', '\\', 'constructor'), fc.jsonValue({ maxDepth: 2 })),
  );
  const spell = (value) =>
    (value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value)).trim().normalize();
  const property = fc.asyncProperty(objects, sizes, async (items, size) => {
    const columns = new KeyedColumns();
    const found = await scanJson(items.map((item) => JSON.stringify(item)).join('\n'), size, columns);
    expect(found.map(({ cells }) => columns.names.map((_, i) => cells[i] ?? ''))).toEqual(
      items.map((item) => columns.names.map((name) => (Object.hasOwn(item, name) ? spell(item[name]) : ''))),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: rounds(300) });
});

test('the JSON scanner refuses the damaged lines that JSON.parse refuses', async () => {
  const line = '{"a": [1, {"b": "]"}], "c": "x\\ny", "d": -1.5e3, "e": null}';
  for (let at = 0; at < line.length; at++) {
    for (const replacement of ['', '"', '}', ',', '\\']) {
      const damaged = line.slice(0, at) + replacement + line.slice(at + 1);
      const valid = await Promise.resolve(damaged)
        .then(JSON.parse)
        .then(
          () => true,
          () => false,
        );
      const scanning = scanJson(damaged, 7, new KeyedColumns());
      if (valid) expect(await scanning).toHaveLength(1);
      else await expect(scanning, damaged).rejects.toThrow(/^in:1: not valid JSON Lines/);
    }
  }
});

test.each([
  ['backslash', { escape: '\\' }, (text) => `"${text.replace(/["\\]/g, '\\$&')}"`],
  ['none', { quote: false }, (text) => text.replace(/[,\n]/g, '')],
])('with quoting %s the scanner finds the cells that csv-parse finds', async (quoting, options, spell) => {
  const row = fc.array(textOf(['a', '"', '\\', ',', '\n', ' '], 5), { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(fc.array(row), sizes, async (rows, size) => {
    const text = rows.map((cells) => `${cells.map(spell).join(',')}\n`).join('');
    const found = await scan(text, size, ',', '\n', 2, quoting);
    expect(found.map(({ cells }) => cells)).toEqual(
      parse(text, options).map((cells) => cells.map((cell) => cell.trim())),
    );
  });
  await fc.assert(property, { seed: 4, numRuns: rounds(400) });
});

test('the scanner of aligned columns finds the cells that a regular expression finds', async () => {
  const property = fc.asyncProperty(
    fc.array(textOf(['a', '1', 'é', ' ', ' ', '\t'], 12)),
    newlines,
    sizes,
    async (all, newline, size) => {
      const found = await records(
        all.map((line) => line + newline).join(''),
        size,
        planOf({ delimiter: SPACES, newline }, 3),
      );
      const expected = all
        .filter((line) => line.trim() !== '')
        .map((line) => /^\s*(\S*)\s*(\S*)\s*(.*?)\s*$/.exec(line).slice(1));
      expect(found.map(({ cells }) => cells)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: rounds(400) });
});

/** The scanner starts behind the opening bracket. */
const scanArray = (text, size, columns) => scanJson(text.slice(1), size, columns, 'array');

test('the scanner of arrays finds the objects, nested fields and lines that JSON.parse finds', async () => {
  const value = fc.oneof(
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    textOf(['}', ']', '"', '\\', 'é'], 4),
  );
  const inner = fc.dictionary(fc.constantFrom('b', 'c'), value);
  const item = fc.record({ a: fc.oneof(value, inner), 'a.b': value, d: fc.array(inner) }, { requiredKeys: [] });
  const spell = (x) => (x === undefined ? '' : typeof x === 'string' ? x : JSON.stringify(x));
  const property = fc.asyncProperty(fc.array(item), fc.constantFrom(0, 2, '\t'), sizes, async (items, indent, size) => {
    const text = JSON.stringify(items, null, indent);
    const columns = new KeyedColumns({ paths: ['a.b', 'd.0.c'] });
    const found = await scanArray(text, size, columns);
    const cell = (cells, name) => cells[columns.names.indexOf(name)] ?? '';
    expect(found.map(({ raw }) => JSON.parse(raw))).toEqual(JSON.parse(text));
    expect(found.map(({ cells }) => [cell(cells, 'a.b'), cell(cells, 'd.0.c')])).toEqual(
      items.map((each) => [spell(each['a.b'] ?? each.a?.b), spell(each.d?.[0]?.c)]),
    );
    let line = 2;
    for (const record of indent ? found : []) {
      expect(record.line).toBe(line);
      line += record.raw.split('\n').length;
    }
  });
  await fc.assert(property, { seed: 6, numRuns: rounds(400) });
});

test('the scanner of arrays refuses just the damage that JSON.parse refuses', async () => {
  const text = '[{"a": [1, {"b": "]"}], "c": "x\\ny"},\n {"d": -10.5e3, "e": null}, {}]';
  const isArrayOfObjects = (damaged) => {
    try {
      return JSON.parse(damaged).every((item) => item?.constructor === Object);
    } catch {
      return false;
    }
  };
  for (let at = 1; at < text.length; at++) {
    for (const replacement of ['', '"', '}', '{', ']', ',', '\\', '0', '.', 'e', '-', ' ', '\n']) {
      for (const damaged of [0, 1].map((cut) => text.slice(0, at) + replacement + text.slice(at + cut))) {
        const scanning = scanArray(damaged, 7, new KeyedColumns());
        if (isArrayOfObjects(damaged)) expect(await scanning).toHaveLength(JSON.parse(damaged).length);
        else await expect(scanning, damaged).rejects.toThrow(/^in:\d: .*JSON/);
      }
    }
  }
});
