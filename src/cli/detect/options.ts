import type { DateOrder } from '../cells/calendar.js';
import type { DecimalMark } from '../cells/numeral.js';
import { foldName, withoutHash } from '../column-names.js';
import type { Quoting } from '../scan/plan.js';

/** The flags that say how cells are read. */
export interface CellOptions {
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly na?: readonly string[];
}

/** The flags that override detection. */
export interface ReadOptions extends CellOptions {
  readonly encoding?: string;
  readonly delimiter?: number;
  readonly quoting?: Quoting;
  readonly header?: boolean;
  readonly headerRows?: number;
  readonly skip?: number;
  readonly footer?: number;
  readonly comment?: number;
  readonly records?: string;
  readonly sheet?: string;
}

/** What is known before a file is opened: the flags, and the columns that the command asks for. */
export interface Expectations extends ReadOptions {
  readonly columns: readonly string[];
  /** Names that, if the file has them, are meant in place of some of `columns`. */
  readonly otherNames?: readonly string[];
  /** Whether the command fails unless some of the columns, or without those any column, has numbers. */
  readonly needsNumbers?: boolean;
  /** Whether the command uses other columns than those that it names. */
  readonly usesAll?: boolean;
  /** Whether every column is looked at, and not only those that may have numbers. */
  readonly needsCells?: boolean;
  /** The name of the file, inside any compression. */
  readonly fileName?: string;
  /** Whether only a few sparse rows can be a title. */
  readonly hasShortTitle?: boolean;
  /** Whether `header` is what an earlier file had, and no flag. */
  readonly inheritsHeader?: boolean;
  /** Whether the records are written out again, in which case empty rows must not get lost. */
  readonly keepEmpty?: boolean;
  /** How many of the rows under a header belong to it, where an earlier file has settled that. */
  readonly rowsUnderHeader?: (names: readonly string[], rows: readonly (readonly string[])[]) => number;
  /** Whether the input is a part of a larger one, in which a key of JSON may turn up elsewhere. */
  readonly partial?: boolean;
}

export function hasTableExtension({ fileName = '' }: Expectations): boolean {
  return /\.(csv|tsv|tab|psv)$/i.test(fileName);
}

/** The names that the command asks for, folded. A number is one only if a table of this width has no such column. */
export function askedNames({ columns, otherNames = [] }: Expectations, width = Infinity): string[] {
  return [...columns.filter((column) => !/^\d+$/.test(column) || Number(column) > width), ...otherNames].map(foldName);
}

/** How many cells of a row are among some folded names. */
export function countNames(cells: readonly string[], names: readonly string[]): number {
  if (names.length === 0) return 0;
  const isAsked = (cell: string) => names.includes(foldName(cell));
  return cells.filter((cell, i) => isAsked(cell) || (i === 0 && cell[0] === '#' && isAsked(withoutHash(cell)))).length;
}
