// Checks on a column of a block, which must hold at least one value. Up to seven slots after it are overwritten.
import { SKIPS, XS } from '../../src/wasm/layout';

/** Pads a column to a multiple of 64 bytes with copies of its first value, and returns the end address. */
export function padColumn(column: u32, count: u32): usize {
  let to: usize = (column + count) * 8;
  for (; to & 63; to += 8) store<f64>(to, load<f64>(column * 8));
  return to;
}

function upperWord(x: f64): u32 {
  return u32(reinterpret<u64>(x) >> 32);
}

function upperWords(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
}

/**
 * Whether every value lies from `least` to `most`, where `least` is above zero or is `-most`. Only the upper 32 bits of
 * each are read, so a value within a relative 2^-20 of a bound counts as outside.
 */
export function allWithin(column: u32, count: u32, least: f64, most: f64): bool {
  const low = least < 0 ? 0 : upperWord(least) + 1;
  const mask = i32x4.splat(least < 0 ? i32.MAX_VALUE : -1);
  const lows = i32x4.splat(low);
  let maxOffset = i32x4.splat(0);
  for (let at: usize = column * 8, to = padColumn(column, count); at < to; at += 64) {
    const a = i32x4.sub(v128.and(upperWords(at), mask), lows);
    const b = i32x4.sub(v128.and(upperWords(at + 32), mask), lows);
    maxOffset = i32x4.max_u(maxOffset, i32x4.max_u(a, b));
  }
  return i32x4.all_true(i32x4.lt_u(maxOffset, i32x4.splat(upperWord(most) - low)));
}

function fractions(at: usize): v128 {
  return f64x2.ne(f64x2.nearest(v128.load(at)), v128.load(at));
}

/** The slot of the first finite value that is not whole, or -1. */
export function firstNonInteger(column: u32, count: u32): i32 {
  for (let at: usize = column * 8, to = padColumn(column, count); at < to; at += 64) {
    const found = v128.or(v128.or(fractions(at), fractions(at + 16)), v128.or(fractions(at + 32), fractions(at + 48)));
    if (!v128.any_true(found)) continue;
    while (nearest(load<f64>(at)) === load<f64>(at)) at += 8;
    return i32(at >> 3) - column;
  }
  return -1;
}

/** Removes the NaNs in place, and returns their count. For each, it writes the new slot of the next value to SKIPS. */
export function omitNaNs(count: u32): u32 {
  const end: usize = (XS + count) * 8;
  let to: usize = XS * 8;
  let skips: usize = SKIPS * 8;
  for (let at = to; at < end; ) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const next = min(at + 32, end);
    if (next === at + 32 && i64x2.all_true(v128.and(f64x2.eq(a, a), f64x2.eq(b, b)))) {
      v128.store(to, a);
      v128.store(to, b, 16);
      to += 32;
      at = next;
    }
    for (; at < next; at += 8) {
      const x = load<f64>(at);
      const nanBytes = usize(Number.isNaN(x)) << 3;
      store<f64>(to, x);
      store<f64>(skips, f64(u32(to >> 3) - XS));
      skips += nanBytes;
      to += 8 - nanBytes;
    }
  }
  return u32(skips >> 3) - SKIPS;
}
