// Reads plain decimals of up to 19 digits, eight digits to a 64-bit word. src/cli/cells/number.ts reads the same cells
// byte by byte.
import { MAX_SCALE, SHORT_DIGITS, UNREAD, WIDE } from '../../src/cli/cells/scales';
import { POWERS, WHOLE_POWERS } from './tables';

/** A 1 in each byte. */
const ONES: u64 = (u64(0x01010101) << 32) | 0x01010101;
const BYTES_0_AND_4: u64 = (u64(0xff) << 32) | 0xff;

/** The `count` characters before an address, at most eight, as one digit value a byte, padded with leading zeros. */
function digitsBefore(end: usize, count: i32): u64 {
  return (load<u64>(end - 8) ^ (ONES * 48)) & select<u64>(u64.MAX_VALUE << u64(64 - 8 * min(count, 8)), 0, count > 0);
}

/** The top bit of each byte that is not a digit. */
function nonDigitsIn(digits: u64): u64 {
  return (((digits & (ONES * 0x7f)) + ONES * 0x76) | digits) & (ONES * 0x80);
}

/** The value of eight digits: pairs first, and then two products that each take two pairs. */
function integerOf(digits: u64): u64 {
  const pairs = digits * 10 + (digits >> 8);
  const outer = (pairs & BYTES_0_AND_4) * ((u64(1000000) << 32) | 100);
  return (outer + ((pairs >> 16) & BYTES_0_AND_4) * ((u64(10000) << 32) | 1)) >> 32;
}

/** The value of up to 24 digits before an address, or all ones if it is 10^19 or more. */
function longIntegerOf(end: usize, count: i32): u64 {
  let value = inline.always(integerOf(inline.always(digitsBefore(end, count))));
  if (count <= 8) return value;
  value += inline.always(integerOf(inline.always(digitsBefore(end - 8, count - 8)))) * 100000000;
  const top = inline.always(integerOf(inline.always(digitsBefore(end - 16, count - 16))));
  return top < 1000 ? value + top * load<u64>(16 * 8, WHOLE_POWERS) : u64.MAX_VALUE;
}

function nonDigitsAt(at: usize): u32 {
  return i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(48)), i8x16.splat(9)));
}

/** Reads cells of up to eight characters after the sign, and returns the row of the first that is anything else. */
function scanShort(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  mark: i32,
  integers: usize,
  scales: usize,
): u32 {
  let row: u32 = 0;
  for (let at = bounds; row < count; row++, at += stride) {
    const start = load<i32>(at);
    const end = load<i32>(at, 4);
    const negative = i32(load<u8>(bytes + start) === 45);
    const length = end - start - negative;
    if (u32(length - 1) > 7) break;
    let digits = (load<u64>(bytes + end - 8) ^ (ONES * 48)) & (u64.MAX_VALUE << u64(64 - 8 * length));
    const nonDigits = inline.always(nonDigitsIn(digits));
    let scale = 0;
    if (nonDigits !== 0) {
      scale = i32(clz(nonDigits)) >> 3;
      if ((nonDigits & (nonDigits - 1)) !== 0 || length === 1 || i32(load<u8>(bytes + end - 1 - scale)) !== mark) break;
      // Remove the decimal mark by shifting the digits before it along by one byte.
      digits = ((digits & ((nonDigits >> 7) - 1)) << 8) | (digits & (0 - (nonDigits << 1)));
    }
    store<f64>(integers + row * 8, f64((i32(inline.always(integerOf(digits))) ^ -negative) + negative));
    store<u8>(scales + row, scale);
  }
  return row;
}

/** Stores a number of more than 15 digits in two parts, its first 15 digits and the rest, and returns its scale. */
function storeWide(value: u64, scale: i32, sign: i64, integer: usize, low: usize): i32 {
  let extraDigits = 1;
  for (let digits = SHORT_DIGITS + 1; digits < 19; digits++)
    extraDigits += i32(value >= load<u64>(digits * 8, WHOLE_POWERS));
  const unit = load<u64>(extraDigits * 8, WHOLE_POWERS);
  const first = value / unit;
  const rest = value - first * unit;
  store<f64>(integer, f64(sign * i64(first)));
  store<f64>(low, f64(sign * i64(rest * load<u64>((SHORT_DIGITS - extraDigits) * 8, WHOLE_POWERS))));
  return rest === 0 && scale >= extraDigits ? scale - extraDigits : WIDE + scale - extraDigits;
}

