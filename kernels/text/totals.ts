// Adds integers to their groups' totals. Each group has one slot of 16, 32 or 48 bytes, which starts as zeros. The
// first 16 bytes hold the count and the sum; the next, the minimum and the negated maximum, both minus `BIAS`; and the
// last, the sum of squares, split into multiples of 2^31 and the remainder. The caller ensures that every sum stays
// below 2^53.

/**
 * Subtracting this makes every number of up to 15 digits negative, so that zero can mean that there is no value yet.
 */
const BIAS: f64 = 2e15;

export function addToTotals(groups: usize, integers: usize, count: u32, slots: usize, size: u32): void {
  const ones = f64x2.splat(1);
  const signs = f64x2(1, -1);
  const bias = f64x2.splat(BIAS);
  for (let row: u32 = 0; row < count; row++) {
    const slot = slots + load<u32>(groups + row * 4) * size;
    const x = v128.load64_splat(integers + row * 8);
    v128.store(slot, f64x2.add(v128.load(slot), v128.shuffle<f64>(ones, x, 0, 2)));
    if (size < 32) continue;
    v128.store(slot, f64x2.pmin(v128.load(slot, 16), f64x2.sub(f64x2.mul(x, signs), bias)), 16);
    if (size < 48) continue;
    const whole = i64(i32x4.extract_lane(i32x4.trunc_sat_f64x2_s_zero(x), 0));
    store<f64>(slot, load<f64>(slot, 32) + f64(i32((whole * whole) >> 31)), 32);
    store<f64>(slot, load<f64>(slot, 40) + f64(i32(whole * whole) & 0x7fffffff), 40);
  }
}

/**
 * Moves `count` slots into six columns of that length, and clears the slots. The extremes are divided by `power`, and
 * are NaN for an empty group.
 */
export function takeTotals(slots: usize, size: u32, count: u32, power: f64, columns: usize): void {
  const stride = count * 8;
  for (let slot = slots, at = columns; at < columns + stride; slot += size, at += 8) {
    const scale = load<f64>(slot) > 0 ? power : NaN;
    store<f64>(at, load<f64>(slot));
    store<f64>(at + stride, load<f64>(slot, 8));
    if (size < 32) continue;
    store<f64>(at + 2 * stride, (load<f64>(slot, 16) + BIAS) / scale);
    store<f64>(at + 3 * stride, (0 - BIAS - load<f64>(slot, 24)) / scale);
    if (size < 48) continue;
    store<f64>(at + 4 * stride, load<f64>(slot, 32) * 2147483648);
    store<f64>(at + 5 * stride, load<f64>(slot, 40));
  }
  memory.fill(slots, 0, count * size);
}
