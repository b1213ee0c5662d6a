// Reads plain decimals of up to 15 digits, each in one vector. src/cli/cells/number.ts has the same loop, byte by byte.

/** The value of 16 digits, one to a lane. */
function integerOf(digits: v128): i64 {
  const pairs = i16x8.add(i16x8.mul(v128.and(digits, i16x8.splat(255)), i16x8.splat(10)), i16x8.shr_u(digits, 8));
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i16x8(10000, 1, 10000, 1, 0, 0, 0, 0));
  return i64(i32x4.extract_lane(eights, 0)) * 100000000 + i64(i32x4.extract_lane(eights, 1));
}

/**
 * Stores the integer, the double and the scale of `count` cells, whose bounds are `stride` bytes apart. Any other cell gets the
 * scale `unread`, and those are counted. The 16 bytes before `bytes` are read too, but not used, and the 128
 * at `powers` are overwritten.
 */
export function scanNumbers(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  mark: i32,
  unread: u32,
  powers: usize,
  integers: usize,
  doubles: usize,
  scales: usize,
): u32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let i = 0, power: f64 = 1; i < 16; i++, power *= 10) store<f64>(powers + i * 8, power);
  let left = 0;
  for (let row: u32 = 0, at = bounds; row < count; row++, at += stride) {
    const start = load<i32>(at);
    const end = load<i32>(at, 4);
    const negative = i32(load<u8>(bytes + start) === 45);
    const length = end - start - negative;
    store<u8>(scales + row, unread);
    left++;
    if (length < 1 || length > 16) continue;
    const last = bytes + end - 16;
    const values = i8x16.sub(v128.load(last), i8x16.splat(48));
    const others = i8x16.bitmask(i8x16.gt_u(values, i8x16.splat(9))) & (-1 << (16 - length));
    // The lane of the mark, or -1.
    const point = 31 - clz(others);
    const digits = length - i32(others !== 0);
    if ((others & (others - 1)) !== 0 || digits < 1 || digits > 15) continue;
    if (others !== 0 && i32(load<u8>(last + point)) !== mark) continue;
    // Lanes up to the mark move one on, and those before the first digit become zero.
    const moved = i8x16.swizzle(values, i8x16.add(lanes, i8x16.le_s(lanes, i8x16.splat(i8(point)))));
    const value = integerOf(v128.and(moved, i8x16.ge_s(lanes, i8x16.splat(i8(16 - digits)))));
    const integer = f64(value * i64(1 - 2 * negative));
    const scale = (15 - point) & 15;
    store<f64>(integers + row * 8, integer);
    store<f64>(doubles + row * 8, integer / load<f64>(powers + scale * 8));
    store<u8>(scales + row, scale);
    left--;
  }
  return left;
}
