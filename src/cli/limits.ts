/** The longest record, in bytes. It also bounds what an unclosed quote can swallow. */
export const MAX_RECORD_BYTES = 64 << 20;

/** Twice as many columns as a spreadsheet has. */
export const MAX_COLUMNS = 32_768;

/** The most rows that `--header-rows` can give a header. */
export const MAX_HEADER_ROWS = 100;

/** The longest number, in characters. Any double written out in full is shorter. */
export const MAX_NUMBER_LENGTH = 2000;

/** The largest exponent that may follow the `e` of a number, up or down. */
export const MAX_EXPONENT = 9999;

/** The most groups. With the default statistics, a million take about 200 MB. */
export const MAX_GROUPS = 20_000_000;

/** The most significant digits that `--digits` can ask for. */
export const MAX_DIGITS = 1000;

/** `--threads` may ask for more, but gets no more than this. */
export const MAX_THREADS = 64;

/** The longest line of a partial state, in bytes. JavaScript has no longer strings. */
export const MAX_STATE_LINE = 500 << 20;
