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
  /** Starts as many threads as `bytes` of text justify, and returns how many there are. */
  start(bytes: number): Promise<number>;
  /** Has any thread call the format's `convertPart`. */
  submit(job: unknown): { result(): Promise<unknown>; cancel(): void };
}

/** A file that is not text, as CSV in UTF-8. */
export interface Conversion {
  readonly chunks: Chunks;
  /** Settings that the file itself determines. They override the flags. */
  readonly settings: Partial<Expectations>;
}

/** A file format for tables. A binary one is converted to CSV, which is then scanned like any other CSV. */
export interface Format {
  /** The value of `format` in its dialects. */
  readonly name: string;
  /** Whether each record names its own fields, so that any record can bring a new column. */
  readonly isKeyed?: boolean;
  /** The decimal mark, if the format fixes it. */
  readonly decimalMark?: DecimalMark;
  /** Whether a row without content is a record too. */
  readonly keepsEmptyRows?: boolean;
  /** Binary formats only: recognises a file of this format, which `convert` then turns into CSV. */
  recognises?(content: Pick<Content, 'signature' | 'archive'>): boolean;
  convert?(content: Content, expected: Expectations, helpers?: TaskRunner): Promise<Conversion>;
  convertPart?(job: never): Promise<unknown>;
  /** The possible layouts of a file's start, with their columns. `rivals` are those that other formats found. */
  candidates(search: Search, rivals: readonly Candidate[]): Candidate[];
  /** Creates a scanner whose line count starts at `line`. It adds the keys that it finds to `columns`. */
  scanner(plan: ScanPlan, line?: number, columns?: KeyedColumns): Scanner;
  /** Splits lines into cells, where records are rows. */
  readonly rows?: RowReader;
  /** The name that `inspect` shows for a dialect, and the flags that select it. */
  describe(dialect: Dialect): { readonly format: string; readonly separator?: string; readonly flags: string[] };
}
