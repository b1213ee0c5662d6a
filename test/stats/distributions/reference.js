// The normal distribution to 40 digits or more, in decimal arithmetic and by other formulas than the library's.
import Decimal from 'decimal.js';

export const Real = Decimal.clone({ precision: 70 });
export const PI = Real.acos(-1);
const ROOT_TAU = PI.times(2).sqrt();

/** The value of a double, which its shortest decimal form is not. */
export const real = (x) => (typeof x === 'number' ? new Real(x.toPrecision(70)) : x);

export const pdf = (z) => real(z).pow(2).div(-2).exp().div(ROOT_TAU);

/** Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/15 + …). At z = -8 it cancels 16 digits. */
export function cdfBySeries(z) {
  const square = z.times(z);
  let sum = z;
  for (let k = 3, term = z; term.abs().gt(sum.abs().times(1e-65)); k += 2) {
    term = term.times(square).div(k);
    sum = sum.plus(term);
  }
  return pdf(z).times(sum).plus(0.5);
}

/** Φ(-z) by Laplace's continued fraction, for a large z. */
export function tailByFraction(z) {
  let rest = z;
  for (let k = Math.ceil(25 + 900 / z.toNumber()); k > 0; k--) rest = z.plus(Real.div(k, rest));
  return pdf(z).div(rest);
}

export function cdf(x) {
  const z = real(x);
  if (z.abs().lt(8)) return cdfBySeries(z);
  const tail = z.abs().gt(1e4) ? new Real(0) : tailByFraction(z.abs());
  return z.isNeg() ? tail : Real.sub(1, tail);
}

/** The true quantile, by one of Newton's steps from `near`. The step is large if `near` is wrong. */
export const invCdf = (p, near) => real(near).plus(real(p).minus(cdf(near)).div(pdf(near)));

/** The overlap of two normals of unequal spread, from the textbook roots of their crossing equation. */
export function overlap(...parameters) {
  const [m1, s1, m2, s2] = parameters.map(real);
  if (s1.gt(s2)) return overlap(m2, s2, m1, s1);
  const gap = s2.pow(2).minus(s1.pow(2));
  const shift = m2.minus(m1).abs();
  const middle = shift.times(s1.pow(2)).neg().div(gap);
  const radius = shift
    .pow(2)
    .plus(gap.times(s2.div(s1).ln()).times(2))
    .sqrt()
    .times(s1)
    .times(s2)
    .div(gap);
  const [low, high] = [middle.minus(radius), middle.plus(radius)];
  const between = cdf(high.minus(shift).div(s2)).minus(cdf(low.minus(shift).div(s2)));
  return between.plus(cdf(low.div(s1))).plus(cdf(high.div(s1).neg()));
}

/** How far `actual` is from `expected`, in spacings of the doubles at `expected`. */
export function ulps(actual, expected) {
  const size = expected.abs().toNumber();
  let exponent = Math.floor(Math.log2(size));
  if (2 ** exponent > size) exponent--;
  const spacing = Real.pow(2, Math.max(exponent - 52, -1074));
  return real(actual).minus(expected).abs().div(spacing).toNumber();
}
