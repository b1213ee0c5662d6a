import type { Archive } from '../../io/zip.js';
import { COMMA } from '../../scan/plan.js';
import { delimitedCandidates } from '../delimited/candidates.js';
import { DelimitedScanner, delimitedRows } from '../delimited/scanner.js';
import type { Format } from '../format.js';
import { openSheet } from './convert.js';

/** A sheet of a workbook. Its titles and header are detected as those of CSV are. */
export const XLSX: Format = {
  name: 'xlsx',
  recognises: ({ archive }) =>
    ['[Content_Types].xml', 'xl/workbook.xml'].some((part) => archive?.sizeOf(part) !== undefined),
  async convert({ archive, file }, expected) {
    const { name, chunks } = await openSheet(archive as Archive, expected, file);
    const { decimal = '.' } = expected;
    return {
      chunks,
      settings: { sheet: name, fileName: 'sheet.csv', delimiter: COMMA, quoting: 'csv', encoding: undefined, decimal },
    };
  },
  candidates: (search) =>
    delimitedCandidates(search, { ...search.base, format: XLSX.name, newline: '\n', sheet: search.expected.sheet }),
  scanner: (plan, line) => new DelimitedScanner(plan, line),
  rows: delimitedRows,
  describe: ({ sheet = '' }) => ({ format: 'xlsx', flags: ['--sheet', sheet] }),
};
