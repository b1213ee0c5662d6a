import type { DecimalMark } from '../cells/numeral.js';
import type { Expectations } from '../detect/options.js';
import type { RowReader } from '../detect/rows.js';
import type { Candidate } from '../detect/score.js';
import type { Search } from '../detect/search.js';
import type { Content } from '../io/decompress.js';
import type { Chunks } from '../io/input.js';
import type { Scanner } from '../scan/batch.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import type { Dialect, ScanPlan } from '../scan/plan.js';

/** The threads that can convert parts of a file. */
export interface TaskRunner {
  /** Starts those that so many bytes of text are worth, and says how many threads there are. */
  start(bytes: number): Promise<number>;
  /** Has any thread call the format's `convertPart`. */
  submit(job: unknown): { result(): Promise<unknown>; cancel(): void };
}

/** A file that is not text, as CSV in UTF-8. */
export interface Conversion {
  readonly chunks: Chunks;
  /** What the file settles, in place of any flags. */
  readonly settings: Partial<Expectations>;
}

/** A way in which a file holds a table. One that is not text is converted to CSV, which it then scans like any other. */
export interface Format {
  /** What its dialects have as their `format`. */
  readonly name: string;
  /** Whether each record names its own fields, so that any record can bring a new column. */
  readonly isKeyed?: boolean;
  /** The decimal mark, if the format fixes it. */
  readonly decimalMark?: DecimalMark;
  /** Whether a row without content is a record too. */
  readonly keepsEmptyRows?: boolean;
  /** For a format that is not text: whether a file has it, and its records as text. */
  recognises?(content: Pick<Content, 'signature' | 'archive'>): boolean;
  convert?(content: Content, expected: Expectations, helpers?: TaskRunner): Promise<Conversion>;
  convertPart?(job: never): Promise<unknown>;
  /** The layouts, with their columns, that the start of a file may have. `rivals` are those that other formats found. */
  candidates(search: Search, rivals: readonly Candidate[]): Candidate[];
  /** What makes batches of its records, from a line on. It adds the keys that it meets to `columns`. */
  scanner(plan: ScanPlan, line?: number, columns?: KeyedColumns): Scanner;
  /** Splits lines into cells, where records are rows. */
  readonly rows?: RowReader;
  /** What `inspect` calls a dialect, and the flags that fix it. */
  describe(dialect: Dialect): { readonly format: string; readonly separator?: string; readonly flags: string[] };
}
