/** Whether a cell is missing in any column that is not text. */
export function isMissingCell(text: string): boolean {
  return text.length <= 4 && /^(?:|n\/?a|nan|null)$/i.test(text);
}

/** Whether a cell is a spreadsheet error other than `#N/A`. Each stands for a value that was meant to be there. */
export function isErrorValue(text: string): boolean {
  return /^#(?:DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|FIELD!|GETTING_DATA)$/i.test(text);
}

/** Whether a cell is a placeholder such as `-`, which is missing in a column that has values and otherwise is text. */
export function isMissingPlaceholder(text: string): boolean {
  return /^(?:[-–—?]|\.\.?|\\N|none|#n\/a)$/i.test(text) || isErrorValue(text);
}

/** Whether a cell says anything about its column's type. */
export function isPresent(text: string): boolean {
  return !isMissingCell(text) && !isMissingPlaceholder(text);
}
