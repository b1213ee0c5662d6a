const DASHES = /^:?(?:-+|=+):?$/;

/** What database shells write under a table. */
const ROW_COUNT = /^(?:\(\d+ rows?(?: affected)?\)|\d+ rows? in set\b[^|]*)$/;

/** A rule's cells have this many characters. Shorter ones are marks for missing values. */
const MIN_LENGTH = 3;

/** Whether a line is a rule: `|---|:-:|`, `+---+---+`, or dashes under aligned columns. */
export function isRule(line: string): boolean {
  const text = line.trim();
  if (!/^[-+|:=\s]+$/.test(text)) return false;
  const hasJoints = /[|+]/.test(text);
  const cells = hasJoints ? text.replace(/^[|+]|[|+]$/g, '').split(/\s*[|+]\s*/) : text.split(/\s+/);
  const long = cells.filter((cell) => cell.trim().length >= MIN_LENGTH).length;
  return cells.every((cell) => DASHES.test(cell.trim())) && (hasJoints ? long === cells.length : long > 0);
}

/** Whether a line of a table with rules belongs to its frame, and so is no record. */
export function isFrameLine(line: string): boolean {
  return isRule(line) || ROW_COUNT.test(line.trim());
}
