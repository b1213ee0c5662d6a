import { NO_DELIMITER, TAB } from '../../scan/plan.js';
import type { Format } from '../format.js';
import { delimitedCandidates } from './candidates.js';
import { DelimitedScanner, delimitedRows } from './scanner.js';

/** CSV and its relatives, and plain lines, which are a table of one column. */
export const DELIMITED: Format = {
  name: 'delimited',
  candidates: (search) => delimitedCandidates(search, { ...search.base, format: DELIMITED.name }),
  scanner: (plan, line) => new DelimitedScanner(plan, line),
  rows: delimitedRows,
  describe({ delimiter, multiline, quoting }) {
    const quotes = ['--quoting', quoting];
    // No flag says that a single column follows the quoting of CSV. Its header, or the file's name, does.
    if (delimiter === NO_DELIMITER)
      return { format: 'lines', flags: multiline ? quotes : ['--delimiter', 'none', ...quotes] };
    const separator = String.fromCharCode(delimiter);
    return { format: 'delimited', separator, flags: ['--delimiter', delimiter === TAB ? 'tab' : separator, ...quotes] };
  },
};
