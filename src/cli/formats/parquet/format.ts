import { COMMA } from '../../scan/plan.js';
import { DelimitedScanner, delimitedRows } from '../delimited/scanner.js';
import type { Format } from '../format.js';
import { parquetText } from './convert.js';
import { convertRowGroup } from './row-group.js';

/** `PAR1` and the start of a page or of the metadata, or `PARE` and a byte that is not text. */
const SIGNATURE = /^(50415231(15|1[0-9a-f]|0[0-8]|26)|50415245(..)*?([01][0-8]|[89a-f].))/;

export const PARQUET: Format = {
  name: 'parquet',
  decimalMark: '.',
  keepsEmptyRows: true,
  recognises: ({ signature }) => SIGNATURE.test(signature),
  async convert(content, expected, runner) {
    const settings = { skip: 0, comment: undefined, decimal: undefined, encoding: undefined, quoting: 'csv' as const };
    return { chunks: parquetText(await content.seekable(), expected, runner), settings };
  },
  convertPart: convertRowGroup,
  candidates({ sample, base }) {
    const dialect = { ...base, format: PARQUET.name, newline: '\n', delimiter: COMMA, multiline: true };
    const [head] = delimitedRows(sample, dialect, { start: 0, line: 1 }, 1);
    const top = { index: 0, isHeader: true };
    const layout = {
      dialect,
      names: head.cells,
      top,
      head,
      underHeader: [],
      body: head.next,
      rows: [],
      layoutWarnings: [],
    };
    return [{ layout, scoredRows: [], evenness: 1 }];
  },
  scanner: (plan, line) => new DelimitedScanner(plan, line),
  describe: () => ({ format: 'parquet', flags: [] }),
};
