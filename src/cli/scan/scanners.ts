import type { Scanner } from './batch.js';
import { DelimitedScanner } from './delimited.js';
import { JsonArrayScanner } from './json-array.js';
import type { JsonColumns } from './json-columns.js';
import { JsonLinesScanner } from './json-lines.js';
import { type Plan, SPACES } from './plan.js';
import type { RowScanner } from './rows.js';
import { SpacesScanner } from './spaces.js';

export function rowScannerFor(plan: Plan, line?: number): RowScanner {
  return plan.dialect.delimiter === SPACES ? new SpacesScanner(plan, line) : new DelimitedScanner(plan, line);
}

/** The scanner that follows a plan from a line on. One of JSON adds the keys that it meets to `columns`. */
export function scannerFor(plan: Plan, line?: number, columns?: JsonColumns): Scanner {
  const { json } = plan.dialect;
  if (!json) return rowScannerFor(plan, line);
  return json === 'lines' ? new JsonLinesScanner(plan, line, columns) : new JsonArrayScanner(plan, line, columns);
}
