// The record of all that was decided about an input without a flag to say so. It is plain data: a partial state stores
// it, and docs/formats.md describes it. The record of several inputs has the same form.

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
