// Numbers as their shortest decimals. Making a string of each would take most of the time that a file takes.

import type { CsvBuilder } from '../csv-builder.js';

const [MINUS, POINT, ZERO] = Buffer.from('-.0');

/** Writes `integer / 10^scale`, with all of its `scale` decimals. The integer is a safe one. */
export function addScaled(integer: number, scale: number, out: CsvBuilder): void {
  out.reserve(scale + 20);
  const { bytes } = out;
  if (integer < 0) bytes[out.length++] = MINUS;
  let rest = Math.abs(integer);
  let digits = 1;
  for (let power = 10; power <= rest; power *= 10) digits++;
  const start = out.length;
  out.length += Math.max(digits, scale + 1) + (scale > 0 ? 1 : 0);
  const point = scale > 0 ? out.length - scale - 1 : -1;
  for (let at = out.length - 1; at >= start; at--) {
    if (at === point) bytes[at--] = POINT;
    const next = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : (rest - (rest % 10)) / 10;
    bytes[at] = ZERO + (rest - next * 10);
    rest = next;
  }
}

/** As `addScaled`, for an integer of any size. */
export function scaledText(integer: bigint, scale: number): string {
  if (scale <= 0) return integer === 0n || scale === 0 ? String(integer) : `${integer}e${-scale}`;
  const digits = String(integer < 0n ? -integer : integer).padStart(scale + 1, '0');
  return `${integer < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function addTrimmed(integer: number, scale: number, out: CsvBuilder): void {
  addScaled(integer, scale, out);
  while (out.bytes[out.length - 1] === ZERO) out.length--;
  if (out.bytes[out.length - 1] === POINT) out.length--;
}

/** Writes what `String` gives. No two decimals of up to 15 digits have the same double, so one that fits is the shortest. */
export function addDouble(x: number, out: CsvBuilder): void {
  const cents = Math.round(x * 100);
  if (cents / 100 === x && Math.abs(cents) < 1e15) addTrimmed(cents, 2, out);
  else {
    const millionths = Math.round(x * 1e6);
    if (millionths / 1e6 === x && Math.abs(millionths) < 1e15) addTrimmed(millionths, 6, out);
    else out.addText(String(x));
  }
}

/** The number with the fewest digits that `narrow` turns into `x`, trying from `digits` on. */
function shortest(x: number, narrow: (y: number) => number, digits: number): number {
  for (let count = digits; Number.isFinite(x); count++) {
    const rounded = Number(x.toPrecision(count));
    if (narrow(rounded) === x) return rounded;
  }
  return x;
}

/** The double of a float's shortest decimal. Those of up to six digits are distinct, but among the very smallest. */
export function widenFloat(x: number): number {
  const cents = Math.round(x * 100);
  if (Math.abs(cents) < 1e6 && Math.fround(cents / 100) === x) return cents / 100;
  return shortest(x, Math.fround, Math.abs(x) < 2 ** -126 ? 1 : 6);
}

/** The same for the 16 bits of a half float. */
export function widenHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const step = 2 ** (Math.max(exponent, 1) - 25);
  const size = exponent === 31 ? (fraction === 0 ? Infinity : NaN) : (exponent > 0 ? 1024 + fraction : fraction) * step;
  const below = fraction === 0 && exponent > 1 ? step / 4 : step / 2;
  const widened = shortest(size, (y) => (y > size - below && y < size + step / 2 ? size : NaN), 1);
  return bits >> 15 ? -widened : widened;
}
