import { MAX_NUMBER_LENGTH } from '../limits.js';
import type { CellType } from './cell-type.js';
import { scaledDecimal } from './decimal.js';

function isHexadecimal(text: string): boolean {
  return text.length <= MAX_NUMBER_LENGTH && /^0x[\da-f]+$/i.test(text);
}

export const HEXADECIMAL: CellType = {
  name: 'hexadecimal number',
  noun: 'a hexadecimal number',
  fits: isHexadecimal,
  parse: (text) => (isHexadecimal(text) ? scaledDecimal(BigInt(text), 0) : undefined),
};
