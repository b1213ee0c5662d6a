// The rows that can stand between a header and the records: units, or the further header rows of a survey's export.

import { isPresent } from '../cells/missing.js';
import { isTyped, isWord, kindOfCell, kindsOf } from './cell-kinds.js';
import { columnOf, type SampleRow } from './rows.js';

const MAX_ROWS_OF_WORDS = 3;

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

/** Whether the row under a header holds units: words above number and date columns, and no value above text columns. */
export function holdsUnits(cells: readonly string[], contentsBelow: () => string): boolean {
  if (!cells.some(isPresent) || !cells.filter(isPresent).every(isWord)) return false;
  const contents = contentsBelow();
  return cells.every((cell, i) => !isPresent(cell) || contents[i] === 'v');
}

/**
 * Whether a row can belong to the header, as units or as words above every number or date column. `contents` is the
 * `columnContents` of the rows below it.
 */
export function mayBelongToHeader(cells: readonly string[], contents: string): boolean {
  const hasWords = [...contents].every((letter, i) => letter !== 'v' || isWord(cells[i] ?? ''));
  return holdsUnits(cells, () => contents) || (hasWords && contents.includes('v'));
}

/** How many of the first rows have words above every column of numbers or dates, if the command uses such a column. */
function rowsOfWords(rows: readonly SampleRow[], width: number, isUsed: (column: number) => boolean): number {
  if (!rows[0].cells.some(isWord)) return 0;
  for (let count = 1; count <= MAX_ROWS_OF_WORDS && count + Math.max(2, count) <= rows.length; count++) {
    const [above, body] = [rows.slice(0, count), rows.slice(count)];
    const typed = kindsOf(body, width).flatMap((kind, column) => (isTyped(kind) ? [column] : []));
    const hasWords = ({ cells }: SampleRow) => typed.every((column) => isWord(cells[column] ?? ''));
    if (typed.length === 0 || hasWords(body[0])) continue;
    const isRepeated = (column: number) => above.some(({ cells }) => columnOf(body, column).includes(cells[column]));
    return above.every(hasWords) && typed.some(isUsed) && !typed.some(isRepeated) ? count : 0;
  }
  return 0;
}

/** How many of the rows under a header belong to it, and whether they could as well be records. */
export function findRowsUnderHeader(
  rows: readonly SampleRow[],
  width: number,
  isUsed: (column: number) => boolean,
): { count: number; inDoubt: boolean } {
  const cells = rows[0]?.cells;
  if (!cells || cells.length > width) return { count: 0, inDoubt: false };
  const contents = () =>
    columnContents(
      rows.slice(1).map((row) => row.cells),
      width,
    );
  if (holdsUnits(cells, contents)) return { count: 1, inDoubt: cells.filter(isPresent).length === 1 };
  const count = rowsOfWords(rows, width, isUsed);
  return { count, inDoubt: count > 0 };
}
