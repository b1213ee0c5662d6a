import type { CellType } from './cell-type.js';
import { makeDecimal } from './decimal.js';

const LEADING = { '.': /^([+-]?)(\d*)(?:\.(\d*))?/, ',': /^([+-]?)(\d*)(?:,(\d*))?/ };

/** What `sort -n` orders by. As in GNU sort, a cell that does not start with a number counts as 0. */
export const LEADING_NUMBER: CellType = {
  name: 'leading number',
  noun: 'a number',
  parse(text, { mark = '.' }) {
    const [, sign, whole, fraction = ''] = LEADING[mark].exec(text) as RegExpExecArray;
    return makeDecimal(sign === '-', whole + fraction, -fraction.length);
  },
};
