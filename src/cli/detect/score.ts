// The score that ranks the candidate ways to read a file.

import { isNumber } from '../cells/numeral.js';
import { SPACES, TAB } from '../scan/plan.js';
import { isTyped, kindOfCell, kindOfColumn, typesFitting } from './cell-kinds.js';
import { indexOfColumn, type Layout } from './layout.js';
import { askedNames, type Expectations } from './options.js';
import { columnOf, type SampleRow } from './rows.js';

/** How many rows the score is computed from. */
export const SCORED_ROWS = 100;

/** With no other sign of a table, this share of the rows must be equally wide. Prose has commas too. */
export const REGULAR_SHARE = 0.9;

/** One way to read a file. */
export interface Candidate {
  readonly layout: Layout;
  /** The rows that are scored: those of the table, without titles and comments. */
  readonly scoredRows: readonly SampleRow[];
  /** The fraction of them with the most common cell count. It is 0 for one column, since any text splits that way. */
  readonly evenness: number;
  /** Whether no other reading needs to be tried. */
  readonly isCertain?: boolean;
  /** The error to throw if this candidate wins. */
  readonly error?: Error;
}

/** Whether a layout has the columns that the command asks for by name. */
function hasNames({ names }: Layout, expected: Expectations): boolean {
  if (expected.otherNames?.some((name) => indexOfColumn(name, names) >= 0)) return true;
  const asked = askedNames({ columns: expected.columns });
  return asked.length > 0 && asked.every((name) => indexOfColumn(name, names) >= 0);
}

/** Whether the command can run on a layout: it has the columns that are asked for, and numbers if some are needed. */
export function isUsable({ names, rows }: Layout, { columns, otherNames = [], needsNumbers }: Expectations): boolean {
  if (otherNames.some((name) => indexOfColumn(name, names) >= 0)) return true;
  if (columns.some((name) => indexOfColumn(name, names) < 0)) return false;
  // Dates pass this test, so that they are not split into three number columns. Times and sizes pass if requested.
  const isQuantity = (name: string) => typesFitting(columnOf(rows, indexOfColumn(name, names)), {})[0].parse;
  return !needsNumbers || names.some((_, i) => kindOfColumn(columnOf(rows, i)) !== 'text') || columns.some(isQuantity);
}

function shareOfCells(rows: readonly SampleRow[], test: (cell: string) => boolean): number {
  const cells = rows.flatMap((row) => row.cells);
  return cells.filter(test).length / cells.length;
}

/** The fraction of cells that are numbers or contain no separator. The wrong delimiter leaves separators in cells. */
export function cleanShare({ layout, scoredRows }: Candidate): number {
  if (layout.dialect.delimiter === SPACES) return 1;
  return shareOfCells(scoredRows, (cell) => !/[\t;|]|,(?! )/.test(cell) || isNumber(cell));
}

export function typedCellsPerRow({ scoredRows }: Candidate): number {
  return scoredRows.flatMap((row) => row.cells).filter((cell) => isTyped(kindOfCell(cell))).length / scoredRows.length;
}

/** The criteria of the score, most significant first. Each is computed only if all earlier ones tie. */
const SCORE: readonly ((candidate: Candidate, expected: Expectations) => number)[] = [
  ({ layout }, expected) => +hasNames(layout, expected),
  ({ evenness }) => evenness,
  cleanShare,
  // Text seldom holds a tab by chance.
  ({ layout }) => +(layout.dialect.delimiter === TAB),
  typedCellsPerRow,
];

/** Negative if `a` has the higher score, and 0 if the two are equal. */
export function compareScores(a: Candidate, b: Candidate, expected: Expectations): number {
  for (const part of SCORE) {
    const difference = part(b, expected) - part(a, expected);
    if (difference) return difference;
  }
  return 0;
}
