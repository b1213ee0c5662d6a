import { findColumn, unknownColumn } from '../column-names.js';
import { unknownEncoding } from '../io/encoding.js';
import { CommandError, quote } from '../messages.js';
import type { Table } from './table.js';

/**
 * The index of the column with this name or number. A JSON key that no record has had so far is added as a column, and
 * marked as `awaited`.
 */
export function columnIndex(table: Table, wanted: string): number {
  const { keyed, names, place, expected, sample, layout } = table;
  const index = findColumn(wanted, names, place);
  if (index >= 0) return index;
  if (keyed && (!sample.whole || expected.partial || table.firstRows.count === 0)) {
    keyed.awaited.add(keyed.indexOf(wanted));
    return names.length - 1;
  }
  if (table.hasUndecodableHeader) throw unknownEncoding(place);
  const help =
    names.length > 1 ? '; --skip skips a title' : '; --delimiter sets the separator, and --skip skips a title';
  if (keyed || table.hasHeader) throw unknownColumn(wanted, names, place, layout.hint?.() ?? (keyed ? '' : help));
  const cause = /^\d+$/.test(wanted)
    ? '--delimiter sets the separator, and --skip skips a title'
    : 'no header was found, which --header overrides';
  throw new CommandError(
    `unknown column ${quote(wanted)}; the columns are numbered 1 to ${names.length}, and ${cause}`,
    place,
  );
}

/** A column's name, and whether it is a key that no record has had. */
export function namingOf({ names, keyed }: Table, column: number): { name: string; absent: boolean } {
  return { name: names[column], absent: keyed?.awaited.has(column) ?? false };
}

/** Throws if a requested key was in no record. Call it after the last file. */
export function checkAwaited({ keyed, names, file }: Table): void {
  const [absent] = keyed?.awaited ?? [];
  const others = names.filter((_, index) => !keyed?.awaited.has(index));
  if (absent !== undefined && others.length > 0) throw unknownColumn(names[absent], others, { file });
}
