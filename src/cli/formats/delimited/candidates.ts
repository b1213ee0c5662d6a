import { isPresent } from '../../cells/missing.js';
import { isNumber } from '../../cells/numeral.js';
import { foldName } from '../../column-names.js';
import { hasValue, isTyped, kindsOf } from '../../detect/cell-kinds.js';
import { type LayoutWarning, layoutOf } from '../../detect/layout.js';
import { askedNames, countNames, hasTableExtension } from '../../detect/options.js';
import { commonest, type SampleRow, withoutComments } from '../../detect/rows.js';
import type { Offset } from '../../detect/sample.js';
import { type Candidate, cleanShare, isUsable, REGULAR_SHARE, SCORED_ROWS } from '../../detect/score.js';
import type { Search } from '../../detect/search.js';
import { MAX_SHORT_TITLE_ROWS } from '../../detect/table-start.js';
import { CommandError, quote } from '../../messages.js';
import { BAR, COMMA, type Dialect, NO_DELIMITER, SEMICOLON, SPACES, TAB } from '../../scan/plan.js';
import { locateTable, skipLongTitle } from './locate.js';
import { detectQuoting } from './quoting.js';
import { findRuledTable } from './ruled.js';
import { delimitedRows } from './scanner.js';

/** How some rows split: the commonest cell count above 1 (`width`), and how many rows have it (`regular`). */
interface Split {
  readonly rows: readonly SampleRow[];
  readonly width: number;
  readonly regular: number;
}

/** A candidate, with how its separator splits the rows when the title's are included. */
interface Trial extends Candidate {
  readonly withTitle: Split;
}

function splitOf(rows: readonly SampleRow[]): Split {
  const { value: width, count: regular } = commonest(rows.map((row) => row.cells.length).filter((n) => n > 1));
  return { rows, width, regular };
}

function evennessOf({ rows, regular }: Split): number {
  return regular / Math.max(1, rows.length);
}

function votingRows({ sample }: Search, dialect: Dialect, from: Offset): readonly SampleRow[] {
  try {
    return withoutComments(delimitedRows(sample, dialect, from, SCORED_ROWS));
  } catch (error) {
    // An unclosed quote is reported later, and only if this is the right dialect.
    if (!dialect.multiline) throw error;
    return withoutComments(delimitedRows(sample, { ...dialect, multiline: false }, from, SCORED_ROWS));
  }
}

/** The best candidate with a given separator, starting at `from`. */
function tryDialect(search: Search, plain: Dialect, from: Offset): Trial {
  const { sample, expected } = search;
  const dialect = { ...plain, quoting: expected.quoting ?? detectQuoting(sample, plain, from) };
  let error: Error | undefined;
  let table: ReturnType<typeof locateTable>;
  try {
    table = locateTable(dialect, from, search);
  } catch (cause) {
    table = locateTable({ ...dialect, multiline: false }, from, search);
    // An unclosed quote in a title harms nothing.
    const top = table.rows[table.top.index];
    if (table.top.index === 0 || !top) error = cause as Error;
  }
  const layout = layoutOf(dialect, table, search);
  const withTitle = splitOf(votingRows(search, dialect, from));
  const scoredRows =
    table.top.index > 0 ? table.rows.slice(table.top.index, table.top.index + SCORED_ROWS) : withTitle.rows;
  const evenness = dialect.delimiter === NO_DELIMITER ? 0 : evennessOf(splitOf(scoredRows));
  return { layout, scoredRows, evenness, error, withTitle };
}

/**
 * Whether rows split as a table does: nearly all evenly, or at least half of those from the first full row on if a
 * column is mostly numbers.
 */
function isRegular({ rows, width, regular }: Split): boolean {
  const title = rows.findIndex((row) => row.cells.length === width);
  const body = rows.slice(title + 1);
  const numeric = rows[title].cells.some(
    (_, i) => body.filter((row) => isNumber(row.cells[i] ?? '')).length * 2 > body.length,
  );
  if (numeric) return regular * 2 >= rows.length - title;
  return regular >= rows.length * REGULAR_SHARE;
}

