const DASHES = /^:?(?:-+|=+):?$/;

/** What database shells write under a table. */
const ROW_COUNT = /^(?:\(\d+ rows?(?: affected)?\)|\d+ rows? in set\b[^|]*)$/;

/** A rule's cells have at least this many characters. Shorter runs of dashes stand for missing values. */
const MIN_LENGTH = 3;

/** Whether a line is a horizontal rule: `|---|:-:|`, `+---+---+`, or dashes under aligned columns. */
export function isRule(line: string): boolean {
  const text = line.trim();
  if (!/^[-+|:=\s]+$/.test(text)) return false;
  const hasJunctions = /[|+]/.test(text);
  const cells = hasJunctions ? text.replace(/^[|+]|[|+]$/g, '').split(/\s*[|+]\s*/) : text.split(/\s+/);
  const long = cells.filter((cell) => cell.trim().length >= MIN_LENGTH).length;
  return cells.every((cell) => DASHES.test(cell.trim())) && (hasJunctions ? long === cells.length : long > 0);
}

/** Whether a line of a table drawn with rules is a rule or a row count, and so not a record. */
export function isFrameLine(line: string): boolean {
  return isRule(line) || ROW_COUNT.test(line.trim());
}
