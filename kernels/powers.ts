// Sums the powers, up to the fourth, of a block's distances from a centre. Relative to the sum of the terms'
// magnitudes, the error is under 2^-74 for the first power, 2^-71 for the second and third, and 2^-70 for the fourth.
//
// A distance is split into a + b, where a has its first 26 bits, and a² into s1 + s2 likewise. The leading terms a, a²,
// s1 a and s1² are exact, and are added without error. The rest of a power is under 2^-22 of it, and has an error under
// 2^-73 of the cube or 2^-72 of the fourth power. The rests are added in runs of 8, with an error under 9 * 2^-53 of
// their magnitudes. For the first power the rest is b, which is under 2^-25 and rounded once, so the error is under 10
// * 2^-78.
import { XS, YS } from '../src/wasm/layout';

const RUN_BYTES: usize = 128;

function sumError(a: v128, b: v128, sum: v128): v128 {
  const part = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, part)), f64x2.sub(b, part));
}

function leading(x: v128): v128 {
  return v128.and(x, i64x2.splat(-1 << 27));
}

/** Adds a term and its rest to the two lanes of a power's high and low part. */
function accumulate(power: usize, term: v128, rest: v128): void {
  const at = usize(YS * 8) + power * 32;
  const high = v128.load(at);
  const sum = f64x2.add(high, term);
  v128.store(at, sum);
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.add(sumError(high, term, sum), rest)), 16);
}

/** `count` is a multiple of 16. Power k is left in the four doubles from YS + 4k, and Σ|d|³ in the two from YS. */
export function sumPowers(count: usize, centre: f64, highest: usize): void {
  const zero = f64x2.splat(0);
  const shift = f64x2.splat(-centre);
  let absCubes = zero;
  memory.fill(YS * 8, 0, 160);
  for (let at = usize(XS * 8); at < count * 8; ) {
    for (const end = at + RUN_BYTES; at < end; at += 16) {
      const x = v128.load(at);
      const d = f64x2.add(x, shift);
      const a = leading(d);
      const b = f64x2.add(f64x2.sub(d, a), sumError(x, shift, d));
      const s = f64x2.mul(a, a);
      const r = f64x2.mul(b, f64x2.add(a, d));
      const s1 = leading(s);
      const s2 = f64x2.sub(s, s1);
      const cube = f64x2.mul(s1, a);
      absCubes = f64x2.add(absCubes, f64x2.abs(cube));
      inline.always(accumulate(1, a, b));
      inline.always(accumulate(2, s, r));
      inline.always(accumulate(3, cube, f64x2.add(f64x2.add(f64x2.mul(s2, a), f64x2.mul(s, b)), f64x2.mul(r, d))));
      if (highest < 4) continue;
      const rest = f64x2.add(f64x2.mul(s2, f64x2.add(s1, s)), f64x2.mul(r, f64x2.add(f64x2.add(s, s), r)));
      inline.always(accumulate(4, f64x2.mul(s1, s1), rest));
    }
    // Each low part is moved into its high part, so that the next run starts small.
    for (let power: usize = 1; power <= highest; power++) {
      const low = v128.load(usize(YS * 8) + power * 32, 16);
      v128.store(usize(YS * 8) + power * 32, zero, 16);
      inline.always(accumulate(power, low, zero));
    }
  }
  v128.store(YS * 8, absCubes);
}
