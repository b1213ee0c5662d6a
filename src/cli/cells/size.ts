import type { CellType } from './cell-type.js';
import { type Decimal, scaledDecimal } from './decimal.js';

const AMOUNT = /^([+-]?)([1-9]\d{0,2}(?:,\d{3})+|\d+)(?:[.,](\d+))?\s?([a-z]*)$/i;

/** A letter alone, as du and ls write it, or with `i`, is a power of 1024. A lone `m` or `g` is not a size. */
const BINARY = /^(?:[kKMGTP]|[kKmMgGtTpPeE]i[bB]?)$/;
const METRIC = /^[kmgtpe]b$/i;
const MAX_LENGTH = 64;

/** A size in bytes. A bare number or one with `B` must be whole, since `1.5B` is a billion and a half. */
export function parseBytes(text: string): Decimal | undefined {
  const match = text.length <= MAX_LENGTH && AMOUNT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', unit] = match;
  const base = BINARY.test(unit) ? 1024n : METRIC.test(unit) ? 1000n : undefined;
  if (!base && (fraction !== '' || whole.includes(',') || !/^(B|[bB]ytes?)?$/.test(unit))) return undefined;
  const factor = base ? base ** BigInt('kmgtpe'.indexOf(unit[0].toLowerCase()) + 1) : 1n;
  return scaledDecimal(BigInt(sign + whole.replaceAll(',', '') + fraction) * factor, fraction.length);
}

export const SIZE: CellType = {
  name: 'size',
  noun: 'a size',
  fits: (text) => parseBytes(text) !== undefined,
  parse: parseBytes,
};
