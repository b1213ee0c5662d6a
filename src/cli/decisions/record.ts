// Everything about an input that was detected rather than given by a flag. It is plain data: a partial state stores it,
// and docs/formats.md describes it. The combined decisions of several inputs have the same form.

import type { DateOrder } from '../cells/calendar.js';
import type { DecimalMark } from '../cells/numeral.js';
import type { PointAssumed } from '../columns/number-reader.js';
import type { Period } from '../group/periods.js';
import type { Quoting } from '../scan/plan.js';

/** One way in which records were split into cells. */
export interface DialectDecision {
  readonly delimiter: number;
  /** Undefined if a flag gave it. */
  readonly quoting?: Quoting;
  /** The quotes, backslashes and unused separators in the input, which another dialect would read differently. */
  readonly characters: string;
}

/** The first row of a table, be it a header or a record. */
export interface TopDecision {
  /** Its bytes, decoded as Latin-1. */
  readonly line: string;
  readonly names: readonly string[];
  /** Whether a flag or the rows show it to be a header. Undefined if there is no evidence. */
  readonly isHeader?: boolean;
}

/** The first row below the column names, and the evidence on whether it holds units. */
export interface FirstRecord {
  /** If several rows were skipped, each cell has one line for each of them. */
  readonly cells: readonly string[];
  /** Whether it was skipped as a row of units. Undefined if there is no header, or `--header-rows` was given. */
  readonly isUnits?: boolean;
  readonly rowsBelow: number;
  /** As `columnContents` gives it. */
  readonly contentsBelow: string;
}

export interface LayoutDecisions {
  readonly json: boolean;
  /** The separator of the first input. */
  readonly delimiter: number;
  /** Whether the first row was read as a header. Undefined for JSON. */
  readonly header?: boolean;
  readonly dialects: readonly DialectDecision[];
  readonly top?: TopDecision;
  readonly firstRecord?: FirstRecord;
}

/** How a column was read. */
export interface ColumnReading {
  readonly name: string;
  /** Whether it was requested but no JSON record had it. */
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

/** How a summarised column was read. */
export interface ColumnDecisions extends ColumnReading {
  /** The key by which it is matched across inputs, if `-c` did not choose the columns. */
  readonly key?: string;
  readonly kind: ColumnKind;
  /** The unit that its numbers end in, such as `kg`. */
  readonly word: string;
}

/** The decisions that `stats` records. */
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
