// Double-double numbers: lane 0 plus lane 1. Away from overflow and underflow, each operation errs by less than
// 2^-102 of its result, or for `add` of its larger operand.

export function high(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function low(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

/** `a + b`, exactly (Knuth's two-sum). */
export function twoSum(a: f64, b: f64): v128 {
  const sum = a + b;
  const part = sum - a;
  return f64x2(sum, a - (sum - part) + (b - part));
}

function upperHalf(a: f64): f64 {
  const scaled = a * 134217729;
  return scaled - (scaled - a);
}

/** The rounding error of `a * b`, exactly (Dekker's two-product). */
function productError(a: f64, b: f64): f64 {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

export function add(a: v128, b: v128): v128 {
  const sum = twoSum(high(a), high(b));
  return twoSum(high(sum), low(sum) + (low(a) + low(b)));
}

export function multiply(a: v128, b: v128): v128 {
  return f64x2(high(a) * high(b), productError(high(a), high(b)) + (high(a) * low(b) + low(a) * high(b)));
}

export function divide(a: v128, b: v128): v128 {
  const q = high(a) / high(b);
  return f64x2(q, (high(a) - q * high(b) - productError(q, high(b)) + (low(a) - q * low(b))) / high(b));
}

export function root(a: v128): v128 {
  const r = sqrt(high(a));
  return f64x2(r, (high(a) - r * r - productError(r, r) + low(a)) / (2 * r));
}

/** The double that everything within a relative `error` of `a` rounds to, or NaN if there is no such one. */
export function roundIfProven(a: v128, error: f64): f64 {
  const margin = abs(high(a)) * error;
  const below = high(a) + (low(a) - margin);
  return error < 1e-15 && below === high(a) + (low(a) + margin) ? below : NaN;
}
