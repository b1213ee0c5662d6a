// Keeps the values of a block that lie within a band, with no branch to mispredict.
import { HIGHS, XS } from '../src/wasm/layout';

let below: u32 = 0;

/** How many values were below the band in the last call. */
export function under(): u32 {
  return below;
}

/**
 * Of `count` values, copies those between `low` and `high` inclusive to HIGHS, and returns how many they are. The four
 * slots after the `count` values are overwritten.
 */
export function filter(count: u32, low: f64, high: f64): u32 {
  const end = usize(XS + count) * 8;
  v128.store(end, f64x2.splat(NaN));
  v128.store(end, f64x2.splat(NaN), 16);
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  let less = i64x2.splat(0);
  let out: usize = HIGHS * 8;
  for (let at: usize = XS * 8; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const underA = f64x2.lt(a, lows);
    const underB = f64x2.lt(b, lows);
    less = i64x2.sub(less, i64x2.add(underA, underB));
    const inA = i64x2.bitmask(v128.andnot(f64x2.le(a, highs), underA));
    const inB = i64x2.bitmask(v128.andnot(f64x2.le(b, highs), underB));
    v128.store(out, a);
    out += (inA & 1) << 3;
    v128.store64_lane(out, a, 1);
    out += (inA & 2) << 2;
    v128.store(out, b);
    out += (inB & 1) << 3;
    v128.store64_lane(out, b, 1);
    out += (inB & 2) << 2;
  }
  below = u32(i64x2.extract_lane(less, 0) + i64x2.extract_lane(less, 1));
  return u32(out >> 3) - HIGHS;
}
