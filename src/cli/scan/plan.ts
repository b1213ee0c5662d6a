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

/** The list in a JSON document whose items are the records. They are separated by commas rather than line ends. */
export interface RecordList {
  /** The shortest texts that could stand before the first record and after the last. */
  readonly opening: string;
  readonly closing: string;
  /** The path to it, unless it is the whole document. */
  readonly path?: string;
  /** Whether it was chosen for being the document's only list, which must stay true to the end of the document. */
  readonly isOnly?: boolean;
}

/** How the records and cells of a file are delimited. */
export interface Dialect {
  /** The name of the format that scans it. */
  readonly format: string;
  readonly encoding: string;
  /** The usual line end. A lone CR ends a line only if this is one. */
  readonly newline: string;
  readonly delimiter: number;
  readonly quoting: Quoting | 'json';
  /** Whether a quoted cell may span lines. If not, a quote that is not closed on its line is ordinary text. */
  readonly multiline: boolean;
  /** The byte that starts a comment line. */
  readonly comment?: number;
  /** Whether the table is drawn with rules, such as `+---+`. */
  readonly ruled?: boolean;
  readonly list?: RecordList;
  /** The sheet that is read, if the file is a workbook. */
  readonly sheet?: string;
}

/** All that a scanner needs to know. It is plain data, so that another thread can follow it. */
export interface ScanPlan {
  readonly file: string;
  readonly dialect: Dialect;
  readonly width: number;
  /** Whether rows with no content are kept. Blank lines count as such rows only if there is one column. */
  readonly keepEmpty: boolean;
  /** The columns found so far, for formats such as JSON whose records have keys. */
  readonly keys?: RecordKeys;
  /** The header rows, which are skipped wherever they are repeated. */
  readonly header?: HeaderRows;
}

export interface HeaderRows {
  readonly rows: readonly (readonly string[])[];
  /** A column in which few records start with the same byte as these rows, so it is checked first. */
  readonly column: number;
}

export interface RecordKeys {
  readonly names: readonly string[];
  readonly awaited: readonly number[];
  readonly paths: readonly string[];
  readonly takesNested: boolean;
}