/** Whether lines such as `1,5` are single numbers, and not two cells each. */
function isNumberColumn(
  lines: readonly SampleRow[],
  commas: Split,
  tabular: boolean,
  { sample, expected }: Search,
): boolean {
  const [first, ...others] = lines.map((row) => row.cells[0]);
  if (!others.every((line) => isNumber(line) || !isPresent(line) || expected.na?.includes(line))) return false;
  if (!isNumber(first)) return !first.includes(',') && others.length > 0;
  if (commas.regular < lines.length || expected.decimal === ',') return true;
  if (tabular || expected.decimal) return false;
  const cause = `${quote(first)} may be one number or several cells; give --delimiter , or --delimiter none`;
  throw new CommandError(cause, { file: sample.file, line: lines[0].line });
}

/** Whether the candidate has a title, then a header, then rows of even width with a column of numbers or dates. */
function hasTableBelowTitle({ layout: { top, rows, names }, evenness }: Trial): boolean {
  const isHeader = top.isHeader && !top.guessed && top.index > 0;
  return isHeader && evenness >= REGULAR_SHARE && kindsOf(rows, names.length).some(isTyped);
}

/** Whether what stands below a title is the table, and not a few lines with commas at the end of a text. */
function outweighsTitle(trial: Trial, from: Offset, { expected }: Search): boolean {
  const { top, first, rows } = trial.layout;
  if (!first || top.index === 0) return false;
  if (top.isHeader && countNames(first.cells, askedNames(expected)) > 0) return true;
  const isNeeded = expected.needsNumbers || expected.columns.some((column) => Number(column) > 1);
  return hasTableBelowTitle(trial) && (isNeeded || rows.length > Math.min(first.line - from.line, SCORED_ROWS));
}

/** The candidate in which only a few sparse rows can be a title. */
function tryShortTitle(search: Search, dialect: Dialect, from: Offset): Trial {
  return tryDialect({ ...search, expected: { ...search.expected, hasShortTitle: true } }, dialect, from);
}

/** The warning for a table that was rejected because too much text comes before it. */
function tableBelow(line: number): LayoutWarning {
  return { text: `a table seems to start here; if all above it is a title, give --skip ${line - 1}`, line };
}

/**
 * The candidate for a guessed separator, or undefined if it makes no table. `lines` are the first rows, unsplit. May
 * add warnings to `layoutWarnings`.
 */
function trySeparator(
  search: Search,
  dialect: Dialect,
  lines: readonly SampleRow[],
  tabular: boolean,
  layoutWarnings: LayoutWarning[],
): Trial | undefined {
  const { sample, start, hashLines } = search;
  const below = hashLines?.end ?? start;
  const split = splitOf(votingRows(search, dialect, below));
  if (split.regular === 0) {
    // Lines such as #fff,3 can be most of the rows, and a header in a comment can have none below it.
    const hashed = hashLines && splitOf(votingRows(search, dialect, hashLines.maybeData));
    const isTable = hashed?.regular && (lines.length === 0 || (hashed.rows.some(hasValue) && isRegular(hashed)));
    if (hashLines && isTable)
      return tryDialect({ ...search, start: hashLines.maybeData, hashLines: undefined }, dialect, hashLines.maybeData);
  } else if (dialect.delimiter === COMMA && isNumberColumn(lines, split, tabular, search)) return undefined;
  // A separator in a few cells of a single column makes no table.
  const isWidespread = () => split.rows[0].cells.length > 1 || split.regular * 2 >= split.rows.length;
  const isTable = split.regular > 0 && (tabular ? isWidespread() : isRegular(split));
  const from = skipLongTitle(sample, below, dialect.delimiter);
  if (!isTable && !sample.head.includes(dialect.delimiter, from.start)) return undefined;
  const trial = tryDialect(search, dialect, from);
  if (outweighsTitle(trial, below, search)) return trial;
  if (isTable && from === below && !trial.layout.top.isLate) return trial;
  if (hasTableBelowTitle(trial) && trial.layout.rows.length > 1)
    layoutWarnings.push(tableBelow(trial.layout.head.line));
  return isTable ? tryShortTitle(search, dialect, below) : undefined;
}

/**
 * The candidate for a table drawn with bars and horizontal rules, unless it is only a small part of a text. May add
 * warnings to `layoutWarnings`.
 */
