import type { NamedCollation } from '../../order/collate.js';
import { collationKey } from '../../order/collate.js';

/** Writes bytes, at most five for a code unit, that sort as the text does. Returns where they end. */
export type TextWriter = (text: string, bytes: Uint8Array, at: number) => number;

/** Writes a code unit as UTF-8 would write that code point, which keeps their order, lone surrogates included. */
function writeUnit(unit: number, bytes: Uint8Array, start: number): number {
  let at = start;
  if (unit >= 0x800) {
    bytes[at++] = 0xe0 | (unit >> 12);
    bytes[at++] = 0x80 | ((unit >> 6) & 63);
  } else if (unit >= 0x80) bytes[at++] = 0xc0 | (unit >> 6);
  bytes[at] = unit < 0x80 ? unit : 0x80 | (unit & 63);
  return at + 1;
}

export function writeUnits(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) bytes[at++] = unit;
    else at = writeUnit(unit, bytes, at);
  }
  return at;
}

/**
 * Writes each code unit's rank, skipping those of rank 0; without `ranks`, writes the unit itself. If `numeric`, a run
 * of up to 255 digits becomes a "1", its length without leading zeros, then those digits.
 */
export function writeRanks(
  text: string,
  bytes: Uint8Array,
  start: number,
  numeric: boolean,
  ranks?: Uint16Array,
): number {
  let at = start;
  // The position of the length byte of the current run of digits, or 0 outside a run.
  let lengthAt = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (numeric && unit >= 48 && unit <= 57) {
      if (lengthAt === 0) {
        lengthAt = writeUnit(ranks ? ranks[49] : 49, bytes, at);
        at = lengthAt + 1;
      }
      if (unit > 48 || at > lengthAt + 1) bytes[at++] = unit;
      bytes[lengthAt] = at - lengthAt - 1;
    } else {
      lengthAt = 0;
      if (!ranks || ranks[unit] > 0) at = writeUnit(ranks ? ranks[unit] : unit, bytes, at);
    }
  }
  return at;
}

/** A writer that gives exactly the order of a named collation, for strings that are not truncated. */
export function writerFor(collation: NamedCollation): TextWriter {
  return collation === 'natural'
    ? (text, bytes, at) => writeRanks(text.toLowerCase(), bytes, at, true)
    : (text, bytes, at) => writeUnits(collationKey(text, collation), bytes, at);
}
