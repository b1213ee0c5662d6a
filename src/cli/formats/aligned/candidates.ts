import { kindOfCell } from '../../detect/cell-kinds.js';
import { hasRowNames } from '../../detect/header.js';
import { type Layout, type LayoutWarning, layoutOf } from '../../detect/layout.js';
import { askedNames, countNames, hasTableExtension } from '../../detect/options.js';
import { type SampleRow, usualWidth, withMissing } from '../../detect/rows.js';
import type { FileSample, Offset } from '../../detect/sample.js';
import { type Candidate, isUsable, REGULAR_SHARE, SCORED_ROWS, typedCellsPerRow } from '../../detect/score.js';
import type { Search } from '../../detect/search.js';
import { findLaterHeader, findTableStart, HEADER_ROWS, isTableStartCertain } from '../../detect/table-start.js';
import { quote } from '../../messages.js';
import { type Dialect, QUOTE, SPACES } from '../../scan/plan.js';
import { isRule } from '../../scan/table-borders.js';
import { alignedRows } from './scanner.js';

/** A separator that splits less than this share of the rows is taken for text inside aligned columns. */
const STRAY_SHARE = 0.4;

/** Whether the header is blank above the first field of every row, as in the tables of `free` and pandas. */
function hasBlankCorner({ bytes }: FileSample, first: SampleRow, others: readonly SampleRow[]): boolean {
  const indent = ({ start, next }: SampleRow) => bytes.toString('latin1', start, next.start).search(/[^ \t]/);
  return (
    Math.max(...others.map((row) => row.cells.length)) === first.cells.length + 1 &&
    others.every((row) => indent(row) + row.cells[0].length < indent(first)) &&
    first.cells.every((cell) => kindOfCell(cell) === 'text')
  );
}

/**
 * The last `#` line as a header, but only if the command names one of its words, since any comment splits at blanks.
 */
function commentHeader(
  { sample, hashLines, expected }: Search,
  dialect: Dialect,
  lines: readonly SampleRow[],
): SampleRow | undefined {
  const names = askedNames(expected);
  if (!hashLines || expected.header === false || countNames(lines[0].cells, names) > 0) return undefined;
  const [row] = alignedRows(sample, dialect, hashLines.last, 1);
  const [first, ...others] = row.cells;
  const cells = /^#+$/.test(first) ? [`${first} ${others[0]}`, ...others.slice(1)] : row.cells;
  const splitsAsRows = usualWidth(lines) === cells.length || lines.every((line) => line.cells.length >= cells.length);
  return countNames(cells, names) > 0 && splitsAsRows ? { ...row, cells } : undefined;
}

/** A header says how many aligned columns there are. Without one, the shortest line does. */
function layoutFrom(search: Search, plain: Dialect, from: Offset, layoutWarnings: readonly LayoutWarning[]): Layout {
  const { sample, expected } = search;
  const [, second] = alignedRows(sample, plain, from, 2);
  const ruled = second && isRule(second.cells.join(' '));
  const dialect = ruled ? { ...plain, ruled } : plain;
  const rowsOf = (width?: number) =>
    alignedRows(sample, dialect, from, HEADER_ROWS, width).filter((row) => row.hashes < 2 || row.start === from.start);
  const lines = rowsOf();
  const [first, ...others] = lines;
  const finish = (rows: readonly SampleRow[], top: Layout['top']) =>
    layoutOf(dialect, { rows, top }, { ...search, start: from }, layoutWarnings);
  if (!first) return finish([], { index: 0, isHeader: false });
  const comment = from === search.hashLines?.end && commentHeader(search, dialect, lines);
  if (comment) return finish([comment, ...rowsOf(comment.cells.length)], { index: 0, isHeader: true });
  const endsInNumbers = others.every((row) => kindOfCell(row.cells[row.cells.length - 1]) !== 'text');
  const isIndented = hasBlankCorner(sample, first, others);
  const isNamed = (sample.bytes[first.start] === QUOTE || endsInNumbers) && hasRowNames(first, others);
  if (expected.header !== false && (isNamed || isIndented))
    return finish(lines, { index: 0, isHeader: true, rowNames: true, isIndented });
  // A name such as df's "Mounted on" has more fields than any row.
  const widths = others.map((row) => row.cells.length);
  const named = rowsOf(Math.min(first.cells.length, others.length > 0 ? Math.max(...widths) : Infinity));
  const found = findTableStart(withMissing(named, expected.na), ruled ? { header: true, ...expected } : expected);
  return finish(found.isHeader ? named : rowsOf(Math.min(first.cells.length, ...widths)), {
    ...found,
    rowNames: false,
  });
}

