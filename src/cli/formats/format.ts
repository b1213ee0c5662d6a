import type { DecimalMark } from '../cells/numeral.js';
import type { RowReader } from '../detect/rows.js';
import type { Candidate } from '../detect/score.js';
import type { Search } from '../detect/search.js';
import type { Scanner } from '../scan/batch.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import type { Dialect, Plan } from '../scan/plan.js';

/** A way in which a file holds a table. */
export interface Format {
  /** What its dialects have as their `format`. */
  readonly name: string;
  /** Whether each record names its own fields, so that any record can bring a new column. */
  readonly isKeyed?: boolean;
  /** The decimal mark, if the format fixes it. */
  readonly decimalMark?: DecimalMark;
  /** The layouts, with their columns, that the start of a file may have. `rivals` are those that other formats found. */
  candidates(search: Search, rivals: readonly Candidate[]): Candidate[];
  /** What makes batches of its records, from a line on. It adds the keys that it meets to `columns`. */
  scanner(plan: Plan, line?: number, columns?: KeyedColumns): Scanner;
  /** Splits lines into cells, where records are rows. */
  readonly rows?: RowReader;
  /** What `inspect` calls a dialect, and the flags that fix it. */
  describe(dialect: Dialect): { readonly format: string; readonly separator?: string; readonly flags: string[] };
}
