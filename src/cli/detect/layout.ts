import { type Decode, markLength } from '../io/encoding.js';
import { type Dialect, NO_DELIMITER } from '../scan/delimited.js';
import { isJsonLines, type JsonColumns, JsonScanner } from '../scan/json.js';
import { declaredDelimiter, detectDelimiter, hasTableExtension } from './delimiter.js';
import { findTop } from './header.js';
import type { Expectations } from './options.js';
import { type Offset, type Sample, sampleBatches, sampleRows } from './sample.js';

const HEADER_ROWS = 200;

/** How a file is arranged. */
export interface Layout {
  readonly dialect: Dialect;
  /** The columns' names, or their numbers where they have none. JSON Lines adds to them as it is read. */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  readonly json: JsonColumns | undefined;
  /** The line of the header, or else of the first record. */
  readonly line: number;
  /** Where the records start. */
  readonly body: Offset;
}

function jsonLayout(sample: Sample, body: Offset, decode: Decode, json: JsonColumns): Layout {
  const dialect = { delimiter: NO_DELIMITER, multiline: false, newline: sample.newline, decode };
  // Scanning collects the keys.
  Array.from(sampleBatches(sample, new JsonScanner(dialect, sample.file, json), body.start));
  return { dialect, names: json.names, hasHeader: false, json, line: 1, body };
}

function delimitedLayout(sample: Sample, start: Offset, decode: Decode, expected: Expectations): Layout {
  const { file, newline } = sample;
  const declared = declaredDelimiter(sample, start);
  const from = declared?.next ?? start;
  const delimiter = expected.delimiter ?? declared?.delimiter ?? detectDelimiter(sample, from, decode, expected);
  // A single column follows the quoting of CSV only where something says that it is a table.
  const tabular = expected.header || expected.columns.some((column) => column !== '1') || hasTableExtension(file);
  const multiline = delimiter !== NO_DELIMITER || (tabular && expected.delimiter === undefined);
  const dialect = { delimiter, multiline, newline, decode };

  const rows = sampleRows(sample, dialect, from, HEADER_ROWS);
  const { index, isHeader } = findTop(rows, file, expected);
  const header = isHeader ? rows[index] : undefined;
  const width = header?.cells.length ?? Math.max(1, ...rows.slice(index).map((row) => row.cells.length));
  const names = Array.from({ length: width }, (_, i) => header?.cells[i] || String(i + 1));
  const body = header?.next ?? (index > 0 ? rows[index] : from);
  return { dialect, names, hasHeader: isHeader, json: undefined, line: (rows[index] ?? from).line, body };
}

/** Detects what `expected` does not settle. JSON Lines puts its keys into `json`. */
export function detectLayout(sample: Sample, decode: Decode, expected: Expectations, json: JsonColumns): Layout {
  const start = { start: markLength(sample.head), line: 1 };
  return expected.delimiter === undefined && isJsonLines(sample.head.toString('utf8', start.start), sample.file)
    ? jsonLayout(sample, start, decode, json)
    : delimitedLayout(sample, start, decode, expected);
}
