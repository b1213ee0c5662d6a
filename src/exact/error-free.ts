function upperHalf(a: number): number {
  const scaled = a * 134217729;
  return scaled - (scaled - a);
}

/** The rounding error of `a * b` (Dekker's two-product): exact while the product stays within 2^±900. */
export function productError(a: number, b: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/** The rounding error of `a + b` (Knuth's two-sum): exact unless the sum overflows. */
export function sumError(a: number, b: number): number {
  const part = a + b - a;
  return a - (a + b - part) + (b - part);
}

/**
 * Whether `a + b` is exact. Both differences are tested, since only subtracting the larger term is sure to be exact.
 */
export function addsExactly(a: number, b: number): boolean {
  return a + b - a === b && a + b - b === a;
}
