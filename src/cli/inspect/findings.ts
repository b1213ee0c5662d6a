import { needsOrder } from '../cells/calendar.js';
import { DATE } from '../cells/date.js';
import { isPresent } from '../cells/missing.js';
import { ADDRESS } from '../cells/natural.js';
import { NUMBER } from '../cells/number.js';
import { hasDecimalMark, isNumber } from '../cells/numeral.js';
import { TEXT } from '../cells/text.js';
import { commonValue, firstProvenMark, provenOrder } from '../columns/evidence.js';
import { typesFitting } from '../detect/cell-kinds.js';
import type { Table } from '../table/table.js';

export interface ColumnFindings {
  readonly name: string;
  /** The type by which `sort` would order it, or `empty`. */
  readonly type: string;
  /** The texts that count as missing in it. */
  readonly missing: readonly string[];
}

/** What was detected in the sample of a file. */
export interface Findings {
  readonly format: string;
  readonly encoding: string;
  readonly separator: string | null;
  readonly quoting: string | null;
  /** The number of lines above the table. */
  readonly skip: number;
  readonly header: boolean;
  readonly headerRows: number;
  readonly columns: readonly ColumnFindings[];
  /** The arguments that select this reading without detection. */
  readonly flags: readonly string[];
}

/** A column and its distinct cells in the sample. */
interface SampledColumn extends ColumnFindings {
  readonly cells: readonly string[];
}

function columnsOf(table: Table): SampledColumn[] {
  const { na = [] } = table.expected;
  const texts = table.names.map(() => new Set<string>());
  for (const batch of table.sampledBatches()) {
    for (let row = 0; row < batch.count; row++)
      for (let column = 0; column < batch.width; column++) texts[column].add(batch.text(row, column));
  }
  return table.names.map((name, column) => {
    const all = [...texts[column]];
    const cells = all.filter((cell) => isPresent(cell) && !na.includes(cell));
    const type = cells.length > 0 ? typesFitting(cells, table.expected)[0] : TEXT;
    const missing = all.filter((cell) => cell === '' || na.includes(cell) || (type !== TEXT && !isPresent(cell)));
    return { name, type: missing.length === all.length ? 'empty' : type.name, missing, cells };
  });
}

/** `--decimal` and `--date-order` apply to every column, so each is suggested only if all columns agree on it. */
function cellFlags(table: Table, columns: readonly SampledColumn[]): string[] {
  const { decimal, dateOrder, na = [] } = table.expected;
  const hasMarks = ({ cells }: SampledColumn) => cells.some((cell) => hasDecimalMark(cell) && isNumber(cell));
  const marks = columns.filter(hasMarks).map(({ cells }) => firstProvenMark(cells) ?? 'none');
  const hasNumbers = columns.some(({ type }) => type === NUMBER.name) && !table.format.decimalMark;
  const mark =
    decimal ?? (hasNumbers && !columns.some(({ type }) => type === ADDRESS.name) ? commonValue(marks) : undefined);
  const dates = columns.filter(({ type, cells }) => type === DATE.name && cells.some(needsOrder));
  const order = dateOrder ?? commonValue(dates.map(({ cells }) => provenOrder(cells)));
  return [
    ...(mark && mark !== 'none' ? ['--decimal', mark === '.' ? 'point' : 'comma'] : []),
    ...(order ? ['--date-order', order] : []),
    ...na.flatMap((text) => ['--na', text]),
  ];
}

export function findingsOf(table: Table): Findings {
  const { dialect, layout, expected, hasHeader, keyed } = table;
  const { format, separator = null, flags } = table.format.describe(dialect);
  const { encoding, quoting, comment } = dialect;
  const skip = (hasHeader || keyed ? layout.head : layout.body).line - 1;
  const headerRows = hasHeader ? 1 + layout.underHeader.length : 0;
  const columns = columnsOf(table);
  const given = (flag: string, value: string | number | undefined) => (value ? [flag, String(value)] : []);
  return {
    format,
    encoding,
    separator,
    quoting: keyed || table.format.convert ? null : quoting,
    skip,
    header: hasHeader,
    headerRows,
    columns: columns.map(({ name, type, missing }) => ({ name, type, missing })),
    flags: [
      // An explicit UTF-8 would turn off the check for text in another encoding, so it is listed only if given.
      ...given('--encoding', encoding === 'utf-8' ? expected.encoding : encoding),
      ...flags,
      ...given('--records', flags.includes('--records') ? undefined : expected.records),
      ...given('--skip', skip),
      ...(keyed || table.format.keepsEmptyRows
        ? []
        : hasHeader
          ? ['--header-rows', String(headerRows)]
          : ['--no-header']),
      ...given('--footer', expected.footer),
      ...given('--comment', comment === undefined ? undefined : String.fromCharCode(comment)),
      ...cellFlags(table, columns),
    ],
  };
}
