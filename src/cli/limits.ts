/** The longest record, in bytes. It also bounds what an unclosed quote can swallow. */
export const MAX_RECORD_BYTES = 64 << 20;

/** Twice as many columns as a spreadsheet has. */
export const MAX_COLUMNS = 32_768;

/** The most rows that `--header-rows` can give a header. */
export const MAX_HEADER_ROWS = 100;

/** The longest number, in characters. Any double written out in full is shorter. */
export const MAX_NUMBER_LENGTH = 2000;

/** The largest magnitude of the exponent after the `e` of a number. */
export const MAX_EXPONENT = 9999;

/** The most groups. With the default statistics, a million take about 200 MB. */
export const MAX_GROUPS = 20_000_000;

/** The most significant digits that `--digits` can ask for. */
export const MAX_DIGITS = 1000;

/** `--threads` may ask for more, but gets no more than this. */
export const MAX_THREADS = 64;

/** The longest line of a partial state, in bytes. JavaScript has no longer strings. */
export const MAX_STATE_LINE = 500 << 20;

/**
 * A file in a zip archive may expand to this many times its compressed size, or to `ALWAYS_ALLOWED_BYTES` if that is
 * more. Deflate can reach a ratio of 1,032.
 */
export const MAX_EXPANSION = 500;
export const ALWAYS_ALLOWED_BYTES = 128 << 20;

/** The most files in an archive, and the most layers of compression around a table. */
export const MAX_ARCHIVE_FILES = 100_000;
export const MAX_LAYERS = 3;

/** The largest zstd window, which is also the default limit of the `zstd` command. */
export const MAX_ZSTD_WINDOW = 128 << 20;

/** The most bytes of XML in a workbook's shared strings, and in each other part that is not a sheet. */
export const MAX_SHARED_STRINGS_BYTES = 1 << 30;
export const MAX_WORKBOOK_PART_BYTES = 256 << 20;

/** The most compressed bytes in a row group's used columns, and the most bytes and values in one page. */
export const MAX_ROW_GROUP_BYTES = 2 ** 31 - 1;
export const MAX_PAGE_BYTES = 512 << 20;
export const MAX_PAGE_VALUES = 1 << 26;

/** The most values inside lists and maps in one row group. They are held on the heap. */
export const MAX_NESTED_VALUES = 20_000_000;

/** The metadata at the end of a Parquet file, in bytes. */
export const MAX_PARQUET_METADATA = 128 << 20;
