// A cache from the bytes of a cell to the number of its label: a hash table with open addressing, which the caller
// keeps at most half full. A slot holds the first 16 bytes, the length plus 1, the number, and the address of the other
// bytes.
import { MASKS, TOUCHED } from './tables';

const SLOT: u32 = 32;
const LENGTH: usize = 16;
const NUMBER: usize = 20;
const REST: usize = 24;

/** A larger table does not fit in the second-level cache, so its slots are prefetched. */
const CACHED_BYTES: u32 = 1 << 18;

/** Up to 16 bytes at an address, padded with zeros. */
function bytesAt(at: usize, length: u32): v128 {
  return v128.and(v128.load(at), v128.load(16 - min<u32>(length, 16), MASKS));
}

function mix(hash: u64, bytes: v128, seed: u64): u64 {
  const first = (hash ^ u64(i64x2.extract_lane(bytes, 0))) * seed;
  return (rotl(first, 32) ^ u64(i64x2.extract_lane(bytes, 1))) * seed;
}

/** The offset of a cell's first slot, before it is masked. */
function hashOf(start: usize, length: u32, seed: u64): u32 {
  let hash = inline.always(mix(length, inline.always(bytesAt(start, length)), seed));
  for (let i: u32 = 16; i < length; i += 16)
    hash = inline.always(mix(rotl(hash, 32), inline.always(bytesAt(start + i, length - i)), seed));
  return u32(((hash ^ (hash >> 32)) * seed) >> 40) * SLOT;
}

function restMatches(rest: usize, start: usize, length: u32): bool {
  for (let i: u32 = 16; i < length; i += 16) {
    const difference = v128.xor(v128.load(rest + i - 16), inline.always(bytesAt(start + i, length - i)));
    if (v128.any_true(difference)) return false;
  }
  return true;
}

/** The slot that holds a cell's bytes, or else the free slot where they belong. */
function slotOf(table: usize, size: u32, hash: u32, start: usize, length: u32): usize {
  const head = inline.always(bytesAt(start, length));
  let at = hash & (size - 1);
  for (; ; at = (at + SLOT) & (size - 1)) {
    const stored = load<u32>(table + at, LENGTH);
    if (stored === 0) break;
    if (stored !== length + 1 || v128.any_true(v128.xor(v128.load(table + at), head))) continue;
    if (length <= 16 || restMatches(load<u32>(table + at, REST), start, length)) break;
  }
  return table + at;
}

/** An odd 64-bit hash multiplier, derived from the seed. */
function multiplierOf(seed: u32): u64 {
  return ((u64(0x9e3779b9) << 32) | 0x7f4a7c15) + (u64(seed) << 8);
}

/**
 * Stores the label number of each of `count` cells, whose bounds are `stride` bytes apart. Cells that are not in the
 * table of `size` bytes, or that contain escapes, are misses: it lists their rows at `misses`, and returns how many.
 */
export function findLabels(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  table: usize,
  size: u32,
  seed: u32,
  numbers: usize,
  misses: usize,
): u32 {
  const multiplier = multiplierOf(seed);
  for (let row: u32 = 0, at = bounds; row < count; row++, at += stride) {
    const length = max(load<i32>(at, 4) - load<i32>(at), 0);
    store<u32>(numbers + row * 4, inline.always(hashOf(bytes + load<u32>(at), length, multiplier)));
  }
  let touched: u32 = 0;
  for (let row: u32 = 0; size > CACHED_BYTES && row < count; row++)
    touched |= load<u32>(table + (load<u32>(numbers + row * 4) & (size - 1)));
  store<u32>(TOUCHED, touched);
  let missed: u32 = 0;
  for (let row: u32 = 0, at = bounds; row < count; row++, at += stride) {
    const length = load<i32>(at, 4) - load<i32>(at);
    const hash = load<u32>(numbers + row * 4);
    const slot = inline.always(slotOf(table, size, hash, bytes + load<u32>(at), max(length, 0)));
    store<u32>(numbers + row * 4, load<u32>(slot, NUMBER));
    if (length < 0 || load<u32>(slot, LENGTH) === 0) store<u32>(misses + missed++ * 4, row);
  }
  return missed;
}

/**
 * Inserts the cells of the `count` rows listed at `rows`, with their numbers, and returns how many did not fit. The
 * table is followed by two counters, the slots in use and the overflow bytes in use, and then by an overflow area of
 * `restSize` bytes for cells longer than 16 bytes.
 */
export function rememberLabels(
  bytes: usize,
  bounds: usize,
  stride: u32,
  count: u32,
  table: usize,
  size: u32,
  seed: u32,
  numbers: usize,
  rows: usize,
  restSize: u32,
): u32 {
  const multiplier = multiplierOf(seed);
  const used = table + size;
  let rejected: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const row = load<u32>(rows + i * 4);
    const start = bytes + load<u32>(bounds + row * stride);
    const length = load<i32>(bounds + row * stride, 4) - load<i32>(bounds + row * stride);
    if (length < 0) continue;
    const slot = slotOf(table, size, hashOf(start, length, multiplier), start, length);
    if (load<u32>(slot, LENGTH) !== 0) continue;
    const restLength = u32(max(length - 1, 0)) & ~15;
    if (load<u32>(used) * 2 * SLOT >= size || load<u32>(used, 4) + restLength > restSize) {
      rejected++;
      continue;
    }
    const rest = used + 16 + load<u32>(used, 4);
    for (let j = 16; j < length; j += 16) v128.store(rest + j - 16, bytesAt(start + j, length - j));
    v128.store(slot, bytesAt(start, length));
    store<u32>(slot, length + 1, LENGTH);
    store<u32>(slot, load<u32>(numbers + row * 4), NUMBER);
    store<u32>(slot, rest, REST);
    store<u32>(used, load<u32>(used) + 1);
    store<u32>(used, load<u32>(used, 4) + restLength, 4);
  }
  return rejected;
}
