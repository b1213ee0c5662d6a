export type NamedCollation = 'codepoint' | 'caseless' | 'natural';

/** Prefixes U+FFFF to every surrogate pair, and to U+FFFF itself, so that pairs sort after all single code units. */
function escapeAstral(character: string): string {
  return `\uffff${character.length > 1 ? character : '\0'}`;
}

/**
 * A run of digits becomes "0", its length without leading zeros, then those digits. It still compares with other
 * characters as any digit does, and with other runs by value.
 */
function encodeDigits(_run: string, digits: string): string {
  const { length } = digits;
  return `0${length < 127 ? String.fromCharCode(length) : String.fromCharCode(127, length >>> 16, length)}${digits}`;
}

/** A sort key: comparing two of these by code units gives the collation's order of the original strings. */
export function collationKey(text: string, collation: NamedCollation): string {
  if (collation === 'codepoint') return text.replace(/[\uffff-\u{10ffff}]/gu, escapeAstral);
  const lower = text.toLowerCase();
  return collation === 'caseless' ? lower : lower.replace(/0*(\d+)/g, encodeDigits);
}

export function compareUnits(a: string, b: string): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

export function compareText(a: string, b: string, collate: NamedCollation | Intl.Collator | undefined): number {
  if (collate === undefined) return compareUnits(a, b);
  if (typeof collate === 'object') return collate.compare(a, b);
  return compareUnits(collationKey(a, collate), collationKey(b, collate));
}
