// Maps 64-bit values to unsigned keys in the wanted order, and back. A range of odd length is overrun by one key.
import { DOUBLES, SIGNED, UNSIGNED } from '../../src/wasm/layout';

let encoding: i32 = DOUBLES;
let flip: i64 = 0;
let missingKey: i64 = 0;
let lossy = false;

export function setEncoding(kind: i32, descending: bool, missingFirst: bool): void {
  encoding = kind;
  flip = (descending ? -1 : 0) ^ (kind === UNSIGNED ? 0 : i64.MIN_VALUE);
  missingKey = missingFirst ? 0 : -1;
  lossy = false;
}

/** Whether a NaN, or a -0 that ties with 0, was encoded: decoding does not bring those back. */
export function wasLossy(): bool {
  return lossy;
}

/** Inverts the other 63 bits of a negative double, since those order in reverse. This function is its own inverse. */
function flipNegatives(bits: v128): v128 {
  return v128.xor(bits, i64x2.shr_u(i64x2.lt_s(bits, i64x2.splat(0)), 1));
}

export function encode(from: usize, to: usize): void {
  const flips = i64x2.splat(flip);
  if (encoding >= SIGNED) {
    for (let at = from; at < to; at += 16) v128.store(at, v128.xor(v128.load(at), flips));
    return;
  }
  if ((to - from) & 8) store<f64>(to, 0);
  // Adding 0 turns -0 into 0; adding -0 changes nothing.
  const zero = i64x2.splat(encoding === DOUBLES ? 0 : i64.MIN_VALUE);
  const missingKeys = i64x2.splat(missingKey);
  let changed = i64x2.splat(0);
  for (let at = from; at < to; at += 16) {
    const raw = v128.load(at);
    const value = f64x2.add(raw, zero);
    const missing = f64x2.ne(raw, raw);
    changed = v128.or(changed, v128.or(missing, v128.xor(raw, value)));
    v128.store(at, v128.bitselect(missingKeys, v128.xor(flipNegatives(value), flips), missing));
  }
  if (v128.any_true(changed)) lossy = true;
}

export function decode(from: usize, to: usize): void {
  const flips = i64x2.splat(flip);
  const doubles = encoding < SIGNED;
  for (let at = from; at < to; at += 16) {
    const bits = v128.xor(v128.load(at), flips);
    v128.store(at, doubles ? flipNegatives(bits) : bits);
  }
}
