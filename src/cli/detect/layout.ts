import { findColumn } from '../column-names.js';
import { type Dialect, type HeaderRows, NO_DELIMITER, QUOTE } from '../scan/plan.js';
import { hasValue, isTyped, kindOfCell, kindOfColumn } from './cell-kinds.js';
import { mayBeRecord } from './header.js';
import { askedNames, countNames, type Expectations } from './options.js';
import { columnOf, hasCells, type SampleRow, withMissing } from './rows.js';
import type { Offset } from './sample.js';
import type { Search } from './search.js';
import { HEADER_ROWS, type LocatedTable, MAX_SHORT_TITLE_ROWS, type TableStart } from './table-start.js';
import { findRowsUnderHeader } from './under-header.js';

/** A warning about a guess that could be wrong. Its text names the flag that overrides the guess. */
export interface LayoutWarning {
  readonly text: string;
  readonly line?: number;
}

/** How a file is arranged. */
export interface Layout {
  readonly dialect: Dialect;
  /** The column names, or their numbers if they have none. Empty for formats such as JSON, whose records have keys. */
  readonly names: readonly string[];
  readonly top: TableStart;
  /** Where the header is, or else the first record. */
  readonly head: Offset;
  /** The row at `head`, if the table has one. */
  readonly first?: SampleRow;
  /** The rows under the header that belong to it, such as one of units. */
  readonly underHeader: readonly SampleRow[];
  /** Where the records start. */
  readonly body: Offset;
  /** The first records of a table. */
  readonly rows: readonly SampleRow[];
  /** The header rows, which are skipped wherever they are repeated. */
  readonly repeatable?: HeaderRows;
  readonly layoutWarnings: readonly LayoutWarning[];
  /** Text to append to an error about the columns, if the user may have meant another layout. */
  readonly hint?: () => string;
}

/** The index of a column that the command asks for, or -1. Of several with its name, any will do. */
export function indexOfColumn(wanted: string, names: readonly string[]): number {
  try {
    return findColumn(wanted, names, { file: '' });
  } catch {
    return names.findIndex((name) => countNames([name], askedNames({ columns: [wanted] }, 0)) > 0);
  }
}

/** The rows without repeats of the header, or of the extra header rows that are repeated along with it. */
function withoutRepeats(rows: readonly SampleRow[], header: readonly string[]): readonly SampleRow[] {
  let copied = -1;
  return rows.filter((row) => {
    if (hasCells(row, header)) copied = 0;
    else if (copied >= 0 && rows[copied] !== row && !hasValue(row) && hasCells(row, rows[copied].cells)) copied++;
    else copied = -1;
    return copied < 0;
  });
}

/**
 * The column that best tells a repeated header from a record: the last number or date column with a text name, or
 * failing that the last column with a text name. -1 if no column holds numbers or dates.
 */
function distinguishingColumn(header: readonly string[], rows: readonly SampleRow[]): number {
  const isName = (cell: string) => kindOfCell(cell) === 'text';
  const hasValues = (column: number) => isTyped(kindOfColumn(columnOf(rows, column)));
  const column = header.findLastIndex((cell, i) => isName(cell) && hasValues(i));
  return column < 0 && header.some((cell, i) => !isName(cell) && hasValues(i)) ? header.findLastIndex(isName) : column;
}

function rowsUnderHeader(
  names: readonly string[],
  rows: readonly SampleRow[],
  dialect: Dialect,
  expected: Expectations,
) {
  const { headerRows, usesAll, columns, otherNames = [] } = expected;
  if (headerRows !== undefined) return { count: Math.min(headerRows - 1, rows.length), inDoubt: false };
  if (!dialect.multiline && dialect.delimiter === NO_DELIMITER) return { count: 0, inDoubt: false };
  const count = expected.rowsUnderHeader?.(
    names,
    rows.map((row) => row.cells),
  );
  if (count !== undefined) return { count, inDoubt: false };
  const isUsed = (column: number) => [...columns, ...otherNames].some((name) => indexOfColumn(name, names) === column);
  return findRowsUnderHeader(rows, names.length, (column) => usesAll || isUsed(column));
}

