// Finds the row at which a file's table starts (its "top"), and whether that row is a header.

import { fitsKinds, hasValue, kindsOf } from './cell-kinds.js';
import { differsFromBody, hasRowNames, headerEvidence, isTextHeader } from './header.js';
import { askedNames, countNames, type Expectations, hasTableExtension } from './options.js';
import { countNonEmpty, type SampleRow, usualWidth } from './rows.js';
import { isClearComment } from './search.js';

/** How many rows are examined to detect the header and any extra header rows. */
export const HEADER_ROWS = 200;

/** Up to this many sparse rows count as a title, even if the header is recognised only by common column names. */
export const MAX_SHORT_TITLE_ROWS = 50;

/** The maximum number of header candidates to compare with the rows below them. */
const MAX_TRIES = 20;

/** The row at which a table starts, and whether it is a header. Any rows above it are a title. */
export interface TableStart {
  readonly index: number;
  readonly isHeader: boolean;
  /** Whether each row starts with a row name, for which the header has no cell. */
  readonly rowNames?: boolean;
  /** Whether the header has blank space above the row names, as aligned text can. */
  readonly isIndented?: boolean;
  /** Whether `findLaterHeader` found it: the title is very long, or has rows as full as the table's. */
  readonly isLate?: boolean;
  /** Whether `isHeader` is a guess, because the rows gave no evidence. */
  readonly guessed?: boolean;
}

/** Some rows of a file, and where the table starts among them. */
export interface LocatedTable {
  readonly rows: readonly SampleRow[];
  readonly top: TableStart;
}

function bodyBelow(rows: readonly SampleRow[], index: number): readonly SampleRow[] {
  return rows.slice(index + 1, index + HEADER_ROWS);
}

/** The first row that is as full as the table's rows, unlike a title, a note or a row of group names. */
function firstFullRow(rows: readonly SampleRow[]): number {
  const fullest = Math.max(...rows.map(countNonEmpty));
  const width = usualWidth(rows.slice(Math.min(MAX_SHORT_TITLE_ROWS, rows.length >> 1)));
  const index = rows.slice(0, MAX_SHORT_TITLE_ROWS).findIndex((row, i) => {
    if (isClearComment(row.cells[0]) && row.cells[0] !== '#') return false;
    if (fullest === 1) return i > 0 || rows[1]?.start === row.next.start;
    return countNonEmpty(row) === fullest || (row.cells.length >= width && countNonEmpty(row) * 2 > fullest);
  });
  return Math.max(index, 0);
}

type HasName = (row: SampleRow) => boolean;

/** Where the table starts if it has sparse rows above it; otherwise undefined. */
function belowSparseRows(rows: readonly SampleRow[], hasName: HasName, headerGiven: boolean): TableStart | undefined {
  const index = firstFullRow(rows);
  if (index === 0) return undefined;
  const { cells } = rows[index];
  const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
  const verdict = differsFromBody(cells, below);
  const titled = cells.length > 1 && above.every((row) => countNonEmpty(row) === 1 && row.cells[0] !== '');
  const isHeader =
    hasName(rows[index]) ||
    (verdict && (titled || !hasName(rows[0]))) ||
    (titled && verdict === undefined && (headerGiven || isTextHeader(cells, below)));
  if (isHeader) return { index, isHeader };
  if (cells.length === 1 || verdict !== false) return undefined;
  const isComment = (row: SampleRow) => row.cells[0].startsWith('#');
  if (isComment(rows[index - 1]) && rows[index - 1].cells.length === cells.length)
    return { index: index - 1, isHeader: true };
  return above.every(isComment) ? { index, isHeader: headerGiven } : undefined;
}

/** Where the table starts, assuming that any title is short. `findLaterHeader` handles the other cases. */
export function findTableStart(rows: readonly SampleRow[], expected: Expectations): TableStart {
  if (expected.header === false || rows.length === 0) return { index: 0, isHeader: false };
  const widest = Math.max(...rows.map((row) => row.cells.length));
  const names = askedNames(expected, widest);
  const hasName: HasName = ({ cells }) => countNames(cells, names) > 0;
  const top = belowSparseRows(rows, hasName, expected.header ?? false);
  if (top) return top;
  const index = rows.findIndex((row) => !isClearComment(row.cells[0]));
  if (index >= 0 && hasRowNames(rows[index], rows.slice(index + 1))) return { index, isHeader: true, rowNames: true };
  const [first, ...body] = rows;
  let isHeader = expected.header || hasName(first) || differsFromBody(first.cells, body);
  // A misspelt name is best reported against the first row.
  if (expected.columns.some((name) => /\D/.test(name))) isHeader ??= true;
  if (widest === 1 && !hasTableExtension(expected)) isHeader ??= false;
  isHeader ??= isTextHeader(first.cells, body);
  return { index: 0, isHeader: isHeader ?? hasTableExtension(expected), guessed: isHeader === undefined };
}

function followsBlankLine(rows: readonly SampleRow[], index: number): boolean {
  return rows[index].start > rows[index - 1].next.start;
}

