import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decoderFor } from '../../src/cli/io/encoding.js';
import { CommandError } from '../../src/cli/messages.js';
import { scanBatches } from '../../src/cli/scan/batches.js';
import { DelimitedScanner } from '../../src/cli/scan/delimited.js';
import { JsonColumns, JsonScanner } from '../../src/cli/scan/json.js';
import { inPieces } from './support.js';

const decode = decoderFor('utf-8');
const dialectOf = (delimiter, newline) => ({ delimiter: delimiter.charCodeAt(0), multiline: true, newline, decode });

async function records(text, size, scanner, newline) {
  const found = [];
  for await (const batch of scanBatches(inPieces(text, size), scanner, newline)) {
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

function scan(text, size, delimiter, newline, width) {
  const scanner = new DelimitedScanner(dialectOf(delimiter, newline), 'in', width);
  scanner.keepEmpty = true;
  return records(text, size, scanner, newline);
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
  await fc.assert(property, { seed: 1, numRuns: 1000 });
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
  await fc.assert(property, { seed: 2, numRuns: 4000 });
});

function scanJson(text, size, columns) {
  return records(text, size, new JsonScanner(dialectOf('\n', '\n'), 'in', columns), '\n');
}

test('the JSON scanner finds the values that JSON.parse finds', async () => {
  const objects = fc.array(
    fc.dictionary(fc.constantFrom('a', 'b"', 'é', '\\', 'constructor'), fc.jsonValue({ maxDepth: 2 })),
  );
  const spell = (value) =>
    (value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value)).trim().normalize();
  const property = fc.asyncProperty(objects, sizes, async (items, size) => {
    const columns = new JsonColumns();
    const found = await scanJson(items.map((item) => JSON.stringify(item)).join('\n'), size, columns);
    expect(found.map(({ cells }) => columns.names.map((_, i) => cells[i] ?? ''))).toEqual(
      items.map((item) => columns.names.map((name) => (Object.hasOwn(item, name) ? spell(item[name]) : ''))),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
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
      const scanning = scanJson(damaged, 7, new JsonColumns());
      if (valid) expect(await scanning).toHaveLength(1);
      else await expect(scanning, damaged).rejects.toThrow(/^in:1: not valid JSON Lines/);
    }
  }
});
