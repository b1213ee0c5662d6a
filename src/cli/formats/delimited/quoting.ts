import { fitsKinds, isTyped, kindsOf } from '../../detect/cell-kinds.js';
import { type SampleRow, usualWidth } from '../../detect/rows.js';
import type { FileSample, Offset } from '../../detect/sample.js';
import { hasAsciiTrailBytes } from '../../io/encoding.js';
import { type Dialect, QUOTE, type Quoting, TAB } from '../../scan/plan.js';
import { delimitedRows } from './scanner.js';

/** The number of rows examined. Bad quoting further down gets an error or a warning that names `--quoting`. */
const MAX_SAMPLE_ROWS = 2000;

function rowsIfClosed(sample: FileSample, dialect: Dialect, from: Offset): SampleRow[] | undefined {
  try {
    return delimitedRows(sample, dialect, from, MAX_SAMPLE_ROWS);
  } catch {
    return undefined;
  }
}

/** Counts the rows that have a misplaced quote, or an unusual number of cells. */
function countBadRows(rows: readonly SampleRow[] | undefined): number {
  const width = usualWidth(rows ?? []);
  return rows?.filter((row) => row.hasTextAfterQuote || row.cells.length !== width).length ?? Infinity;
}

/**
 * Whether the quotes are ordinary text: every line that they would join is a full row by itself, and fits the table's
 * columns of numbers and dates.
 */
function areQuotesLiteral(
  sample: FileSample,
  dialect: Dialect,
  from: Offset,
  quoted: readonly SampleRow[] | undefined,
): boolean {
  const joined = quoted?.filter((row) => row.next.line > row.line + 1);
  // An opening quote that the sample does not close looks like a record that goes on past it.
  if (joined?.length === 0 && (sample.whole || quoted?.length === MAX_SAMPLE_ROWS)) return false;
  const lines = delimitedRows(sample, { ...dialect, quoting: 'none' }, from, MAX_SAMPLE_ROWS);
  const width = usualWidth(lines);
  if (width < 2 || lines.some((row) => row.cells.slice(width).some((cell) => cell !== ''))) return false;
  const isOpen = (row: SampleRow) => row.cells.some((cell) => /^"(?:[^"]|"")*$/.test(cell));
  const unclosed = joined?.length ? undefined : lines.find(isOpen);
  // If other cells of a CSV file are properly quoted, this quote was meant to open a cell too.
  const quotesCells = () => lines.some((row) => row.cells.some((cell) => /^".*"$/.test(cell)));
  if (unclosed && dialect.delimiter !== TAB && quotesCells()) return false;
  const isJoined = ({ line }: SampleRow) =>
    unclosed ? line >= unclosed.line : joined?.some((row) => line >= row.line && line < row.next.line);
  const suspects = lines.filter(isJoined);
  const kinds = kindsOf(lines.slice(1), width);
  const fits = (row: SampleRow) => row.cells.length === width && (row === lines[0] || fitsKinds(row.cells, kinds));
  return suspects.length > 1 && kinds.some(isTyped) && suspects.every(fits);
}

/** How a table whose delimiter is known uses quotes. */
export function detectQuoting(sample: FileSample, dialect: Dialect, from: Offset): Quoting {
  if (!dialect.multiline || !sample.head.includes(QUOTE)) return 'csv';
  const quoted = rowsIfClosed(sample, dialect, from);
  const escapes = sample.head.includes('\\"') && !hasAsciiTrailBytes(dialect.encoding);
  if (escapes && countBadRows(rowsIfClosed(sample, { ...dialect, quoting: 'backslash' }, from)) < countBadRows(quoted))
    return 'backslash';
  return areQuotesLiteral(sample, dialect, from, quoted) ? 'none' : 'csv';
}
