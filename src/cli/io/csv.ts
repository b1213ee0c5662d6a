// How text is written as a cell of CSV.

import type { OutputWriter } from './output.js';

const NEEDS_QUOTES = /[",;\t\r\n]/;
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
const SIGNED_NUMBER = /^[+-]\d*[.,]?\d+(e[+-]?\d+)?$/i;

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** An apostrophe keeps a spreadsheet from running text as a formula. A signed number is harmless. */
export function escapeFormula(text: string, needsQuotes: RegExp = NEEDS_QUOTES): string {
  const escaped = FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return needsQuotes.test(escaped) ? quoted(escaped) : escaped;
}

/**
 * Encodes text from another format as a CSV cell that reads back unchanged. Text that looks like a formula or a comment
 * is only quoted, since an apostrophe would change its sort order. `withFormulasEscaped` adds that on output.
 */
export function textCell(text: string): string {
  return NEEDS_QUOTES.test(text) || FORMULA.test(text) || text[0] === '#' ? quoted(text) : text;
}

/** Wraps `sink` to escape formulas in quoted cells. Each write must consist of whole records. */
export function withFormulasEscaped(sink: OutputWriter): OutputWriter {
  const rewrite = (cell: string) => (cell === '""' ? cell : escapeFormula(cell.slice(1, -1).replaceAll('""', '"')));
  return {
    write: (bytes) =>
      sink.write(bytes.includes('"') ? Buffer.from(bytes.toString().replace(/(?:"[^"]*")+/g, rewrite)) : bytes),
  };
}