/** Whether the rows above a header could be a table of their own. */
function holdsRecords(title: readonly SampleRow[]): boolean {
  const values = title.map(({ cells, hashes }) =>
    hashes > 0 ? 0 : cells.filter((cell) => isTyped(kindOfCell(cell))).length,
  );
  return values.filter((count) => count > 1).length > 1 || values.filter((count) => count > 0).length >= 10;
}

function doubtsAboutTop(
  { rows: all, top }: LocatedTable,
  rows: readonly SampleRow[],
  { sample, expected }: Search,
): LayoutWarning[] {
  const first = all[top.index];
  if (!first) return [];
  const { cells, line } = first;
  const texts: string[] = [];
  const isNamed = countNames(cells, askedNames(expected, cells.length)) > 0;
  const counts = () => rows.every((row, i) => row.cells[0] === String(i + 1));
  if (top.guessed) {
    const verdict = top.isHeader
      ? 'a header; if it is data, give --no-header'
      : 'data; if it is a header, give --header';
    texts.push(`every column is text, and this row is taken for ${verdict}`);
  } else if (top.rowNames && !top.isIndented && sample.bytes[first.start] !== QUOTE && !counts()) {
    const help = `if the header lacks another name, give --skip ${first.next.line - 1} --no-header`;
    texts.push(`the header is one name short, so the first column is taken for row names; ${help}`);
  } else if (top.isHeader && !expected.header && !isNamed && !top.rowNames && mayBeRecord(cells, rows))
    texts.push('this row has numbers and text, and is taken for a header; if it is data, give --no-header');
  if (
    top.index > 0 &&
    (!top.isHeader || !isNamed) &&
    holdsRecords(all.slice(Math.max(0, top.index - MAX_SHORT_TITLE_ROWS), top.index))
  )
    texts.push('the lines above this one are taken for a title; if they are records, give --no-header');
  return texts.map((text) => ({ text, line }));
}

/** The layout of a table whose first row has been found. */
export function layoutOf(
  dialect: Dialect,
  table: LocatedTable,
  search: Search,
  layoutWarnings: readonly LayoutWarning[] = [],
): Layout {
  const { rows: all, top } = table;
  const { expected, start, hashLines } = search;
  const first: SampleRow | undefined = all[top.index];
  const header = top.isHeader ? [...(top.rowNames ? [''] : []), ...first.cells] : undefined;
  const given = all.slice(top.index + +top.isHeader, top.index + HEADER_ROWS);
  const fixed = (expected.headerRows ?? 1) - 1;
  const unrepeated = header ? [...given.slice(0, fixed), ...withoutRepeats(given.slice(fixed), header)] : given;
  const column = header && !top.rowNames ? distinguishingColumn(header, withMissing(unrepeated, expected.na)) : -1;
  const raw = column < 0 ? given : unrepeated;
  const below = withMissing(raw, expected.na);
  const width = header?.length ?? Math.max(1, ...below.map((row) => row.cells.length));
  const names = Array.from({ length: width }, (_, i) => header?.[i] || String(i + 1));
  const { count, inDoubt } = header ? rowsUnderHeader(names, below, dialect, expected) : { count: 0, inDoubt: false };
  const [underHeader, rows] = [below.slice(0, count), below.slice(count)];
  const isBelowLines =
    top.index > 0 || (first && hashLines && first.start > start.start && first.start >= hashLines.maybeData.start);
  const text = `the header is taken to have ${count + 1} rows; if only the first is one, give --header-rows 1`;
  return {
    dialect,
    names,
    top,
    head: first ?? start,
    first,
    underHeader,
    body: header ? (underHeader.at(-1) ?? first).next : isBelowLines ? first : start,
    rows,
    repeatable:
      column < 0
        ? undefined
        : { rows: [first, ...raw.slice(0, count)].map(({ cells }) => cells.slice(0, width)), column },
    layoutWarnings: [
      ...layoutWarnings,
      ...doubtsAboutTop(table, rows, search),
      ...(inDoubt ? [{ text, line: underHeader[0].line }] : []),
    ],
  };
}
