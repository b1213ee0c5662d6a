import { deposit, scaleOf, significandOf } from './limbs';

/** Bounds on the exponent fields of the non-zero values in the last block measured. */
export let lowScale: u32 = 0;
export let highScale: u32 = 0;

/** Reads the exponents of a block. Its length is a multiple of 32 bytes. */
export function measure(from: usize, to: usize): void {
  const magnitude = i64x2.splat(i64.MAX_VALUE);
  const minusOne = i64x2.splat(-1);
  let high = i64x2.splat(0);
  let low = minusOne;
  for (let at = from; at < to; at += 32) {
    const a = v128.and(v128.load(at), magnitude);
    const b = v128.and(v128.load(at, 16), magnitude);
    high = i32x4.max_u(high, i32x4.max_u(a, b));
    // Subtracting 1 turns a zero into the largest bit pattern, and lowers no other exponent field by more than 1.
    low = i32x4.min_u(low, i32x4.min_u(i64x2.add(a, minusOne), i64x2.add(b, minusOne)));
  }
  highScale = max<u32>(max<u32>(i32x4.extract_lane(high, 1), i32x4.extract_lane(high, 3)) >> 20, 1);
  lowScale = min<u32>(min<u32>(i32x4.extract_lane(low, 1), i32x4.extract_lane(low, 3)) >> 20, highScale);
  lowScale = max<u32>(lowScale, 1);
}

/** The bits of 1.5 * 2^52 units of `2^(scale - 1075)`. Adding that double rounds a small value to a whole unit. */
function rounder(scale: u32): u64 {
  return (u64(scale) << 52) | (u64(1) << 51);
}

function depositSlice(total: usize, lanes: v128, count: u64, scale: u32): void {
  const units = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1) - i64(count * rounder(scale));
  deposit(total, abs<i64>(units), units < 0, scale + 1073);
}

/**
 * Adds a measured block of at most 2,048 finite values to a total.
 *
 * With c = rounder(s) and |x| <= 2^51 units, `x + c` stays in c's binade, so its bits are those of c plus x rounded to
 * whole units, and `x - ((x + c) - c)` is the exact remainder, at most half a unit. A second slice, 51 bits further
 * down, takes all of that remainder if no value has a bit below its unit. The bit patterns are summed as integers,
 * modulo 2^64; the true sum of a slice is at most 2^11 * 2^51.
 */
export function addValues(total: usize, from: usize, to: usize): void {
  const upperScale = highScale + 2;
  const lowerScale = u32(max<i32>(i32(upperScale) - 51, 1));
  if (upperScale > 2045 || lowerScale > lowScale) {
    for (let at = from; at < to; at += 8) {
      const bits = load<u64>(at);
      deposit(total, significandOf(bits), i64(bits) < 0, scaleOf(bits) + 1073);
    }
    return;
  }
  const upper = i64x2.splat(rounder(upperScale));
  const lower = i64x2.splat(rounder(lowerScale));
  let upperSum = i64x2.splat(0);
  let lowerSum = upperSum;
  for (let at = from; at < to; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const roundedA = f64x2.add(a, upper);
    const roundedB = f64x2.add(b, upper);
    const restA = f64x2.add(f64x2.sub(a, f64x2.sub(roundedA, upper)), lower);
    const restB = f64x2.add(f64x2.sub(b, f64x2.sub(roundedB, upper)), lower);
    upperSum = i64x2.add(upperSum, i64x2.add(roundedA, roundedB));
    lowerSum = i64x2.add(lowerSum, i64x2.add(restA, restB));
  }
  const count = u64((to - from) >> 3);
  depositSlice(total, upperSum, count, upperScale);
  depositSlice(total, lowerSum, count, lowerScale);
}
