import { padColumn } from './scan';

/** The least of a column's values times `sign`. None is NaN. */
export function leastOf(column: u32, count: u32, sign: f64): f64 {
  const signs = f64x2.splat(sign);
  let a = f64x2.splat(Infinity);
  let b = a;
  let c = a;
  let d = a;
  for (let at: usize = column * 8, to = padColumn(column, count); at < to; at += 64) {
    a = f64x2.pmin(f64x2.mul(v128.load(at), signs), a);
    b = f64x2.pmin(f64x2.mul(v128.load(at, 16), signs), b);
    c = f64x2.pmin(f64x2.mul(v128.load(at, 32), signs), c);
    d = f64x2.pmin(f64x2.mul(v128.load(at, 48), signs), d);
  }
  const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}
