// The fast paths in doubles can prove a rounding only far from overflow and underflow. Multiplying by a power of two is
// exact, so very large or very small data is scaled to near 1, and the result is scaled back.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Data whose binary exponent is within this distance of 0 needs no scaling for any fast path. */
const MAX_UNSCALED_EXPONENT = 40;
const MAX_STEP = 1000;

/** 2 to an exponent within ±1022. JavaScript does not promise that `2 ** exponent` is exact. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** The exponent of the power of two that scales a number of about `2^log2` towards 1, or 0 if it is near enough. */
export function exponentForLog(log2: number): number {
  return Math.abs(log2) > MAX_UNSCALED_EXPONENT ? Math.min(Math.max(-Math.round(log2), -MAX_STEP), MAX_STEP) : 0;
}

/** As `exponentForLog`, for the largest magnitude among some finite doubles. */
export function exponentFor(doubles: Float64Array, from: number, count: number): number {
  let largest = 0;
  for (let i = from; i < from + count; i++) if (Math.abs(doubles[i]) > largest) largest = Math.abs(doubles[i]);
  return largest === 0 ? 0 : exponentForLog(Math.log2(largest));
}

/** Multiplies some doubles by `2^exponent`, in place. */
export function scaleAll(doubles: Float64Array, from: number, count: number, exponent: number): void {
  const factor = powerOfTwo(exponent);
  for (let i = from; i < from + count; i++) doubles[i] *= factor;
}

/**
 * Scales some finite doubles towards 1, in place, and returns the exponent. If any of them would lose a bit, it changes
 * nothing and returns 0.
 */
export function normalize(doubles: Float64Array, from: number, count: number): number {
  const exponent = exponentFor(doubles, from, count);
  if (exponent === 0) return 0;
  const factor = powerOfTwo(exponent);
  for (let i = from; exponent < 0 && i < from + count; i++) if ((doubles[i] * factor) / factor !== doubles[i]) return 0;
  scaleAll(doubles, from, count, exponent);
  return exponent;
}

/**
 * The correctly rounded `x / 2^exponent`, given the correctly rounded `x`, which is 0 or lies within 2^±900; or NaN.
 * A subnormal result is rounded a second time, which is safe only if x's neighbours round alike.
 */
export function unscale(rounded: number, exponent: number): number {
  if (exponent === 0) return rounded;
  // The longest step comes last, so that an earlier one can underflow only where the result is 0.
  const last = Math.min(Math.max(-exponent, -MAX_STEP), MAX_STEP);
  const x = last === -exponent ? rounded : rounded * powerOfTwo(-exponent - last);
  const factor = powerOfTwo(last);
  const result = x * factor;
  return Math.abs(result) > 2.3e-308 || x * (1 + 2 ** -50) * factor === x * (1 - 2 ** -50) * factor ? result : NaN;
}

/**
 * Retries a fast path that returned NaN, with the first `count` doubles scaled towards 1. `shortcut` must not change
 * the doubles, and multiplying them by c must multiply its result by c^degree.
 */
export function retryScaled(
  doubles: Float64Array,
  count: number,
  degree: number,
  shortcut: (doubles: Float64Array, count: number) => number,
): number {
  const exponent = normalize(doubles, 0, count);
  if (exponent === 0) return NaN;
  const result = shortcut(doubles, count);
  scaleAll(doubles, 0, count, -exponent);
  return unscale(result, exponent * degree);
}
