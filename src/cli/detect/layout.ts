import { foldName } from '../column-names.js';
import { declaredDelimiter, detectDelimiter, hasTableExtension } from '../formats/delimited/candidates.js';
import { detectQuoting } from '../formats/delimited/quoting.js';
import { detectJson } from '../formats/json/candidates.js';
import { skipSpace } from '../formats/json/scanner.js';
import { markLength } from '../io/encoding.js';
import { type Dialect, LF, NO_DELIMITER, QUOTE, SPACES } from '../scan/plan.js';
import { columnContents, findTop, givesUnits, hasRowNames, type Top } from './header.js';
import { kindOfCell, kindOfColumn } from './kinds.js';
import type { Expectations } from './options.js';
import { columnOf, type Offset, type Row, type Sample, sampleRows, skipLines, withMissing } from './sample.js';

/** The header, and what belongs to it, is judged by this many rows. */
export const HEADER_ROWS = 200;

/** How a file is arranged. */
export interface Layout {
  readonly dialect: Dialect;
  /** The columns' names, or their numbers where they have none. JSON has its own, which grow as it is read. */
  readonly names: readonly string[];
  readonly top: Top;
  /** Where the header is, or else the first record. */
  readonly head: Offset;
  /** That row, in a table that has one. */
  readonly first?: Row;
  /** The rows under the header that belong to it, such as one of units. */
  readonly underHeader: readonly Row[];
  /** Where the records start. */
  readonly body: Offset;
  /** The first records of a table. */
  readonly rows: readonly Row[];
}

function jsonLayout(sample: Sample, from: Offset, dialect: Dialect): Layout {
  const { bytes } = sample;
  const afterSpace = (start: number) => skipSpace(bytes, start, bytes.length - 1);
  const start = dialect.json === 'array' ? afterSpace(afterSpace(from.start) + 1) : from.start;
  const line = from.line + bytes.subarray(from.start, start).filter((byte) => byte === LF).length;
  const body = { start, line };
  return { dialect, names: [], top: { index: 0, isHeader: false }, head: from, underHeader: [], body, rows: [] };
}

/** How many of the rows under a header belong to it. */
function rowsUnderHeader(
  names: readonly string[],
  rows: readonly Row[],
  dialect: Dialect,
  expected: Expectations,
): number {
  if (expected.headerRows !== undefined) return Math.min(expected.headerRows - 1, rows.length);
  const cells = rows[0]?.cells;
  if (!cells || cells.length > names.length || !(dialect.multiline || dialect.delimiter === SPACES)) return 0;
  const below = () =>
    columnContents(
      rows.slice(1).map((row) => row.cells),
      names.length,
    );
  return +(expected.isUnitsRow?.(names, cells) ?? givesUnits(cells, below));
}

function layoutOf(dialect: Dialect, from: Offset, all: readonly Row[], top: Top, expected: Expectations): Layout {
  const { index, isHeader, rowNames } = top;
  const header = isHeader ? [...(rowNames ? [''] : []), ...all[index].cells] : undefined;
  const below = withMissing(all, expected.na).slice(index + +isHeader);
  const width = header?.length ?? Math.max(1, ...below.map((row) => row.cells.length));
  const names = Array.from({ length: width }, (_, i) => header?.[i] || String(i + 1));
  const underHeader = below.slice(0, header ? rowsUnderHeader(names, below, dialect, expected) : 0);
  const body = header ? (underHeader.at(-1) ?? all[index]).next : index > 0 ? all[index] : from;
  return {
    dialect,
    names,
    top,
    head: all[index] ?? from,
    first: all[index],
    underHeader,
    body,
    rows: below.slice(underHeader.length),
  };
}

function delimitedLayout(sample: Sample, from: Offset, dialect: Dialect, expected: Expectations): Layout {
  const rows = sampleRows(sample, dialect, from, HEADER_ROWS);
  return layoutOf(dialect, from, rows, findTop(withMissing(rows, expected.na), sample.file, expected), expected);
}

