import { isBareMonth } from '../cells/calendar.js';
import type { CellType } from '../cells/cells.js';
import { DATE } from '../cells/date.js';
import { isPresent } from '../cells/missing.js';
import { NUMBER } from '../cells/number.js';
import { SIZE } from '../cells/size.js';
import { TEXT } from '../cells/text.js';
import { foldName } from '../column-names.js';
import { hasTableExtension } from '../formats/delimited/candidates.js';
import { isTyped, kindOfCell, kindOfColumn, typesFitting } from './kinds.js';
import type { Expectations } from './options.js';
import { columnOf, commonest, filled, type Row } from './sample.js';

/** The header is looked for among this many rows with content. */
const TITLE_ROWS = 50;

/** Words that settle a table of nothing but text. */
const USUAL_NAME =
  /(^|[ _])(id|name|title|type|key|value|code|label|category|description|email|city|country|state|status|text|url)$/i;

function isYear(cell: string | undefined): boolean {
  return /^(19|20)\d\d$/.test(cell ?? '');
}

/** Names that settle a row of years or of counted columns. They must be the whole cell: Ohio State is data. */
const CORNER_NAME =
  /^(id|index|name|label|item|category|type|group|region|area|country|state|province|county|city|entity|location|site|station|product|series|variable|indicator|sample|year|month)([ _]?(name|code|id))?$/i;

/** Whether a row is a corner and then consecutive years, or numbers that count from 0 or 1. */
function countsColumns([corner, ...rest]: readonly string[], body: readonly Row[]): boolean {
  if (corner !== '' && !CORNER_NAME.test(corner)) return false;
  if (rest.length === 0 || body.some((row) => row.cells[0] === corner && filled(row) >= rest.length)) return false;
  const steps = (from: number, step: number) => rest.every((cell, i) => cell === String(from + step * i));
  if (isYear(rest[0])) return steps(Number(rest[0]), 1) || steps(Number(rest[0]), -1);
  return rest.length === 1 ? corner === '' && rest[0] === '0' : steps(0, 1) || steps(1, 1);
}

/** The type of a column of times, sizes or versions. */
function otherType(cells: readonly string[]): CellType | undefined {
  const [type] = typesFitting(cells, {});
  return type === NUMBER || type === DATE || type === TEXT ? undefined : type;
}

