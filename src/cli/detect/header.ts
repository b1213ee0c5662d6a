import { isBareMonth } from '../cells/calendar.js';
import type { CellType } from '../cells/cell-type.js';
import { DATE } from '../cells/date.js';
import { isPresent } from '../cells/missing.js';
import { NUMBER } from '../cells/number.js';
import { SIZE } from '../cells/size.js';
import { TEXT } from '../cells/text.js';
import { isTyped, isWord, kindOfCell, kindOfColumn, typesFitting } from './cell-kinds.js';
import { askedNames, countNames, type Expectations } from './options.js';
import { columnOf, commonest, countNonEmpty, hasCells, type SampleRow } from './rows.js';

/** Common column names, which identify a header even when every column is text. */
const COMMON_NAME =
  /(^|[ _])(id|name|title|type|key|value|code|label|category|description|email|city|country|state|status|text|url)$/i;

function isYear(cell: string | undefined): boolean {
  return /^(19|20)\d\d$/.test(cell ?? '');
}

/**
 * First cells that mark a row of years or column numbers as a header. The whole cell must match: Ohio State is data.
 */
const CORNER_NAME =
  /^(id|index|name|label|item|category|type|group|region|area|country|state|province|county|city|entity|location|site|station|product|series|variable|indicator|sample|year|month)([ _]?(name|code|id))?$/i;

/** Whether a row is a corner cell (empty or a `CORNER_NAME`) followed by consecutive years, or numbers from 0 or 1. */
function isSequenceHeader([corner, ...rest]: readonly string[], body: readonly SampleRow[]): boolean {
  if (corner !== '' && !CORNER_NAME.test(corner)) return false;
  if (rest.length === 0 || body.some((row) => row.cells[0] === corner && countNonEmpty(row) >= rest.length))
    return false;
  const steps = (from: number, step: number) => rest.every((cell, i) => cell === String(from + step * i));
  if (isYear(rest[0])) return steps(Number(rest[0]), 1) || steps(Number(rest[0]), -1);
  return rest.length === 1 ? corner === '' && rest[0] === '0' : steps(0, 1) || steps(1, 1);
}

/** The type of a column of times, sizes or versions. */
function otherType(cells: readonly string[]): CellType | undefined {
  const [type] = typesFitting(cells, {});
  return type === NUMBER || type === DATE || type === TEXT ? undefined : type;
}

/**
 * True if `cells` differ in kind from the rows below (a header), false if they agree (data). Undefined if there is no
 * evidence, as when everything is text.
 */
export function differsFromBody(cells: readonly string[], below: readonly SampleRow[]): boolean | undefined {
  // Concatenated files repeat their header.
  const mayRepeat = cells.length > 1 && (isSequenceHeader(cells, []) || cells.filter(isPresent).every(isWord));
  const body = mayRepeat ? below.filter((row) => !hasCells(row, cells)) : below;
  if (isSequenceHeader(cells, body)) return true;
  let agrees = false;
  let years = 0;
  for (const [i, cell] of cells.entries()) {
    const own = kindOfCell(cell);
    if (own === 'missing') continue;
    const column = columnOf(body, i);
    if (own === 'text' && column.includes(cell) && !COMMON_NAME.test(cell)) continue;
    const other = own === 'text' ? otherType(column) : undefined;
    if (other?.fits?.(cell)) {
      agrees = true;
      continue;
    }
    if (other && !/^\d/.test(cell) && (cells.length > 1 || body.length > 1)) return true;
    // Single-column input seldom has a header, so its first line is included when deciding the column's kind.
    const kind = kindOfColumn(cells.length === 1 ? [cell, ...column] : column);
    // The output of `du` can start with a size such as 4K above plain numbers, and that is not a header.
    if (own === 'text' && kind === 'number' && i === 0 && otherType([cell, ...column]) === SIZE) agrees = true;
    else if (own === 'text' ? isTyped(kind) : own === 'date' && kind === 'number') return true;
    if (own !== 'text' && !(kind === 'text' && isBareMonth(cell))) agrees = true;
    if (isYear(cell) && kind === 'number' && !column.some(isYear)) years++;
  }
  return years >= 2 ? true : agrees ? false : undefined;
}

/** Whether `cells` are a header when every column is text. Undefined if there is no evidence. */
export function isTextHeader(cells: readonly string[], body: readonly SampleRow[]): boolean | undefined {
  if (body.length === 0 || cells.some((cell) => COMMON_NAME.test(cell))) return true;
  if (cells.some((cell, i) => cell !== '' && body.some((row) => row.cells[i] === cell))) return false;
  const standsOut = (cell: string, i: number) => {
    const { value: length, count } = commonest(body.map((row) => row.cells[i]?.length ?? 0));
    return count >= 5 && count === body.length && cell.length !== length;
  };
  if (cells.some(standsOut)) return true;
  const isMissingValue = (cell: string, i: number) =>
    cell !== '' && !isPresent(cell) && isTyped(kindOfColumn(columnOf(body, i)));
  return cells.some(isMissingValue) ? false : undefined;
}

/** Whether the header is one cell shorter than the rows, as when R writes row names. */
export function hasRowNames({ cells }: SampleRow, body: readonly SampleRow[]): boolean {
  return (
    body.every((row) => row.cells.length === cells.length + 1) &&
    body.some((row) => row.cells[cells.length] !== '') &&
    cells.every((cell) => kindOfCell(cell) === 'text')
  );
}

/** Whether a row is a header, judging by its cells and those below it. Undefined if there is no evidence. */
export function headerEvidence(
  cells: readonly string[],
  body: readonly SampleRow[],
  expected: Expectations,
): boolean | undefined {
  if (countNames(cells, askedNames(expected, cells.length)) > 0) return true;
  return differsFromBody(cells, body) ?? (cells.some((cell) => COMMON_NAME.test(cell)) || undefined);
}

/** Whether a row that looks like a header could still be a record, with a stray text cell among its numbers. */
export function mayBeRecord(cells: readonly string[], body: readonly SampleRow[]): boolean {
  if (isSequenceHeader(cells, body) || cells.some((cell) => COMMON_NAME.test(cell))) return false;
  const above = cells.filter(
    (cell, i) => isPresent(cell) && !isYear(cell) && kindOfColumn(columnOf(body, i)) === 'number',
  );
  const words = above.filter((cell) => kindOfCell(cell) === 'text');
  return words.length > 0 && (words.length * 2 <= above.length || words.some((cell) => /^[<>~≈]\s*\d/.test(cell)));
}
