import { CALENDAR_NAMES } from './calendar-names.js';
import type { CellType } from './cell-type.js';
import { DATE } from './date.js';
import { HEXADECIMAL } from './hexadecimal.js';
import { LEADING_NUMBER } from './leading-number.js';
import { ADDRESS, NATURAL } from './natural.js';
import { NUMBER } from './number.js';
import { SIZE } from './size.js';
import { CASELESS, TEXT } from './text.js';
import { TIME } from './time.js';
import { PRE_RELEASE_VERSION, RELEASE_VERSION, VERSION } from './version.js';

/** Every way to read a cell. Those that can be detected are tried in this order. */
export const CELL_TYPES: readonly CellType[] = [
  ADDRESS,
  NUMBER,
  DATE,
  TIME,
  SIZE,
  HEXADECIMAL,
  RELEASE_VERSION,
  PRE_RELEASE_VERSION,
  TEXT,
  NATURAL,
  CASELESS,
  VERSION,
  ...CALENDAR_NAMES,
  LEADING_NUMBER,
];

/** The types that a user can name for a sort key. The others have a space in their names. */
export const KEY_TYPES: readonly CellType[] = CELL_TYPES.filter(({ name }) => !name.includes(' '));

export function typeNamed(name: string): CellType {
  return CELL_TYPES.find((type) => type.name === name) as CellType;
}