function tryRuled(
  search: Search,
  base: Dialect,
  from: Offset,
  isWanted: boolean,
  layoutWarnings: LayoutWarning[],
): Trial | undefined {
  const { start, hasHeader } = findRuledTable(search.sample, from) ?? {};
  if (!start) return undefined;
  const expected = hasHeader ? { ...search.expected, header: search.expected.header ?? true } : search.expected;
  const trial = tryDialect(
    { ...search, start, hashLines: undefined, expected },
    { ...base, delimiter: BAR, ruled: true },
    start,
  );
  if (trial.evenness < 0.5) return undefined;
  const titleLines = start.line - from.line;
  if (isWanted || (isRegular(trial.withTitle) && titleLines < Math.max(MAX_SHORT_TITLE_ROWS, trial.scoredRows.length)))
    return trial;
  layoutWarnings.push(tableBelow(start.line));
  return undefined;
}

/**
 * Counts a trial's title rows in its score after all, if another separator finds a header among them and splits the
 * cells about as cleanly.
 */
function rescoreDisputedTitle(trial: Trial, trials: readonly Trial[]): Candidate {
  const findsHeaderInTitle = (rival: Trial) =>
    rival.layout.head.start < trial.layout.head.start &&
    rival.layout.top.isHeader &&
    cleanShare(rival) >= REGULAR_SHARE * cleanShare(trial) &&
    (rival.layout.rows.some(hasValue)
      ? rival.layout.rows.slice(0, 2).every(hasValue)
      : rival.evenness >= REGULAR_SHARE);
  if (trial.layout.dialect.ruled && trials.some(findsHeaderInTitle)) return { ...trial, evenness: 0 };
  if (trial.layout.top.index === 0 || !trials.some(findsHeaderInTitle)) return trial;
  return { ...trial, scoredRows: trial.withTitle.rows, evenness: evennessOf(trial.withTitle) };
}

/** A candidate for each separator that makes a table, and one for plain lines if none of those is usable. */
export function delimitedCandidates(search: Search, base: Dialect): Candidate[] {
  const { sample, start, hashLines, expected } = search;
  const below = hashLines?.end ?? start;
  const dialectOf = (delimiter: number) => ({ ...base, delimiter, multiline: delimiter !== NO_DELIMITER });
  if (expected.delimiter === SPACES) return [];
  const layoutWarnings: LayoutWarning[] = [];
  if (expected.delimiter !== undefined) {
    const ruled = expected.delimiter === BAR && tryRuled(search, base, below, true, layoutWarnings);
    if (ruled) return [{ ...ruled, isCertain: true }];
    const dialect = dialectOf(expected.delimiter);
    const from = dialect.multiline ? skipLongTitle(sample, below, expected.delimiter) : below;
    const trial = tryDialect(search, dialect, from);
    const isShort = from === below && !trial.layout.top.isLate;
    return [
      {
        ...(isShort || outweighsTitle(trial, below, search) ? trial : tryShortTitle(search, dialect, below)),
        isCertain: true,
      },
    ];
  }
  const lines = votingRows(search, base, below);
  const isWholeLine = (column: string) => column === '1' || foldName(column) === foldName(lines[0]?.cells[0] ?? '');
  const tabular = hasTableExtension(expected) || !expected.columns.every(isWholeLine);
  const ruled = tryRuled(search, base, below, tabular || expected.needsNumbers === true, layoutWarnings);
  const withDoubts = (candidate: Candidate) => ({
    ...candidate,
    layout: { ...candidate.layout, layoutWarnings: [...candidate.layout.layoutWarnings, ...layoutWarnings] },
  });
  const trials = [TAB, COMMA, SEMICOLON, BAR]
    .filter((delimiter) => sample.head.includes(delimiter))
    .flatMap((delimiter) =>
      delimiter === BAR && ruled
        ? ruled
        : (trySeparator(search, dialectOf(delimiter), lines, tabular, layoutWarnings) ?? []),
    );
  const candidates = trials.map((trial) => withDoubts(rescoreDisputedTitle(trial, trials)));
  if (candidates.some(({ layout }) => isUsable(layout, expected))) return candidates;
  // A single column follows the quoting of CSV only where something says that it is a table.
  const multiline = expected.header || expected.columns.some((column) => column !== '1') || hasTableExtension(expected);
  return [...candidates, withDoubts(tryDialect(search, { ...base, multiline }, below))];
}
