import { MONTHS, ordinalOfName } from './calendar.js';
import type { CellType } from './cell-type.js';
import { makeDecimal } from './decimal.js';

/** The week starts on Monday, as in ISO 8601. */
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');

/** A type for English names, full or abbreviated. It is never detected, since May and Sun are other words too. */
function namesInOrder(name: string, names: readonly string[]): CellType {
  return {
    name,
    noun: `the name of a ${name}`,
    parse(text) {
      const number = ordinalOfName(names, text.replace(/\.$/, ''));
      return number > 0 ? makeDecimal(false, String(number), 0) : undefined;
    },
  };
}

export const CALENDAR_NAMES: readonly CellType[] = [namesInOrder('month', MONTHS), namesInOrder('weekday', WEEKDAYS)];