/** Whether a line of names is blank above the first field of every row, as in the tables of `free` and pandas. */
function leavesCorner({ bytes }: Sample, first: Row, others: readonly Row[]): boolean {
  const indent = ({ start, next }: Row) => skipSpace(bytes, start, next.start) - start;
  return (
    Math.max(...others.map((row) => row.cells.length)) === first.cells.length + 1 &&
    others.every((row) => indent(row) + row.cells[0].length < indent(first)) &&
    first.cells.every((cell) => kindOfCell(cell) === 'text')
  );
}

/** A header says how many aligned columns there are. Without one, the shortest line does. */
function alignedLayout(sample: Sample, start: Offset, base: Dialect, expected: Expectations): Layout {
  const dialect = { ...base, delimiter: SPACES, multiline: false };
  const lines = sampleRows(sample, dialect, start, HEADER_ROWS);
  const remarks = Math.max(
    0,
    lines.findIndex((row) => !row.cells[0].startsWith('#')),
  );
  const from = remarks > 0 ? lines[remarks] : start;
  const [first, ...others] = lines.slice(remarks);
  const rowsOf = (width: number) => sampleRows(sample, dialect, from, HEADER_ROWS, width);
  if (!first) return layoutOf(dialect, from, [], { index: 0, isHeader: false }, expected);
  const endsInNumbers = others.every((row) => kindOfCell(row.cells[row.cells.length - 1]) !== 'text');
  const widths = others.map((row) => row.cells.length);
  const isNamed = (sample.bytes[first.start] === QUOTE || endsInNumbers) && hasRowNames(first, others);
  if (expected.header !== false && (isNamed || leavesCorner(sample, first, others)))
    return layoutOf(dialect, from, [first, ...others], { index: 0, isHeader: true, rowNames: true }, expected);
  // A name such as df's "Mounted on" has more fields than any row.
  const named = rowsOf(Math.min(first.cells.length, others.length > 0 ? Math.max(...widths) : Infinity));
  const top = { ...findTop(withMissing(named, expected.na), sample.file, expected), rowNames: false };
  const rows = top.isHeader ? named : rowsOf(Math.min(first.cells.length, ...widths));
  return layoutOf(dialect, from, rows, top, expected);
}

/** Whether a layout has the columns that the command asks for, and numbers if it needs some. */
function serves({ names, rows }: Layout, { columns, otherNames = [], needsNumbers }: Expectations): boolean {
  const indexOf = (wanted: string) => {
    const index = names.map(foldName).indexOf(foldName(wanted));
    return index < 0 && /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : index;
  };
  if (otherNames.some((name) => indexOf(name) >= 0)) return true;
  if (columns.some((name) => indexOf(name) < 0)) return false;
  // Dates are no numbers, but neither are they three columns.
  return !needsNumbers || names.some((_, i) => kindOfColumn(columnOf(rows, i)) !== 'text');
}

/** Detects what `expected` does not settle. */
export function detectLayout(sample: Sample, encoding: string, expected: Expectations): Layout {
  const { file, newline } = sample;
  const { comment, quoting = 'csv' } = expected;
  const start = skipLines(sample, { start: markLength(sample.head), line: 1 }, expected.skip ?? 0);
  const base: Dialect = { encoding, newline, delimiter: NO_DELIMITER, quoting, multiline: false, comment };
  const json = expected.delimiter === undefined ? detectJson(sample, start, comment) : undefined;
  if (json) return jsonLayout(sample, start, { ...base, json });
  const declared = declaredDelimiter(sample, start);
  const from = declared?.next ?? start;
  const delimiter = expected.delimiter ?? declared?.delimiter ?? detectDelimiter(sample, from, base, expected);
  if (delimiter === SPACES) return alignedLayout(sample, from, base, expected);
  // A single column follows the quoting of CSV only where something says that it is a table.
  const tabular = expected.header || expected.columns.some((column) => column !== '1') || hasTableExtension(file);
  const multiline = delimiter !== NO_DELIMITER || (tabular && expected.delimiter === undefined);
  const plain = { ...base, delimiter, multiline };
  const dialect = { ...plain, quoting: expected.quoting ?? detectQuoting(sample, plain, from) };
  const layout = delimitedLayout(sample, from, dialect, expected);
  if (delimiter !== NO_DELIMITER || expected.delimiter !== undefined || serves(layout, expected)) return layout;
  const aligned = alignedLayout(sample, from, base, expected);
  return aligned.names.length > 1 && serves(aligned, expected) ? aligned : layout;
}
