/**
 * The rational number `n / d * 2^twos * 5^fives`, with `d > 0` and not in lowest terms. Keeping the two powers apart
 * lets doubles and decimals of any magnitude be multiplied and grouped without building huge integers.
 */
export interface Exact {
  readonly n: bigint;
  readonly d: bigint;
  readonly twos: number;
  readonly fives: number;
}

export function exact(n: bigint, d = 1n, twos = 0, fives = 0): Exact {
  return { n, d, twos, fives };
}

export const ZERO: Exact = /* @__PURE__ */ exact(0n);
export const ONE: Exact = /* @__PURE__ */ exact(1n);
export const HALF: Exact = /* @__PURE__ */ exact(1n, 1n, -1);

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The value of a finite double. */
export function fromDouble(x: number): Exact {
  if (Number.isSafeInteger(x)) return exact(BigInt(x));
  bits.setFloat64(0, x);
  const high = bits.getUint32(0);
  const field = (high >>> 20) & 0x7ff;
  const significand = ((high & 0xfffff) + (field ? 0x100000 : 0)) * 2 ** 32 + bits.getUint32(4);
  return exact(BigInt(x < 0 ? -significand : significand), 1n, (field || 1) - 1075);
}

/** `digits * 10^exponent`. */
export function fromDecimal(digits: bigint, exponent: number): Exact {
  return exact(digits, 1n, exponent, exponent);
}

/** `n * 2^twos * 5^fives`, for exponents that are not negative. */
function expand(n: bigint, twos: number, fives: number): bigint {
  const scaled = fives ? n * 5n ** BigInt(fives) : n;
  return twos ? scaled << BigInt(twos) : scaled;
}

/** The numerator and the positive denominator, not in lowest terms. */
export function toRatio({ n, d, twos, fives }: Exact): [bigint, bigint] {
  return [expand(n, Math.max(twos, 0), Math.max(fives, 0)), expand(d, Math.max(-twos, 0), Math.max(-fives, 0))];
}

export function add(a: Exact, b: Exact): Exact {
  if (a.n === 0n) return b;
  if (b.n === 0n) return a;
  const twos = Math.min(a.twos, b.twos);
  const fives = Math.min(a.fives, b.fives);
  const left = expand(a.n, a.twos - twos, a.fives - fives);
  const right = expand(b.n, b.twos - twos, b.fives - fives);
  if (a.d === b.d) return exact(left + right, a.d, twos, fives);
  // A running sum would otherwise multiply in the same few short denominators again and again.
  if (b.d < 0xffffffffffffffffn && a.d % b.d === 0n) return exact(left + right * (a.d / b.d), a.d, twos, fives);
  return exact(left * b.d + right * a.d, a.d * b.d, twos, fives);
}

export function negate(a: Exact): Exact {
  return exact(-a.n, a.d, a.twos, a.fives);
}

export function subtract(a: Exact, b: Exact): Exact {
  return add(a, negate(b));
}

export function multiply(a: Exact, b: Exact): Exact {
  return exact(a.n * b.n, a.d * b.d, a.twos + b.twos, a.fives + b.fives);
}

/** `a / b`, for `b` other than zero. */
export function divide(a: Exact, b: Exact): Exact {
  const sign = b.n < 0n ? -1n : 1n;
  return exact(sign * a.n * b.d, sign * a.d * b.n, a.twos - b.twos, a.fives - b.fives);
}

export function compare(a: Exact, b: Exact): number {
  const { n } = subtract(a, b);
  return n < 0n ? -1 : n > 0n ? 1 : 0;
}

export function floor(a: Exact): bigint {
  const [n, d] = toRatio(a);
  return n < 0n ? (n - d + 1n) / d : n / d;
}

export function isWhole(a: Exact): boolean {
  const [n, d] = toRatio(a);
  return n % d === 0n;
}
