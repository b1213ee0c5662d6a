import { productError } from '../../exact/error-free.js';

/** `(x - centre) / scale`, which overflows only if the result does. */
export function standardise(x: number, centre: number, scale: number): number {
  const difference = x - centre;
  return Number.isFinite(difference) ? difference / scale : ((x / 2 - centre / 2) / scale) * 2;
}

/** The rounding error of `z = standardise(x, centre, scale)`, as exact minus rounded, for a z of ordinary size. */
export function standardiseError(x: number, centre: number, scale: number, z: number): number {
  // A power of two brings any scale into the range where two-product is exact.
  const shift = scale > 1 ? 2 ** -200 : 2 ** 200;
  const a = x * shift;
  const b = -centre * shift;
  const unit = scale * shift;
  const sum = a + b;
  const part = sum - a;
  // The shift overflows, giving NaN, only where z is 0 or huge.
  return (sum - z * unit - productError(z, unit) + (a - (sum - part) + (b - part))) / unit || 0;
}

/** `centre + scale * z`, which overflows only if the result does. */
export function fromStandard(z: number, centre: number, scale: number): number {
  const x = centre + scale * z;
  if (Number.isFinite(x)) return x;
  return Number.isFinite(centre) ? (centre / 2 + (scale / 2) * z) * 2 : centre;
}
