export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const COMMA = 44;
export const SEMICOLON = 59;
export const BACKSLASH = 92;
export const BAR = 124;

/** The delimiter of a file that has one column. */
export const NO_DELIMITER = LF;
/** The delimiter of aligned columns: any run of blanks. */
export const SPACES = -1;

export const QUOTINGS = ['csv', 'backslash', 'none'] as const;
export type Quoting = (typeof QUOTINGS)[number];

/** The list within a document whose items are the records. They have commas between them, and no line end of their own. */
export interface RecordList {
  /** The shortest texts that could stand before the first record and after the last. */
  readonly opening: string;
  readonly closing: string;
  /** The path to it, unless it is the whole document. */
  readonly path?: string;
  /** Whether it was chosen as the document's only list, which has to hold to the end. */
  readonly isOnly?: boolean;
}

/** How the records and cells of a file are marked off. */
export interface Dialect {
  /** The name of the format that scans it. */
  readonly format: string;
  readonly encoding: string;
  /** The usual line end. A lone CR ends a line only if this is one. */
  readonly newline: string;
  readonly delimiter: number;
  readonly quoting: Quoting | 'json';
  /** Whether a quoted cell may go on past its line. If not, a quote that its line leaves open is ordinary text. */
  readonly multiline: boolean;
  /** The byte that starts a comment line. */
  readonly comment?: number;
  /** Whether the table is drawn with rules, such as `+---+`. */
  readonly ruled?: boolean;
  readonly list?: RecordList;
  /** The sheet of a workbook that it is. */
  readonly sheet?: string;
}

/** All that a scanner needs to know. It is plain data, so that another thread can follow it. */
export interface ScanPlan {
  readonly file: string;
  readonly dialect: Dialect;
  readonly width: number;
  /** Whether rows with no content are passed on. Blank lines are, only where there is one column. */
  readonly keepEmpty: boolean;
  /** The columns so far, where records name their own. */
  readonly keys?: RecordKeys;
  /** The rows that are left out wherever they come again. */
  readonly header?: HeaderRows;
}

export interface HeaderRows {
  readonly rows: readonly (readonly string[])[];
  /** A column in which few records start as these rows do. */
  readonly column: number;
}

export interface RecordKeys {
  readonly names: readonly string[];
  readonly awaited: readonly number[];
  readonly paths: readonly string[];
  readonly takesNested: boolean;
}
