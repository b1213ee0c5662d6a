import { CommandError, type Place, quote } from './messages.js';

/** Normalises a column name's letter case and spacing, for loose matching. */
export function foldName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + +(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}

function listed(names: readonly string[], separator: string): string {
  return names.slice(0, 12).map(quote).join(separator) + (names.length > 12 ? ` and ${names.length - 12} more` : '');
}

/** The error for a column that is not among `names`, with the near matches. */
export function unknownColumn(wanted: string, names: readonly string[], place: Place, hint = ''): CommandError {
  const folded = foldName(wanted);
  const maxDistance = Math.min(3, Math.floor((folded.length + 2) / 3));
  const near = names.filter((name) => {
    if (/^\d{1,2}$/.test(wanted)) return false;
    const other = foldName(name);
    if (folded.startsWith(`${other}:`)) return true;
    if (Math.min(other.length, folded.length) >= 3 && (other.includes(folded) || folded.includes(other))) return true;
    return Math.abs(other.length - folded.length) <= maxDistance && editDistance(other, folded) <= maxDistance;
  });
  const help =
    near.length > 0 ? `did you mean ${listed(near, ' or ')}?` : `the columns are ${listed(names, ', ')}${hint}`;
  return new CommandError(`unknown column ${quote(wanted)}; ${help}`, place);
}

/** The name of a first column without the `#` of a header that is written as a comment. */
export function withoutHash(name: string): string {
  return name.replace(/^#+\s*/, '');
}

/**
 * The index of a column, or -1. Tries in order: the exact name, the folded name, the 1-based number, and the first
 * column's name without its `#`.
 */
export function findColumn(wanted: string, names: readonly string[], place: Place): number {
  for (const normalise of [(name: string) => name, foldName]) {
    const target = normalise(wanted);
    const matches = names.flatMap((name, index) => (normalise(name) === target ? [index] : []));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      const numbers = matches.slice(0, 2).map((index) => index + 1);
      throw new CommandError(`columns ${numbers.join(' and ')} are both named ${quote(wanted)}; give a number`, place);
    }
  }
  if (/^\d+$/.test(wanted) && Number(wanted) <= names.length) return Number(wanted) - 1;
  return names[0]?.startsWith('#') && foldName(withoutHash(names[0])) === foldName(wanted) ? 0 : -1;
}
