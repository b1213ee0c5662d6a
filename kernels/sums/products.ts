// Products are exact 106-bit integers, kept as three words whose weights are 26 bits apart, in a table with a bucket
// for each exponent and sign. Nothing is shifted until a bucket is emptied, so a wide range of exponents costs nothing.
import { deposit, scaleOf, significandOf } from './limbs';

const BUCKET_BYTES: u32 = 32;
const LOW_BITS: u64 = (1 << 26) - 1;

/** Moves a bucket into its total. The slot is twice the sum of the factors' scales, plus 1 for negative products. */
function spill(total: usize, table: usize, slot: u32): void {
  const bucket = table + slot * BUCKET_BYTES;
  for (let word: u32 = 0; word < 3; word++) {
    const value = load<u64>(bucket + word * 8);
    if (value) deposit(total, value, bool(slot & 1), (slot >> 1) - 2 + word * 26);
    store<u64>(bucket + word * 8, 0);
  }
}

/** Empties the buckets for factors whose scales lie between `low` and `high`. */
export function drain(total: usize, table: usize, low: u32, high: u32): void {
  for (let slot = low * 4; slot <= high * 4 + 1; slot++) spill(total, table, slot);
}

export function addSquares(total: usize, table: usize, from: usize, to: usize): void {
  for (let at = from; at < to; at += 8) {
    const bits = load<u64>(at);
    const significand = significandOf(bits);
    const high = significand >> 26;
    const low = significand & LOW_BITS;
    const slot = scaleOf(bits) << 2;
    const bucket = table + slot * BUCKET_BYTES;
    const first = load<u64>(bucket) + low * low;
    const second = load<u64>(bucket, 8) + 2 * high * low;
    const third = load<u64>(bucket, 16) + high * high;
    store<u64>(bucket, first);
    store<u64>(bucket, second, 8);
    store<u64>(bucket, third, 16);
    // Each term is under 2^54, so a word is emptied long before it could wrap.
    if (i64(first | second | third) < 0) spill(total, table, slot);
  }
}

export function addProducts(total: usize, table: usize, from: usize, to: usize, otherOffset: usize): void {
  for (let at = from; at < to; at += 8) {
    const x = load<u64>(at);
    const y = load<u64>(at + otherOffset);
    const xHigh = significandOf(x) >> 26;
    const yHigh = significandOf(y) >> 26;
    const xLow = x & LOW_BITS;
    const yLow = y & LOW_BITS;
    const slot = ((scaleOf(x) + scaleOf(y)) << 1) | u32((x ^ y) >> 63);
    const bucket = table + slot * BUCKET_BYTES;
    const first = load<u64>(bucket) + xLow * yLow;
    const second = load<u64>(bucket, 8) + xHigh * yLow + xLow * yHigh;
    const third = load<u64>(bucket, 16) + xHigh * yHigh;
    store<u64>(bucket, first);
    store<u64>(bucket, second, 8);
    store<u64>(bucket, third, 16);
    if (i64(first | second | third) < 0) spill(total, table, slot);
  }
}
