// Each value of a series is split as x = centre + h + l, where centre and h are multiples of a power of two, the unit,
// and |l| <= unit / 2. The unit is kept so coarse that a run's Σh² is under 2^53 units squared, and hence exact.
// Rounding errors then come only from the terms in l, which are some 2^20 times smaller.
import { ABORT, CONTINUE, RESTART } from '../../src/wasm/layout';
import { add, twoSum } from './double-double';

// A series' state, as offsets. With d = x - centre, SUM is Σd and SQUARES is Σd², both double-doubles.
export const SUM: usize = 0;
export const SQUARES: usize = 16;
export const UNIT: usize = 32;
export const CENTRE: usize = 40;
/** For paired data, the h and l of the latest run, as alternating vectors. */
export const PARTS: usize = 64;

export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(u64(exponent + 1023) << 52);
}

function exponentOf(x: f64): i32 {
  return (i32(reinterpret<u64>(x) >> 52) & 0x7ff) - 1023;
}

export function sumLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/**
 * Picks a unit that puts a run's Σh² near 2^50 units squared, and is at least twice the last one. The centre needs
 * only to be near the mean, so it is rounded to 2^18 units, which lets the unit grow that much before it must move.
 */
function coarsen(series: usize, from: usize, to: usize): i32 {
  const centre = load<f64>(series, CENTRE);
  const last = load<f64>(series, UNIT);
  let squares: f64 = 0;
  for (let at = from; at < to; at += 8) squares += (load<f64>(at) - centre) * (load<f64>(at) - centre);
  const exponent = max(max((exponentOf(squares) >> 1) - 24, exponentOf(centre) - 48), max(exponentOf(last) + 1, -450));
  // Within 2^±450 no square overflows, and underflow is far below the error bound. NaN and infinities fail this test.
  if (exponent > 450) return ABORT;
  store<f64>(series, powerOfTwo(exponent), UNIT);
  const units = centre * powerOfTwo(-exponent);
  if (last !== 0 && nearest(units) * powerOfTwo(exponent) === centre) return CONTINUE;
  store<f64>(series, nearest(units * powerOfTwo(-18)) * powerOfTwo(exponent + 18), CENTRE);
  return RESTART;
}

/** Adds a run, whose length is a multiple of 32 bytes, unless the unit is too fine for it. */
function tryRun(series: usize, from: usize, to: usize, keepParts: bool): bool {
  const unit = load<f64>(series, UNIT);
  const rounder = unit * 6755399441055744; // 1.5 * 2^52: adding it rounds to whole units
  const plain = f64x2.splat(rounder);
  const centred = f64x2.splat(rounder - load<f64>(series, CENTRE));
  const half = f64x2.splat(0.5);
  let hBits = i64x2.splat(0);
  let hSquares = hBits;
  let lSum = hBits;
  let restA = hBits;
  let restB = hBits;
  for (let at = from, out = series + PARTS; at < to; at += 32, out += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const roundedA = f64x2.add(a, centred);
    const roundedB = f64x2.add(b, centred);
    const hA = f64x2.sub(roundedA, plain);
    const hB = f64x2.sub(roundedB, plain);
    const lA = f64x2.sub(a, f64x2.sub(roundedA, centred));
    const lB = f64x2.sub(b, f64x2.sub(roundedB, centred));
    if (keepParts) {
      v128.store(out, hA);
      v128.store(out, lA, 16);
      v128.store(out, hB, 32);
      v128.store(out, lB, 48);
    }
    hBits = i64x2.add(hBits, i64x2.add(roundedA, roundedB));
    hSquares = f64x2.add(hSquares, f64x2.add(f64x2.mul(hA, hA), f64x2.mul(hB, hB)));
    lSum = f64x2.add(lSum, f64x2.add(lA, lB));
    restA = f64x2.add(restA, f64x2.mul(lA, f64x2.add(hA, f64x2.mul(lA, half))));
    restB = f64x2.add(restB, f64x2.mul(lB, f64x2.add(hB, f64x2.mul(lB, half))));
  }
  const squares = sumLanes(hSquares);
  if (!(squares < unit * unit * 9007199254740992)) return false;
  const bias = i64((to - from) >> 3) * reinterpret<i64>(rounder);
  const hSum = f64(i64x2.extract_lane(hBits, 0) + i64x2.extract_lane(hBits, 1) - bias) * unit;
  v128.store(series, add(v128.load(series, SUM), twoSum(hSum, sumLanes(lSum))), SUM);
  v128.store(series, add(v128.load(series, SQUARES), twoSum(squares, 2 * sumLanes(f64x2.add(restA, restB)))), SQUARES);
  return true;
}

/** Adds a run of values. After RESTART the centre has moved, and the caller clears the sums and starts over. */
export function addRun(series: usize, from: usize, to: usize, keepParts: bool): i32 {
  if (load<f64>(series, UNIT) === 0) {
    let sum: f64 = 0;
    for (let at = from; at < to; at += 8) sum += load<f64>(at);
    store<f64>(series, sum / f64((to - from) >> 3), CENTRE);
    if (coarsen(series, from, to) === ABORT) return ABORT;
  }
  // Pad the last vectors with copies of the centre, which add nothing to the sums.
  let end = to;
  for (; end & 31; end += 8) store<f64>(end, load<f64>(series, CENTRE));
  while (!tryRun(series, from, end, keepParts)) {
    const status = coarsen(series, from, to);
    if (status !== CONTINUE) return status;
  }
  return CONTINUE;
}
