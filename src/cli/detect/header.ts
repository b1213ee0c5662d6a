import { CommandError } from '../messages.js';
import { foldName } from './columns.js';
import { hasTableExtension } from './delimiter.js';
import { kindOfCell, kindOfColumn } from './kinds.js';
import type { Expectations } from './options.js';
import { commonest, filled, type Row } from './sample.js';

/** The header is looked for among this many rows with content. */
const TITLE_ROWS = 50;

/** Words that settle a table of nothing but text. */
const USUAL_NAME =
  /(^|[ _])(id|name|title|type|key|value|code|label|category|description|email|city|country|state|status|text|url)$/i;

function isYear(cell: string | undefined): boolean {
  return /^(19|20)\d\d$/.test(cell ?? '');
}

/** Whether `cells` differ in kind from the rows below (a header) or agree with them (data). Text says neither. */
function contrasts(cells: readonly string[], body: readonly Row[]): boolean | undefined {
  let agrees = false;
  let years = 0;
  for (const [i, cell] of cells.entries()) {
    const own = kindOfCell(cell);
    if (own === 'missing') continue;
    const column = body.map((row) => row.cells[i] ?? '');
    // Plain lines seldom have a header, so there the first line counts against one.
    const below = kindOfColumn(cells.length === 1 ? [cell, ...column] : column);
    if (own === 'text' ? below === 'number' || below === 'date' : own === 'date' && below === 'number') return true;
    if (own !== 'text') agrees = true;
    if (isYear(cell) && below === 'number' && !column.some(isYear)) years++;
  }
  return years >= 2 ? true : agrees ? false : undefined;
}

/** The same question where every column is text. */
function namesText(cells: readonly string[], body: readonly Row[]): boolean | undefined {
  if (body.length === 0 || cells.some((cell) => USUAL_NAME.test(cell))) return true;
  if (cells.some((cell, i) => cell !== '' && body.some((row) => row.cells[i] === cell))) return false;
  const standsOut = (cell: string, i: number) => {
    const { value: length, count } = commonest(body.map((row) => row.cells[i]?.length ?? 0));
    return count >= 5 && count === body.length && cell.length !== length;
  };
  return cells.some(standsOut) ? true : undefined;
}

/** The first row that is as full as the table's rows, unlike a title, a note or a row of group names. */
function firstFullRow(rows: readonly Row[]): number {
  const fullest = Math.max(...rows.map(filled));
  const width = commonest(rows.slice(Math.min(TITLE_ROWS, rows.length >> 1)).map((row) => row.cells.length)).value;
  const index = rows.slice(0, TITLE_ROWS).findIndex((row, i) => {
    if (/^#[#\s]/.test(row.cells[0])) return false;
    if (fullest === 1) return i > 0 || rows[1]?.start === row.next.start;
    return filled(row) === fullest || (row.cells.length >= width && filled(row) * 2 > fullest);
  });
  return Math.max(index, 0);
}

/** Where a table starts among the first rows of a file, and whether that row is a header. Above it is a title. */
export interface Top {
  readonly index: number;
  readonly isHeader: boolean;
}

type HasName = (row: Row) => boolean;

/** The top of a table that has something above it, if it has. */
function belowTitle(rows: readonly Row[], hasName: HasName, headerGiven: boolean): Top | undefined {
  const index = firstFullRow(rows);
  if (index === 0) return undefined;
  const { cells } = rows[index];
  const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
  const verdict = contrasts(cells, below);
  const titled = cells.length > 1 && above.every((row) => filled(row) === 1 && row.cells[0] !== '');
  const isHeader =
    hasName(rows[index]) ||
    (verdict && (titled || !hasName(rows[0]))) ||
    (titled && verdict === undefined && (headerGiven || namesText(cells, below)));
  if (isHeader) return { index, isHeader };
  if (cells.length === 1 || verdict !== false || !above.every((row) => row.cells[0].startsWith('#'))) return undefined;
  // The last comment above the data may name the columns, as numpy writes it.
  const names = rows[index - 1].cells.length === cells.length;
  return names ? { index: index - 1, isHeader: true } : { index, isHeader: headerGiven };
}

export function findTop(rows: readonly Row[], file: string, expected: Expectations): Top {
  if (expected.header === false || rows.length === 0) return { index: 0, isHeader: false };
  const widest = Math.max(...rows.map((row) => row.cells.length));
  const names = expected.columns.filter((column) => !/^\d+$/.test(column) || Number(column) > widest).map(foldName);
  const hasName: HasName = ({ cells }) => cells.some((cell) => names.includes(foldName(cell)));
  const top = belowTitle(rows, hasName, expected.header ?? false);
  if (top) return top;

  const [first, ...body] = rows;
  let isHeader = expected.header || hasName(first) || contrasts(first.cells, body);
  // A misspelt name is best reported against the first row.
  if (names.some((name) => /\D/.test(name))) isHeader ??= true;
  if (widest === 1 && !hasTableExtension(file)) isHeader ??= false;
  isHeader ??= namesText(first.cells, body);
  if (isHeader !== undefined) return { index: 0, isHeader };
  const cause = 'every column is text, so this row may be a header or data; give --header or --no-header';
  throw new CommandError(cause, { file, line: first.line });
}