/** Whether the table's first row has a requested name and is as wide as the data right below it. */
export function isTableStartCertain({ rows, top: { index, rowNames } }: LocatedTable, expected: Expectations): boolean {
  const [first, second] = rows.slice(index);
  if (!second) return true;
  const names = askedNames(expected);
  if (names.length > 0 && countNames(first.cells, names) === 0) return false;
  const isSameWidth = rowNames || first.cells.length === second.cells.length;
  const hasBlankLine = rows
    .slice(index + 1, index + MAX_SHORT_TITLE_ROWS)
    .some((_, i) => followsBlankLine(rows, index + 1 + i));
  return isSameWidth && !hasBlankLine && (names.length > 0 || rows.slice(index + 1, index + 4).every(hasValue));
}

/** A cheap header test: a row without numbers or dates, as wide as the next rows, some of which do have them. */
function mayBeHeader(row: SampleRow, below: readonly SampleRow[]): boolean {
  const { length } = row.cells;
  if (below[0]?.cells.length !== length || countNonEmpty(row) < countNonEmpty(below[0]) || hasValue(row)) return false;
  return below.slice(0, 3).every(({ cells }) => cells.length >= length) && below.some(hasValue);
}

/** The index of a later header, if the row at `from` turns out to be part of a title of any length and shape. */
export function findLaterHeader(
  rows: readonly SampleRow[],
  from: number,
  expected: Expectations,
  tried = 0,
): number | undefined {
  if (expected.header === false || from >= rows.length) return undefined;
  const names = askedNames(expected);
  const known = countNames(rows[from].cells, names);
  for (let i = from + 1, tries = tried; i < rows.length && tries < MAX_TRIES; i++) {
    const { cells, hashes } = rows[i];
    const named = countNames(cells, names);
    if (named < Math.max(known, +(names.length > 0)) || cells.length < 2 || hashes > 0) continue;
    const startsBlock = followsBlankLine(rows, i) && i + 1 < rows.length && !followsBlankLine(rows, i + 1);
    const startsRun = cells.length !== rows[i - 1].cells.length || countNonEmpty(rows[i - 1]) === 1 || startsBlock;
    if (named === known && !(startsRun && mayBeHeader(rows[i], rows.slice(i + 1, i + 5)))) continue;
    tries++;
    const [title, body] = [rows.slice(from, i), bodyBelow(rows, i)];
    const verdict = differsFromBody(cells, body);
    if (named > known && (verdict ?? (startsRun && usualWidth(title) !== usualWidth(body)))) return i;
    if (named > known || !verdict || usualWidth(body) < cells.length) continue;
    const kinds = kindsOf(body, cells.length);
    const isRecord = (above: SampleRow) => above.cells.length >= cells.length && fitsKinds(above.cells, kinds);
    // Titles such as "Run 7" fit some tables by chance, but seldom next to each other.
    const hasRecords = title.some(
      (row, k) => isRecord(row) && (!startsBlock || isRecord(title[k + 1] ?? title[k - 1] ?? rows[i])),
    );
    if (!hasRecords || title.filter(isRecord).length * 3 < title.length)
      return findLaterHeader(rows, i, expected, tries) ?? i;
  }
  return undefined;
}

/**
 * Adds to a table the `#` lines above it that belong to it: a header written as a comment, or records such as `#fff,3`.
 * `lines` are the last `#` lines, and `followsComments` says that other comments precede them.
 */
export function withHashLines(
  table: LocatedTable,
  lines: readonly SampleRow[],
  followsComments: boolean,
  expected: Expectations,
): LocatedTable {
  const { rows, top } = table;
  const last = lines[lines.length - 1];
  const width = last?.cells.length;
  const splitsAsRows = rows.length === 0 || rows[0].cells.length === width || usualWidth(rows) === width;
  if (!last || width < 2 || top.index > 0 || !splitsAsRows) return table;
  const isNamed = countNames(last.cells, askedNames(expected, width)) > 0;
  const below = rows.length > 0 ? top.rowNames || headerEvidence(rows[0].cells, rows.slice(1), expected) : false;
  const isAskedBelow = rows.length > 0 && countNames(rows[0].cells, askedNames(expected, width)) > 0;
  if (below && expected.header !== false && (!isNamed || isAskedBelow)) return table;
  const run = lines.slice(lines.findLastIndex((row) => isClearComment(row.cells[0]) || row.cells.length !== width) + 1);
  const verdict = isNamed || differsFromBody(last.cells, rows);
  const isText = verdict === undefined && below === undefined;
  if (run.length > 0 && (verdict === false || (isText && (run.length > 1 || !(followsComments || lines.length > 1))))) {
    const all = [...run, ...rows].slice(0, HEADER_ROWS);
    return { rows: all, top: findTableStart(all, expected) };
  }
  if (expected.header === false) return table;
  return { rows: [last, ...rows], top: { index: 0, isHeader: true, guessed: isText && !expected.header } };
}