/** Reads any one cell, and returns its scale. */
function scanCell(first: usize, length: i32, mark: i32, sign: i64, integer: usize, low: usize): i32 {
  if (u32(length - 1) > 23) return UNREAD;
  const nonDigits =
    (inline.always(nonDigitsAt(first)) | (inline.always(nonDigitsAt(first + 16)) << 16)) & ((1 << length) - 1);
  const whole = i32(ctz(nonDigits | (1 << length)));
  const scale = max(length - whole - 1, 0);
  if ((nonDigits & (nonDigits - 1)) !== 0 || whole + scale === 0 || scale > MAX_SCALE) return UNREAD;
  if (nonDigits !== 0 && i32(load<u8>(first + whole)) !== mark) return UNREAD;
  const before = inline.always(longIntegerOf(first + whole, whole));
  const after = inline.always(longIntegerOf(first + length, scale));
  if (whole + scale > 19 && (before !== 0 || after === u64.MAX_VALUE)) return UNREAD;
  const value = before * load<u64>(min(scale, 19) * 8, WHOLE_POWERS) + after;
  if (value >= load<u64>(SHORT_DIGITS * 8, WHOLE_POWERS)) return storeWide(value, scale, sign, integer, low);
  store<f64>(integer, f64(sign * i64(value)));
  return scale;
}

/**
 * Rescales short numbers to `scale`, the largest of their scales. Returns false if one would exceed 15 digits. Their
 * values are the same either way.
 */
function unifyScales(count: u32, scale: i32, integers: usize, scales: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const integer = load<f64>(integers + row * 8) * load<f64>((scale - load<u8>(scales + row)) * 8, POWERS);
    if (abs(integer) >= 1e15) return false;
    store<f64>(integers + row * 8, integer);
    store<u8>(scales + row, scale);
  }
  return true;
}

/** Stores each integer divided by a power of ten, and returns the largest magnitude among the integers. */
function divide(count: u32, power: f64, integers: usize, doubles: usize): f64 {
  let largest = f64x2.splat(abs(load<f64>(integers)));
  store<f64>(doubles, load<f64>(integers) / power);
  for (let at = (count & 1) * 8; at < count * 8; at += 16) {
    const pair = v128.load(integers + at);
    largest = f64x2.pmax(largest, f64x2.abs(pair));
    v128.store(doubles + at, f64x2.div(pair, f64x2.splat(power)));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** The first row, starting at `from`, whose scale is above `scale`; or `count` if there is none. */
function skipScale(scales: usize, from: u32, count: u32, scale: i32): u32 {
  let row = from;
  for (let run: u32 = 16; run === 16 && row < count; row += run)
    run = ctz(~i8x16.bitmask(i8x16.le_u(v128.load(scales + row), i8x16.splat(i8(scale)))));
  return min(row, count);
}

function hasOtherScale(scales: usize, count: u32, scale: i32): bool {
  for (let row: u32 = 0; row < count; row += 16) {
    const same = u32(ctz(~i8x16.bitmask(i8x16.eq(v128.load(scales + row), i8x16.splat(i8(scale))))));
    if (same < min<u32>(count - row, 16)) return true;
  }
  return false;
}

/**
 * Stores the integer, the tail and the scale of `count` cells, whose bounds are `stride` bytes apart. If all are short
 * numbers that can share a scale, it also stores their `doubles`, and returns the largest magnitude of their integers.
 * Otherwise it returns -1 minus the number of unread cells. Up to 32 bytes around a cell are read, but not used.
 */
export function scanNumbers(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  mark: i32,
  integers: usize,
  tails: usize,
  scales: usize,
  doubles: usize,
): f64 {
  let unread = 0;
  let row = scanShort(bytes, bounds, stride, count, mark, integers, scales);
  for (let at = bounds + row * stride; row < count; row++, at += stride) {
    const start = load<i32>(at);
    const negative = i32(load<u8>(bytes + start) === 45);
    const length = load<i32>(at, 4) - start - negative;
    const scale = inline.always(
      scanCell(bytes + start + negative, length, mark, 1 - 2 * negative, integers + row * 8, tails + row * 8),
    );
    store<u8>(scales + row, scale);
    unread += i32(scale === UNREAD);
  }
  if (unread > 0 || count === 0) return -1 - unread;
  let scale = 0;
  for (row = skipScale(scales, 0, count, 0); row < count; row = skipScale(scales, row, count, scale))
    scale = load<u8>(scales + row);
  const isMixed = scale > 0 && hasOtherScale(scales, count, scale);
  if (scale > MAX_SCALE || (isMixed && !unifyScales(count, scale, integers, scales))) return -1;
  return divide(count, load<f64>(scale * 8, POWERS), integers, doubles);
}