/** The layout as aligned columns. It starts below a title if a later header shows that there is one. */
function bestLayout(search: Search, dialect: Dialect, layoutWarnings: readonly LayoutWarning[]): Layout {
  const { sample, start, hashLines, expected } = search;
  const from = hashLines?.end ?? start;
  const layout = layoutFrom(search, dialect, from, layoutWarnings);
  const usable = isUsable(layout, expected);
  const rowsOf = (limit: number) => withMissing(alignedRows(sample, layout.dialect, from, limit), expected.na);
  const first = rowsOf(HEADER_ROWS);
  if (usable && (layout.head.start < from.start || isTableStartCertain({ rows: first, top: layout.top }, expected)))
    return layout;
  const lines = usable || first.length < HEADER_ROWS ? first : rowsOf(Infinity);
  const index = findLaterHeader(lines, 0, expected);
  if (index !== undefined)
    return layoutFrom({ ...search, expected: { ...expected, header: true } }, dialect, lines[index], layoutWarnings);
  // `ls -l` has a short line of totals above rows that have no header.
  if (usable || lines.length < 2 || expected.header === false || askedNames(expected).length > 0) return layout;
  if (lines.slice(1, HEADER_ROWS).some((row) => row.cells.length < 2 * lines[0].cells.length)) return layout;
  const text = `this short line is taken for a title; to confirm that, give --skip ${lines[1].line - 1}`;
  const below = layoutFrom(search, dialect, lines[1], [...layoutWarnings, { text, line: lines[0].line }]);
  return isUsable(below, expected) ? below : layout;
}

/** Any text splits at blanks, so aligned columns are proposed only if the command cannot use the other candidates. */
export function alignedCandidates(search: Search, dialect: Dialect, rivals: readonly Candidate[]): Candidate[] {
  const { expected } = search;
  const isGiven = expected.delimiter === SPACES;
  const tables = rivals.filter(({ evenness }) => evenness > 0);
  const isFit = ({ layout, evenness }: Candidate) =>
    (evenness === 0 || evenness >= STRAY_SHARE) && isUsable(layout, expected);
  const byName = askedNames(expected).length > 0;
  if (rivals.some(isFit) || (tables.length > 0 && hasTableExtension(expected) && !byName)) return [];
  const layoutWarnings = (byName ? [] : tables.filter(({ evenness }) => evenness >= STRAY_SHARE)).map(({ layout }) => {
    const separator = quote(String.fromCharCode(layout.dialect.delimiter));
    return {
      text: `the columns are taken to be separated by blanks; if it is by ${separator}, give --delimiter`,
      line: layout.head.line,
    };
  });
  const layout = bestLayout(search, dialect, layoutWarnings.slice(0, 1));
  if (!isGiven && (layout.names.length < 2 || !isUsable(layout, expected))) return [];
  const scoredRows = layout.rows.slice(0, SCORED_ROWS);
  const full = scoredRows.filter((row) => row.cells.length === layout.names.length).length;
  const candidate = { layout, scoredRows, evenness: (full + 1) / (scoredRows.length + 1) };
  // Asking for `first` under the header `first name,age` is taken for a misspelt name, unless splitting at blanks gives
  // more numbers or dates.
  const isBetter = (rival: Candidate) =>
    rival.evenness < REGULAR_SHARE || typedCellsPerRow(candidate) > typedCellsPerRow(rival);
  return tables.every(isBetter) ? [candidate] : [];
}