/** Whether `cells` differ in kind from the rows below (a header) or agree with them (data). Text says neither. */
function contrasts(cells: readonly string[], body: readonly Row[]): boolean | undefined {
  if (countsColumns(cells, body)) return true;
  let agrees = false;
  let years = 0;
  for (const [i, cell] of cells.entries()) {
    const own = kindOfCell(cell);
    if (own === 'missing') continue;
    const column = columnOf(body, i);
    const other = own === 'text' ? otherType(column) : undefined;
    if (other?.fits?.(cell)) {
      agrees = true;
      continue;
    }
    if (other && !/^\d/.test(cell) && (cells.length > 1 || body.length > 1)) return true;
    // Plain lines seldom have a header, so there the first line counts against one.
    const below = kindOfColumn(cells.length === 1 ? [cell, ...column] : column);
    // A size at the head of a first column of numbers is how du's output can start.
    if (own === 'text' && below === 'number' && i === 0 && otherType([cell, ...column]) === SIZE) agrees = true;
    else if (own === 'text' ? isTyped(below) : own === 'date' && below === 'number') return true;
    if (own !== 'text' && !(below === 'text' && isBareMonth(cell))) agrees = true;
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
  if (cells.some(standsOut)) return true;
  const isGap = (cell: string, i: number) =>
    cell !== '' && !isPresent(cell) && isTyped(kindOfColumn(columnOf(body, i)));
  return cells.some(isGap) ? false : undefined;
}

export function isRemark({ cells }: Row): boolean {
  return /^#[#\s]/.test(cells[0]);
}

/** The first row that is as full as the table's rows, unlike a title, a note or a row of group names. */
function firstFullRow(rows: readonly Row[]): number {
  const fullest = Math.max(...rows.map(filled));
  const width = commonest(rows.slice(Math.min(TITLE_ROWS, rows.length >> 1)).map((row) => row.cells.length)).value;
  const index = rows.slice(0, TITLE_ROWS).findIndex((row, i) => {
    if (isRemark(row)) return false;
    if (fullest === 1) return i > 0 || rows[1]?.start === row.next.start;
    return filled(row) === fullest || (row.cells.length >= width && filled(row) * 2 > fullest);
  });
  return Math.max(index, 0);
}

/** Where a table starts among the first rows of a file, and whether that row is a header. Above it is a title. */
export interface Top {
  readonly index: number;
  readonly isHeader: boolean;
  /** Whether the rows start with a name of their own, for which the header has no cell. */
  readonly rowNames?: boolean;
  /** Whether nothing in the rows decided it. */
  readonly guessed?: boolean;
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

/** R writes no cell above the names of its rows. */
export function hasRowNames({ cells }: Row, body: readonly Row[]): boolean {
  return (
    body.every((row) => row.cells.length === cells.length + 1) &&
    body.some((row) => row.cells[cells.length] !== '') &&
    cells.every((cell) => kindOfCell(cell) === 'text')
  );
}

/** A letter for each column of some rows: `t` if it has text, else `v` if it has numbers or dates, else `-`. */
export function columnContents(rows: readonly (readonly string[])[], width: number): string {
  const letterOf = (_: unknown, column: number): string => {
    let letter = '-';
    for (const cells of rows) {
      const kind = kindOfCell(cells[column] ?? '');
      if (kind === 'text') return 't';
      if (kind !== 'missing') letter = 'v';
    }
    return letter;
  };
  return Array.from({ length: width }, letterOf).join('');
}

/** Whether the row under a header gives units: words above numbers and dates, and nothing above text. */
export function givesUnits(cells: readonly string[], contentsBelow: () => string): boolean {
  const isWord = (cell: string) =>
    kindOfCell(cell) === 'text' && (!/^[<>~≈]?\s*\d/.test(cell) || /^(1\/|1,?000)/.test(cell));
  if (!cells.some(isPresent) || !cells.filter(isPresent).every(isWord)) return false;
  const contents = contentsBelow();
  return cells.every((cell, i) => !isPresent(cell) || contents[i] === 'v');
}

/** The names that the command asks for, folded. A number is one only if the table has no such column. */
function askedNames({ columns }: Expectations, width: number): string[] {
  return columns.filter((column) => !/^\d+$/.test(column) || Number(column) > width).map(foldName);
}

/** Whether a row is a header by its own cells and those below it; nothing if only a guess could say. */
export function showsHeader(
  cells: readonly string[],
  body: readonly Row[],
  expected: Expectations,
): boolean | undefined {
  const names = askedNames(expected, cells.length);
  if (cells.some((cell) => names.includes(foldName(cell)))) return true;
  return contrasts(cells, body) ?? (cells.some((cell) => USUAL_NAME.test(cell)) || undefined);
}

export function findTop(rows: readonly Row[], file: string, expected: Expectations): Top {
  if (expected.header === false || rows.length === 0) return { index: 0, isHeader: false };
  const widest = Math.max(...rows.map((row) => row.cells.length));
  const names = askedNames(expected, widest);
  const allNames = [...names, ...(expected.otherNames ?? []).map(foldName)];
  const hasName: HasName = ({ cells }) => cells.some((cell) => allNames.includes(foldName(cell)));
  const top = belowTitle(rows, hasName, expected.header ?? false);
  if (top) return top;
  const index = rows.findIndex((row) => !isRemark(row));
  if (index >= 0 && hasRowNames(rows[index], rows.slice(index + 1))) return { index, isHeader: true, rowNames: true };
  const [first, ...body] = rows;
  let isHeader = expected.header || hasName(first) || contrasts(first.cells, body);
  // A misspelt name is best reported against the first row.
  if (names.some((name) => /\D/.test(name))) isHeader ??= true;
  if (widest === 1 && !hasTableExtension(file)) isHeader ??= false;
  isHeader ??= namesText(first.cells, body);
  return { index: 0, isHeader: isHeader ?? hasTableExtension(file), guessed: isHeader === undefined };
}
