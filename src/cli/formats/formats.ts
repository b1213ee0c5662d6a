import type { Scanner } from '../scan/batch.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import { type Plan, SPACES } from '../scan/plan.js';
import type { RowScanner } from '../scan/rows.js';
import { AlignedScanner } from './aligned/scanner.js';
import { DelimitedScanner } from './delimited/scanner.js';
import { JsonArrayScanner } from './json/array.js';
import { JsonLinesScanner } from './json/lines.js';

export function rowScannerFor(plan: Plan, line?: number): RowScanner {
  return plan.dialect.delimiter === SPACES ? new AlignedScanner(plan, line) : new DelimitedScanner(plan, line);
}

/** The scanner that follows a plan from a line on. One of JSON adds the keys that it meets to `columns`. */
export function scannerFor(plan: Plan, line?: number, columns?: KeyedColumns): Scanner {
  const { json } = plan.dialect;
  if (!json) return rowScannerFor(plan, line);
  return json === 'lines' ? new JsonLinesScanner(plan, line, columns) : new JsonArrayScanner(plan, line, columns);
}
