// Spreads, covariance and correlation to some 66 bits, with an error bound. A result is given only when the bound
// proves it to be the correctly rounded one; otherwise it is NaN, and the caller takes the exact path.
import { CONTINUE, ESTIMATE_STATE, XS, YS } from '../src/wasm/layout';
import { add, divide, high, multiply, root, roundIfProven, twoSum } from './estimate/double-double';
import { addRun, PARTS, powerOfTwo, SQUARES, SUM, sumLanes, UNIT } from './estimate/series';

export { allWithin, firstNonInteger, omitNaNs } from './block/scan';

/**
 * How many values are summed in plain doubles before the sum moves to a double-double. Pairs use shorter runs, for 4
 * more bits: the correlation of unrelated series is near 0, where the same absolute error is a larger relative one.
 */
const SINGLE_RUN: u32 = 512;
const PAIRED_RUN: u32 = 64;

const PRODUCTS: usize = ESTIMATE_STATE;
const X: usize = PRODUCTS + 64;
const Y: usize = X + PARTS + SINGLE_RUN * 16;

function clearSums(): void {
  const zero = f64x2.splat(0);
  v128.store(X, zero, SUM);
  v128.store(X, zero, SQUARES);
  v128.store(Y, zero, SUM);
  v128.store(Y, zero, SQUARES);
  v128.store(PRODUCTS, zero);
}

/** Σ hx·hy is exact, since by Cauchy-Schwarz no partial sum exceeds 2^53 times the product of the units. */
function addProducts(bytes: u32): void {
  let exactPart = f64x2.splat(0);
  let restA = exactPart;
  let restB = exactPart;
  for (let at: usize = 0; at < ((bytes + 31) & ~31) * 2; at += 32) {
    const hx = v128.load(X + at, PARTS);
    const lx = v128.load(X + at, PARTS + 16);
    const hy = v128.load(Y + at, PARTS);
    const ly = v128.load(Y + at, PARTS + 16);
    exactPart = f64x2.add(exactPart, f64x2.mul(hx, hy));
    const rest = f64x2.add(restA, f64x2.add(f64x2.mul(lx, hy), f64x2.mul(ly, f64x2.add(hx, lx))));
    restA = restB;
    restB = rest;
  }
  v128.store(PRODUCTS, add(v128.load(PRODUCTS), twoSum(sumLanes(exactPart), sumLanes(f64x2.add(restA, restB)))));
}

/** Adds `count` values from XS, and from YS if `paired`. `fresh` marks the first block of new data. */
export function addBlock(count: u32, paired: bool, fresh: bool): i32 {
  if (fresh) {
    clearSums();
    store<f64>(X, 0, UNIT);
    store<f64>(Y, 0, UNIT);
  }
  const step = (paired ? PAIRED_RUN : SINGLE_RUN) * 8;
  for (let from: u32 = 0; from < count * 8; from += step) {
    const to = min(from + step, count * 8);
    let status = addRun(X, XS * 8 + from, XS * 8 + to, paired);
    if (paired && status === CONTINUE) status = addRun(Y, YS * 8 + from, YS * 8 + to, true);
    if (status !== CONTINUE) {
      clearSums();
      return status;
    }
    if (paired) addProducts(to - from);
  }
  return CONTINUE;
}

/** Σ(a - mean a)(b - mean b), from the sum of products about the centres. */
function centred(products: v128, a: usize, b: usize, count: f64): v128 {
  const shift = multiply(divide(v128.load(a, SUM), f64x2(count, 0)), v128.load(b, SUM));
  return add(products, f64x2.neg(shift));
}

/**
 * A bound on the absolute error of `centred`.
 *
 * An inexact term goes through at most run / 4 + 6 roundings, so it errs by under g = (run / 4 + 8) * 2^-53 of its
 * size. With units u, a term of Σ da·db is at most (ua |db| + ub |da|) / 2 + ua ub, and Σ|d| <= sqrt(n Σd²). A term of
 * Σd is at most u / 2, which reaches the result as g (ua |Σdb| + ub |Σda|) / 2 and a part below g n ua ub. Units only
 * grow, so the last ones bound all runs. The double-double steps, under 2^26 of them, add less than
 * 2^-74 sqrt(Σda² Σdb²).
 */
function errorOf(a: usize, b: usize, count: f64, run: u32): f64 {
  const n = count + 3;
  const normA = sqrt(abs(load<f64>(a, SQUARES)));
  const normB = sqrt(abs(load<f64>(b, SQUARES)));
  const unitA = load<f64>(a, UNIT);
  const unitB = load<f64>(b, UNIT);
  const sizeA = sqrt(n) * normA + abs(load<f64>(a, SUM));
  const sizeB = sqrt(n) * normB + abs(load<f64>(b, SUM));
  const terms = (unitA * sizeB + unitB * sizeA) / 2 + 3 * n * unitA * unitB;
  return f64(run / 4 + 8) * powerOfTwo(-53) * terms + powerOfTwo(-74) * normA * normB;
}

/** The sum of squared deviations over `divisor`, or its square root. */
export function spread(count: f64, divisor: f64, rooted: bool): f64 {
  const squares = centred(v128.load(X, SQUARES), X, X, count);
  const variance = divide(squares, f64x2(divisor, 0));
  return roundIfProven(rooted ? root(variance) : variance, errorOf(X, X, count, SINGLE_RUN) / abs(high(squares)));
}

export function covariance(count: f64): f64 {
  const products = centred(v128.load(PRODUCTS), X, Y, count);
  return roundIfProven(divide(products, f64x2(count - 1, 0)), errorOf(X, Y, count, PAIRED_RUN) / abs(high(products)));
}

export function correlation(count: f64): f64 {
  const xy = centred(v128.load(PRODUCTS), X, Y, count);
  const xx = centred(v128.load(X, SQUARES), X, X, count);
  const yy = centred(v128.load(Y, SQUARES), Y, Y, count);
  // A root halves a relative error; counting those two in full covers the terms of second order.
  const error =
    errorOf(X, Y, count, PAIRED_RUN) / abs(high(xy)) +
    errorOf(X, X, count, PAIRED_RUN) / abs(high(xx)) +
    errorOf(Y, Y, count, PAIRED_RUN) / abs(high(yy));
  return roundIfProven(divide(divide(xy, root(xx)), root(yy)), error);
}
