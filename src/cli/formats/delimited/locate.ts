// Where a table with a given separator starts.

import { hasValue } from '../../detect/cell-kinds.js';
import { differsFromBody } from '../../detect/header.js';
import { askedNames, countNames } from '../../detect/options.js';
import { type SampleRow, withMissing, withoutComments } from '../../detect/rows.js';
import { type FileSample, lineAfter, type Offset } from '../../detect/sample.js';
import { isClearComment, type Search } from '../../detect/search.js';
import {
  findLaterHeader,
  findTableStart,
  HEADER_ROWS,
  isTableStartCertain,
  type LocatedTable,
  MAX_SHORT_TITLE_ROWS,
  withHashLines,
} from '../../detect/table-start.js';
import { type Dialect, NO_DELIMITER } from '../../scan/plan.js';
import { delimitedRows } from './scanner.js';

/** A title that holds the table's separator can have this many rows. */
const MAX_TITLE_ROWS = 2000;

/** The line above the first one that holds a separator, if that comes after a long title. */
export function skipLongTitle(sample: FileSample, from: Offset, delimiter: number): Offset {
  const first = sample.head.indexOf(delimiter, from.start);
  let [above, at] = [from, from];
  for (let next = lineAfter(sample, at); next && next.start <= first; next = lineAfter(sample, at)) {
    if (next.start - at.start > sample.newline.length) above = at;
    at = next;
  }
  return above.line - from.line >= MAX_SHORT_TITLE_ROWS ? above : from;
}

/** Locates a one-column table. Leading `#` lines stay records, unless a header or a column of values follows them. */
function locateColumn(
  read: (from: Offset) => readonly SampleRow[],
  { start, hashLines, expected }: Search,
): LocatedTable {
  const at = (rows: readonly SampleRow[]) => ({ rows, top: findTableStart(withMissing(rows, expected.na), expected) });
  const table = at(read(start));
  if (!hashLines || table.top.index > 0 || (expected.header === false && !expected.inheritsHeader)) return table;
  const below = at(read(hashLines.end));
  const [last] = read(hashLines.last);
  const [first, ...body] = withMissing(below.rows, expected.na);
  if (!first || !isClearComment(last.cells[0])) return table;
  if (below.top.isHeader && (countNames(first.cells, askedNames(expected)) > 0 || differsFromBody(first.cells, body)))
    return below;
  const headsValues = hasValue(first) && differsFromBody(last.cells, [first, ...body]);
  // In a file that is known to be a table, the first of several comments is no header.
  if (!headsValues) return table.top.isHeader && last.start > start.start ? below : table;
  return expected.header === false ? below : { rows: [last, ...below.rows], top: { index: 0, isHeader: true } };
}

/** The first rows from `from` on, which is below any `#` lines, and where among them the table starts. */
export function locateTable(dialect: Dialect, from: Offset, search: Search): LocatedTable {
  const { sample, start, hashLines, expected } = search;
  const read = (at: Offset, limit = HEADER_ROWS) => withoutComments(delimitedRows(sample, dialect, at, limit));
  if (dialect.delimiter === NO_DELIMITER) return locateColumn(read, search);
  if (expected.header === false && !expected.inheritsHeader) {
    const rows = read(start, HEADER_ROWS + (hashLines ? hashLines.end.line - start.line : 0));
    return { rows, top: { index: 0, isHeader: false } };
  }
  let rows = read(from);
  const top = findTableStart(withMissing(rows, expected.na), expected);
  let table: LocatedTable = { rows, top };
  if (hashLines && from.start === hashLines.end.start) {
    const first = hashLines.maybeData.start < hashLines.last.start ? hashLines.maybeData : hashLines.last;
    const lines = delimitedRows(sample, { ...dialect, multiline: false }, first, hashLines.last.line - first.line + 1);
    const hashed = lines.filter((row) => row.start < from.start);
    table = withHashLines(table, hashed, first.start > start.start, expected);
  }
  if (expected.hasShortTitle || (table.rows === rows ? isTableStartCertain(table, expected) : !table.top.guessed))
    return table;
  if (rows.length >= HEADER_ROWS) rows = withoutComments(rowsOrFewer(sample, dialect, from));
  const index = findLaterHeader(withMissing(rows, expected.na), top.index, expected);
  return index === undefined ? table : { rows, top: { index, isHeader: true, isLate: true } };
}

/**
 * Reads enough rows for the longest title. On an error it reads fewer, and leaves the scanner to report it in order.
 */
function rowsOrFewer(sample: FileSample, dialect: Dialect, from: Offset): SampleRow[] {
  try {
    return delimitedRows(sample, dialect, from, MAX_TITLE_ROWS + HEADER_ROWS);
  } catch {
    return delimitedRows(sample, dialect, from, HEADER_ROWS);
  }
}
