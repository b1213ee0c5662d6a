import { isPresent } from '../../cells/missing.js';
import { isNumber } from '../../cells/numeral.js';
import { foldName } from '../../column-names.js';
import type { Expectations } from '../../detect/options.js';
import { commonest, type Offset, type Row, type Sample, sampleRows } from '../../detect/sample.js';
import { CommandError, quote } from '../../messages.js';
import { COMMA, type Dialect, NO_DELIMITER, TAB } from '../../scan/plan.js';

export const SEMICOLON = 59;
const BAR = 124;
const ROWS = 100;

/** With no other sign of a table, this share of the rows must be equally wide. Prose has commas too. */
const REGULAR_SHARE = 0.9;

interface Candidate {
  readonly delimiter: number;
  readonly rows: readonly Row[];
  /** The usual number of cells, and the number of rows that have it. */
  readonly width: number;
  readonly regular: number;
}

export function hasTableExtension(file: string): boolean {
  return /\.(csv|tsv|tab|psv)(\.gz)?$/i.test(file);
}

/** Excel's `sep=;` line, if the sample has one at `from`. */
export function declaredDelimiter({ bytes }: Sample, from: Offset): { delimiter: number; next: Offset } | undefined {
  const match = /^("?)sep=([\t -~])\1[,;\t]*(?:\r\n?|\n)/i.exec(bytes.toString('latin1', from.start, from.start + 256));
  if (!match) return undefined;
  return { delimiter: match[2].charCodeAt(0), next: { start: from.start + match[0].length, line: from.line + 1 } };
}

/** The share of cells that are numbers or hold no separator, which the wrong delimiter leaves in them. */
function cleanShare({ rows }: Candidate): number {
  const cells = rows.flatMap((row) => row.cells);
  return cells.filter((cell) => !/[\t;|]|,(?! )/.test(cell) || isNumber(cell)).length / cells.length;
}

/** Whether the rows split as a table does: evenly after any title, or into a first row above numbers. */
function isRegular({ rows, width, regular }: Candidate): boolean {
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
  lines: readonly Row[],
  commas: Candidate,
  tabular: boolean,
  sample: Sample,
  expected: Expectations,
): boolean {
  const [first, ...others] = lines.map((row) => row.cells[0]);
  if (!others.every((line) => isNumber(line) || !isPresent(line) || expected.na?.includes(line))) return false;
  if (!isNumber(first)) return !first.includes(',') && others.length > 0;
  if (commas.regular < lines.length || expected.decimal === ',') return true;
  if (tabular || expected.decimal) return false;
  const cause = `${quote(first)} may be one number or several cells; give --delimiter , or --delimiter none`;
  throw new CommandError(cause, { file: sample.file, line: lines[0].line });
}

/** The delimiter that splits the most rows evenly, or `NO_DELIMITER`. */
export function detectDelimiter(sample: Sample, from: Offset, base: Dialect, expected: Expectations): number {
  const split = (delimiter: number): Row[] => {
    const dialect: Dialect = { ...base, delimiter, multiline: delimiter !== NO_DELIMITER };
    try {
      return sampleRows(sample, dialect, from, ROWS);
    } catch {
      // An unclosed quote is reported later, and only if this delimiter is the right one.
      return sampleRows(sample, { ...dialect, multiline: false }, from, ROWS);
    }
  };
  const lines = split(NO_DELIMITER);
  const isWholeLine = (column: string) => column === '1' || foldName(column) === foldName(lines[0]?.cells[0] ?? '');
  const tabular = hasTableExtension(sample.file) || !expected.columns.every(isWholeLine);

  const candidates: Candidate[] = [];
  for (const delimiter of [TAB, COMMA, SEMICOLON, BAR]) {
    if (!sample.head.includes(delimiter)) continue;
    const rows = split(delimiter);
    const { value: width, count: regular } = commonest(rows.map((row) => row.cells.length).filter((n) => n > 1));
    const candidate = { delimiter, rows, width, regular };
    if (regular === 0 || (delimiter === COMMA && isNumberColumn(lines, candidate, tabular, sample, expected))) continue;
    // A separator in a few cells of a single column makes no table.
    const widespread = rows[0].cells.length > 1 || regular * 2 >= rows.length;
    if (tabular ? widespread : isRegular(candidate)) candidates.push(candidate);
  }

  const share = (candidate: Candidate) => candidate.regular / candidate.rows.length;
  const better = (a: Candidate, b: Candidate) => share(b) - share(a) || cleanShare(b) - cleanShare(a);
  const [best, second] = candidates.sort(better);
  if (!second || best.delimiter === TAB || better(best, second) !== 0) return best?.delimiter ?? NO_DELIMITER;
  const [one, other] = [best, second].map(({ delimiter }) => quote(String.fromCharCode(delimiter)));
  const place = { file: sample.file, line: best.rows[0].line };
  throw new CommandError(`the separator may be ${one} or ${other}; give --delimiter`, place);
}
