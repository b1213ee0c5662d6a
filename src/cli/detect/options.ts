import type { DateOrder } from '../cells/date.js';
import type { DecimalMark } from '../cells/numeral.js';

/** The flags that override detection. */
export interface ReadOptions {
  readonly encoding?: string;
  readonly delimiter?: number;
  readonly header?: boolean;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
}

/** What is known before a file is opened: the flags, and the columns that the command asks for. */
export interface Expectations extends ReadOptions {
  readonly columns: readonly string[];
  /** Whether the records are written out again, in which case empty rows must not get lost. */
  readonly keepEmpty?: boolean;
}
