import type { DateOrder } from '../cells/calendar.js';
import type { DecimalMark } from '../cells/numeral.js';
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
  readonly comment?: number;
}

/** What is known before a file is opened: the flags, and the columns that the command asks for. */
export interface Expectations extends ReadOptions {
  readonly columns: readonly string[];
  /** Names that, if the file has them, are meant in place of some of `columns`. */
  readonly otherNames?: readonly string[];
  /** Whether the command fails unless some of the columns, or without those any column, has numbers. */
  readonly needsNumbers?: boolean;
  /** Whether the records are written out again, in which case empty rows must not get lost. */
  readonly keepEmpty?: boolean;
  /** Whether the row under the header gives units, where an earlier file has settled that. */
  readonly isUnitsRow?: (names: readonly string[], cells: readonly string[]) => boolean;
  /** Whether the input is a part of a larger one, in which a key of JSON may turn up elsewhere. */
  readonly partial?: boolean;
}
