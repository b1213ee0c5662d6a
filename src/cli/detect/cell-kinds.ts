import { CELL_TYPES } from '../cells/all-types.js';
import { isDateText } from '../cells/calendar.js';
import type { CellType } from '../cells/cell-type.js';
import { isPresent } from '../cells/missing.js';
import { ADDRESS } from '../cells/natural.js';
import { infinitySign, isNumber } from '../cells/numeral.js';
import { TEXT } from '../cells/text.js';
import type { CellOptions } from './options.js';
import { columnOf, type SampleRow } from './rows.js';

export type Kind = 'number' | 'date' | 'text' | 'missing';

export function kindOfCell(text: string): Kind {
  if (!isPresent(text)) return 'missing';
  return isNumber(text) || infinitySign(text) ? 'number' : isDateText(text) ? 'date' : 'text';
}

/** The kind of at least half of the cells that are not missing, or else text. */
export function kindOfColumn(cells: readonly string[]): Kind {
  const counts = { number: 0, date: 0, text: 0, missing: 0 };
  for (const cell of cells) {
    counts[kindOfCell(cell)]++;
    if (counts.text * 2 > cells.length) return 'text';
  }
  const present = cells.length - counts.missing;
  if (present === 0) return 'missing';
  return counts.number * 2 >= present ? 'number' : counts.date * 2 >= present ? 'date' : 'text';
}

export function isTyped(kind: Kind): boolean {
  return kind === 'number' || kind === 'date';
}

/** The kind of each column of some rows. */
export function kindsOf(rows: readonly SampleRow[], width: number): Kind[] {
  return Array.from({ length: width }, (_, i) => kindOfColumn(columnOf(rows, i)));
}

export function hasValue({ cells }: SampleRow): boolean {
  return cells.some((cell) => isTyped(kindOfCell(cell)));
}

/** Whether a cell is text other than a decorated number such as `<0.5`. Units such as `1/s` and `1000 t` are words. */
export function isWord(cell: string): boolean {
  return kindOfCell(cell) === 'text' && (!/^[<>~≈]?\s*\d/.test(cell) || /^(1\/|1,?000)/.test(cell));
}

/** Whether a row fits columns of these kinds, and has a value in at least one number or date column. */
export function fitsKinds(cells: readonly string[], kinds: readonly Kind[]): boolean {
  const own = kinds.map((kind, i) => (isTyped(kind) ? kindOfCell(cells[i] ?? '') : 'missing'));
  return own.some(isTyped) && own.every((kind, i) => kind === 'missing' || kind === kinds[i]);
}

/** Whether all non-missing cells are IPv4 addresses. Always false if a decimal mark was given. */
export function areAddresses(cells: readonly string[], { decimal }: CellOptions): boolean {
  return !decimal && cells.some(isPresent) && cells.every((cell) => ADDRESS.fits?.(cell) || !isPresent(cell));
}

/** The detectable types that every non-missing cell fits, in the order in which they are tried. */
export function typesFitting(cells: readonly string[], options: CellOptions): CellType[] {
  const present = cells.filter(isPresent);
  return CELL_TYPES.filter((type) =>
    type === ADDRESS ? areAddresses(present, options) : type.fits && present.every(type.fits),
  );
}

/** The first type, other than text and addresses, that at least half of the non-missing cells fit. */
export function typeOfMost(cells: readonly string[]): CellType | undefined {
  const present = cells.filter(isPresent);
  const withDigits = present.filter((cell) => /[\d０-９∞]|inf/i.test(cell));
  if (withDigits.length * 2 < present.length) return undefined;
  return CELL_TYPES.find(
    (type) =>
      type !== ADDRESS && type !== TEXT && type.fits && withDigits.filter(type.fits).length * 2 >= present.length,
  );
}

/** The word that follows the number in every cell, as in `12 kg`, if there is one. */
export function unitWord(cells: readonly string[]): string | undefined {
  const present = cells.filter(isPresent);
  const word = /\d\s?([\p{L}°/²³]{1,5})$/u.exec(present[0] ?? '')?.[1];
  const endsInWord = (cell: string) => word && cell.endsWith(word) && isNumber(cell.slice(0, -word.length).trim());
  return present.every(endsInWord) ? word : undefined;
}
