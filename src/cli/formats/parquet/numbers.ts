// Writes numbers as their shortest decimals. Creating a string for each would take most of a file's conversion time.

import { POWERS_OF_TEN } from '../../cells/decimal.js';
import type { CsvBuilder } from '../csv-builder.js';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Writes the last `count` digits of a 31-bit integer before `end`. */
function putDigits(integer: number, count: number, bytes: Buffer, end: number): number {
  let rest = integer | 0;
  for (let at = end - 1; at >= end - count; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = ZERO + rest - next * 10;
    rest = next;
  }
  return rest;
}

/** Writes `integer / 10^scale`, with all of its `scale` decimals. `integer` must be a safe integer. */
export function addScaled(integer: number, scale: number, out: CsvBuilder): void {
  const magnitude = Math.abs(integer);
  if (magnitude >= 1e9 || scale > 9) {
    out.addText(scaledText(integer, scale));
    return;
  }
  out.reserve(13);
  const { bytes } = out;
  let digits = scale + 1;
  while (magnitude >= POWERS_OF_TEN[digits]) digits++;
  let end = out.length;
  if (integer < 0) bytes[end++] = MINUS;
  end += digits - scale;
  out.length = scale > 0 ? end + 1 + scale : end;
  bytes[end] = POINT;
  putDigits(putDigits(magnitude, scale, bytes, out.length), digits - scale, bytes, end);
}

/** As `addScaled`, for an integer of any size. */
export function scaledText(integer: bigint | number, scale: number): string {
  if (scale <= 0) return !integer || scale === 0 ? String(integer) : `${integer}e${-scale}`;
  const digits = String(integer < 0n ? -integer : integer).padStart(scale + 1, '0');
  return `${integer < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function addTrimmed(integer: number, scale: number, out: CsvBuilder): void {
  addScaled(integer, scale, out);
  while (out.bytes[out.length - 1] === ZERO) out.length--;
  if (out.bytes[out.length - 1] === POINT) out.length--;
}

/**
 * Writes the same text as `String(x)`. No two decimals of up to nine digits round to the same double, so one that
 * round-trips is the shortest.
 */
export function addDouble(x: number, out: CsvBuilder): void {
  const cents = Math.floor(x * 100 + 0.5);
  if (cents / 100 === x && Math.abs(cents) < 1e9) addTrimmed(cents, 2, out);
  else {
    const millionths = Math.floor(x * 1e6 + 0.5);
    if (millionths / 1e6 === x && Math.abs(millionths) < 1e9) addTrimmed(millionths, 6, out);
    else out.addText(String(x));
  }
}

/** The number with the fewest digits that `narrow` rounds to `x`, trying `digits` digits and then more. */
function shortest(x: number, narrow: (y: number) => number, digits: number): number {
  for (let count = digits; Number.isFinite(x); count++) {
    const rounded = Number(x.toPrecision(count));
    if (narrow(rounded) === x) return rounded;
  }
  return x;
}

/**
 * The double nearest to a float32's shortest decimal. Decimals of up to six digits round to distinct floats, except
 * among the subnormals.
 */
export function widenFloat(x: number): number {
  const cents = Math.round(x * 100);
  if (Math.abs(cents) < 1e6 && Math.fround(cents / 100) === x) return cents / 100;
  return shortest(x, Math.fround, Math.abs(x) < 2 ** -126 ? 1 : 6);
}

/** As `widenFloat`, for the 16 bits of a half float. */
export function widenHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const step = 2 ** (Math.max(exponent, 1) - 25);
  const magnitude =
    exponent === 31 ? (fraction === 0 ? Infinity : NaN) : (exponent > 0 ? 1024 + fraction : fraction) * step;
  const below = fraction === 0 && exponent > 1 ? step / 4 : step / 2;
  const widened = shortest(magnitude, (y) => (y > magnitude - below && y < magnitude + step / 2 ? magnitude : NaN), 1);
  return bits >> 15 ? -widened : widened;
}
