import { isDate } from '../cells/date.js';
import { infinitySign, isMissing, isNumber } from '../cells/numeral.js';

export type Kind = 'number' | 'date' | 'text' | 'missing';

export function kindOfCell(text: string): Kind {
  if (isMissing(text)) return 'missing';
  return isNumber(text) || infinitySign(text) ? 'number' : isDate(text) ? 'date' : 'text';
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

/** Whether text cells are all numbers followed by the same word, such as `12 kg`, which a user takes for numbers. */
export function hasUnitWord(cells: readonly string[]): boolean {
  const present = cells.filter((cell) => !isMissing(cell));
  const unit = /\d\s?([\p{L}°/²³]{1,5})$/u.exec(present[0] ?? '')?.[1];
  return !!unit && present.every((cell) => cell.endsWith(unit) && isNumber(cell.slice(0, -unit.length).trim()));
}
