import { KEY_TYPES, typeNamed } from '../cells/all-types.js';
import type { CellType } from '../cells/cell-type.js';
import { findColumn } from '../column-names.js';
import type { Expectations } from '../detect/options.js';
import { CommandError, type Place, quote } from '../messages.js';
import type { Table } from '../table/table.js';

/** One key: a column, and how to order it. */
export interface KeySpec {
  readonly column: string;
  readonly type?: CellType;
  readonly descending: boolean;
}

/** The possible parses of an argument of `-k`, the most literal first. Each is a list of keys. */
export type KeyParses = readonly (readonly KeySpec[])[];

const LITERAL_TYPES = ['num', 'text', 'natural', 'caseless', 'date'];

/**
 * Parses `COLUMN[:TYPE][:asc|desc]`. Only known suffixes are stripped, so a name may contain colons. A `literal` parse
 * recognises fewer suffixes, so that a column named `start:time` wins over the column `start` read as a time.
 */
function readKey(text: string, literal: boolean): KeySpec {
  const parts = text.split(':');
  const take = (words: readonly string[]): string | undefined => {
    const last = parts[parts.length - 1];
    const word = literal ? last : last.toLowerCase();
    return parts.length > 1 && words.includes(word) && parts.pop() !== undefined ? word : undefined;
  };
  const directions = literal ? ['desc'] : ['asc', 'desc'];
  const last = take(directions);
  const type = take(literal ? LITERAL_TYPES : KEY_TYPES.map(({ name }) => name));
  const descending = (last ?? take(directions)) === 'desc';
  return { column: parts.join(':'), type: type === undefined ? undefined : typeNamed(type), descending };
}

export function parsesOf(text: string): KeyParses {
  const several = text.split(',').map((part) => readKey(part.trim(), false));
  // If a part is a number, the commas more likely mean GNU sort's `-k FIRST,LAST` than several keys.
  const named = several.length > 1 && several.every(({ column }) => column !== '' && !isGnuKey(column));
  return [[readKey(text, true)], [readKey(text, false)], ...(named ? [several] : [])];
}

function isGnuKey(text: string): boolean {
  return /^\d+(\.\d+)?[bdfghiMnRrV]*(,\d+(\.\d+)?[bdfghiMnRrV]*)?$/.test(text);
}

const GNU_TYPES: Record<string, string> = {
  n: ':num',
  g: ':num',
  h: ':size',
  V: ':natural',
  M: ':month',
  f: ':caseless',
};

function gnuKeyError(text: string, place: Place): CommandError {
  const type = GNU_TYPES[/[nghVMf]/.exec(text)?.[0] ?? ''] ?? '';
  const ours = `-k ${Number.parseInt(text, 10)}${type}${text.includes('r') ? ':desc' : ''}`;
  return new CommandError(
    `${quote(text)} is GNU sort's key syntax; here a key is COLUMN[:TYPE][:desc], as in ${ours}`,
    place,
  );
}

/** The first parse whose columns all exist in the table, or else the last parse. */
export function chooseParse(readings: KeyParses, { names, place }: Table): readonly KeySpec[] {
  const found = readings.find((keys) => keys.every(({ column }) => findColumn(column, names, place) >= 0));
  const last = readings[readings.length - 1];
  if (!found && isGnuKey(last[0].column) && /\D/.test(last[0].column)) throw gnuKeyError(last[0].column, place);
  return found ?? last;
}

/** The columns that detection is to look for. */
export function columnsOf(keys: readonly KeyParses[]): Pick<Expectations, 'columns' | 'otherNames'> {
  const namesOf = (readings: KeyParses) => readings.flat().map(({ column }) => column);
  const columns = keys.flatMap((readings) => namesOf(readings.slice(-1)));
  return { columns, otherNames: keys.flatMap(namesOf).filter((name) => !columns.includes(name)) };
}
