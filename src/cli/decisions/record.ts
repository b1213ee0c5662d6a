// The record of all that was decided about an input without a flag to say so. It is plain data: a partial state stores
// it, and docs/formats.md describes it. The record of several inputs has the same form.

import type { DateOrder } from '../cells/calendar.js';
import type { DecimalMark } from '../cells/numeral.js';
import type { PointAssumed } from '../columns/number-reader.js';
import type { Period } from '../group/periods.js';
import type { Quoting } from '../scan/plan.js';

/** One way in which records were split into cells. */
export interface DialectDecision {
  readonly delimiter: number;
  /** Nothing if a flag gave it. */
  readonly quoting?: Quoting;
  /** The quotes, backslashes and unused separators that the input holds, which another dialect would read otherwise. */
  readonly characters: string;
}

/** The first row of a table, be it a header or a record. */
export interface TopDecision {
  /** Its bytes, one to a character. */
  readonly line: string;
  readonly names: readonly string[];
  /** What a flag or the rows show it to be. Nothing if only a guess could say. */
  readonly isHeader?: boolean;
}

/** The first row below the names, and the evidence on whether it gives units. */
export interface FirstRecord {
  /** Where several rows were left out, each cell has a line for each. */
  readonly cells: readonly string[];
  /** Whether it was left out as a row of units. Nothing where that was not in question. */
  readonly isUnits?: boolean;
  readonly rowsBelow: number;
  /** As `columnContents` gives it. */
  readonly contentsBelow: string;
}

export interface LayoutDecisions {
  readonly json: boolean;
  /** The separator of the first input. */
  readonly delimiter: number;
  /** Whether the first row was read as a header. JSON has none to ask about. */
  readonly header?: boolean;
  readonly dialects: readonly DialectDecision[];
  readonly top?: TopDecision;
  readonly firstRecord?: FirstRecord;
}

/** How a column was read. */
export interface ColumnReading {
  readonly name: string;
  /** Whether no record of JSON had it. */
  readonly absent: boolean;
  /** The decimal marks and the date orders that its cells have. */
  readonly marks: readonly DecimalMark[];
  readonly orders: readonly DateOrder[];
  /** Why a point was taken for the decimal mark, where no input proves that. */
  readonly pointAssumed?: PointAssumed;
  /** The currencies or percent signs of its numbers. */
  readonly units?: readonly string[];
  /** The unit of time by which its dates are grouped. */
  readonly period?: Period;
}

/** What a column has turned out to hold: `none` while all its cells are missing. */
export type ColumnKind = 'number' | 'text' | 'none';

/** The key of a nested field starts with this. Such columns are reported only if no others are numeric. */
export const NESTED = 'nested ';

/** How a column was read that is summarised. */
export interface ColumnDecisions extends ColumnReading {
  /** What matches it from input to input, if `-c` does not. */
  readonly key?: string;
  readonly kind: ColumnKind;
  /** The word that its numbers end in. */
  readonly word: string;
}

/** The record of `stats`. */
export interface Decisions extends LayoutDecisions {
  /** The decimal marks and the date orders of the tables as a whole, by which ambiguous cells are read. */
  readonly marks: readonly DecimalMark[];
  readonly orders: readonly DateOrder[];
  /** The first weight that is not whole. */
  readonly fractional?: string;
  readonly weights?: ColumnReading;
  readonly against?: ColumnReading;
  readonly groups: readonly ColumnReading[];
  readonly columns: readonly ColumnDecisions[];
}
