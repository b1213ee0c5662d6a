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
  /** Alternative names, which replace some of `columns` if the file has them: `when:day` may be a column's own name. */
  readonly otherNames?: readonly string[];
  /** Whether the command needs numbers in one of `columns`, or in any column if none is named. */
  readonly needsNumbers?: boolean;
  /** Whether the command uses other columns than those that it names. */
  readonly usesAll?: boolean;
  /** Whether the cells of every column are needed, and not only of those that may hold numbers. */
  readonly needsCells?: boolean;
  /** The name of the file, inside any compression. */
  readonly fileName?: string;
  /** Whether a title is limited to a few sparse rows, so that no header is looked for further down. */
  readonly hasShortTitle?: boolean;
  /** Whether `header` was inherited from an earlier file rather than given by a flag. */
  readonly inheritsHeader?: boolean;
  /** Whether the records are written out again, in which case empty rows must not get lost. */
  readonly keepEmpty?: boolean;
  /** How many of the rows under a header belong to it, if an earlier file has already decided that. */
  readonly rowsUnderHeader?: (names: readonly string[], rows: readonly (readonly string[])[]) => number;
  /** Whether the input is one shard of a larger one, so that a JSON key may appear only in other shards. */
  readonly partial?: boolean;
}

export function hasTableExtension({ fileName = '' }: Expectations): boolean {
  return /\.(csv|tsv|tab|psv)$/i.test(fileName);
}

/** The requested column names, after `foldName`. A number counts as a name only if it exceeds the table's `width`. */
export function askedNames({ columns, otherNames = [] }: Expectations, width = Infinity): string[] {
  return [...columns.filter((column) => !/^\d+$/.test(column) || Number(column) > width), ...otherNames].map(foldName);
}

/** How many cells of a row match one of `names`, which must have been through `foldName`. */
export function countNames(cells: readonly string[], names: readonly string[]): number {
  if (names.length === 0) return 0;
  const isAsked = (cell: string) => names.includes(foldName(cell));
  return cells.filter((cell, i) => isAsked(cell) || (i === 0 && cell[0] === '#' && isAsked(withoutHash(cell)))).length;
}
