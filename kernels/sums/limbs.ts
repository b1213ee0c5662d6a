// A total is a fixed-point integer in signed 64-bit limbs whose weights are 32 bits apart, so that carries can be
// deferred. Bit 0 is worth 2^-2148, the smallest product of two doubles.

/** Adds or subtracts `magnitude * 2^bit`. A limb changes by less than 2^32, so it takes 2^31 deposits to overflow. */
export function deposit(total: usize, magnitude: u64, negative: bool, bit: u32): void {
  const at = total + ((bit >> 5) << 3);
  const shift: u64 = bit & 31;
  const upper = magnitude >> (32 - shift);
  const sign: i64 = negative ? -1 : 1;
  store<i64>(at, load<i64>(at) + sign * i64((magnitude << shift) & 0xffffffff));
  store<i64>(at, load<i64>(at, 8) + sign * i64(upper & 0xffffffff), 8);
  store<i64>(at, load<i64>(at, 16) + sign * i64(upper >> 32), 16);
}

/** The exponent field of a double. Subnormals count as 1, since they have the same scale as that field. */
export function scaleOf(bits: u64): u32 {
  return max<u32>(u32(bits >> 52) & 0x7ff, 1);
}

/** The integer m for which the double's magnitude is `m * 2^(scaleOf(bits) - 1075)`. */
export function significandOf(bits: u64): u64 {
  return (bits & i64.MAX_VALUE) - (u64(scaleOf(bits) - 1) << 52);
}
