export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const COMMA = 44;
export const BACKSLASH = 92;

/** The delimiter of a file that has one column. */
export const NO_DELIMITER = LF;
/** The delimiter of aligned columns: any run of blanks. */
export const SPACES = -1;

export const QUOTINGS = ['csv', 'backslash', 'none'] as const;
export type Quoting = (typeof QUOTINGS)[number];

/** A record on each line, or an array of objects. */
export type JsonFormat = 'lines' | 'array';

/** How the records and cells of a file are marked off. */
export interface Dialect {
  readonly encoding: string;
  /** The usual line end. A lone CR ends a line only if this is one. */
  readonly newline: string;
  readonly delimiter: number;
  readonly quoting: Quoting;
  /** Whether a quoted cell may go on past its line. If not, a quote that its line leaves open is ordinary text. */
  readonly multiline: boolean;
  /** The byte that starts a comment line. */
  readonly comment?: number;
  readonly json?: JsonFormat;
}

/** All that a scanner needs to know. It is plain data, so that another thread can follow it. */
export interface Plan {
  readonly file: string;
  readonly dialect: Dialect;
  readonly width: number;
  /** Whether rows with no content are passed on. Blank lines are, only where there is one column. */
  readonly keepEmpty: boolean;
  /** The columns of JSON so far. */
  readonly keys?: RecordKeys;
}

export interface RecordKeys {
  readonly names: readonly string[];
  readonly awaited: readonly number[];
  readonly paths: readonly string[];
}
