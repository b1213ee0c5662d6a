import { DIGIT_COUNTS } from '../../src/wasm/layout';
import { indexAddressOf, indexBase, move, moveAll, scratch } from './slots';

/** Up to this many keys, insertion is quicker than clearing and summing counters. */
const INSERTION_KEYS: u32 = 24;

/** Two tables of 2^11 counters fit in the first-level cache. */
const DIGIT_BITS: u32 = 11;
const UPPER_COUNTS: usize = DIGIT_COUNTS + (4 << DIGIT_BITS);

/** Bits sorted in addition to log2(n), so that only about one in 32 uniformly distributed keys ties with another. */
const SPARE_BITS: u32 = 5;

function insertionSort(from: usize, to: usize): void {
  const base = indexBase;
  for (let next = from + 8; next < to; next += 8) {
    const key = load<u64>(next);
    if (key >= load<u64>(next - 8)) continue;
    const index = base ? load<u32>(indexAddressOf(next, base)) : 0;
    let at = next;
    do {
      move(at, at - 8, load<u64>(at - 8), base);
      at -= 8;
    } while (at > from && key < load<u64>(at - 8));
    store<u64>(at, key);
    if (base) store<u32>(indexAddressOf(at, base), index);
  }
}

/** Turns counts of bytes into the addresses where each digit's keys start. */
function accumulate(counts: usize, mask: u32, start: usize): void {
  let next = start;
  for (let at = counts; at <= counts + mask * 4; at += 4) {
    const bytes = load<u32>(at);
    store<u32>(at, next);
    next += bytes;
  }
}

function distribute(from: usize, to: usize, counts: usize, least: u64, shift: u64, mask: u32): void {
  const base = indexBase;
  for (let at = from; at < to; at += 8) {
    const key = load<u64>(at);
    const cursor = counts + ((u32((key - least) >> shift) & mask) << 2);
    const target = load<u32>(cursor);
    store<u32>(cursor, target + 8);
    move(target, at, key, base);
  }
}

/** Sorts by `bits` bits of `key - least`, from bit `shift` up, in one pass or two. */
function sortDigits(from: usize, to: usize, least: u64, shift: u64, bits: u32, twoPasses: bool): void {
  const lowBits = twoPasses ? bits >> 1 : 0;
  const lowMask: u32 = (1 << lowBits) - 1;
  const highMask: u32 = (1 << (bits - lowBits)) - 1;
  for (let at: usize = 0; at <= highMask * 4; at += 16) {
    v128.store(at, i32x4.splat(0), DIGIT_COUNTS);
    v128.store(at, i32x4.splat(0), UPPER_COUNTS);
  }
  for (let at = from; at < to; at += 8) {
    const digits = u32((load<u64>(at) - least) >> shift);
    const low = (digits & lowMask) << 2;
    const high = (digits >> lowBits) << 2;
    if (twoPasses) store<u32>(low, load<u32>(low, DIGIT_COUNTS) + 8, DIGIT_COUNTS);
    store<u32>(high, load<u32>(high, UPPER_COUNTS) + 8, UPPER_COUNTS);
  }
  if (twoPasses) {
    accumulate(DIGIT_COUNTS, lowMask, scratch);
    distribute(from, to, DIGIT_COUNTS, least, shift, lowMask);
  } else {
    moveAll(scratch, from, to - from);
  }
  accumulate(UPPER_COUNTS, highMask, from);
  distribute(scratch, scratch + to - from, UPPER_COUNTS, least, shift + lowBits, highMask);
}

/**
 * Sorts a range, using scratch space of the same size. It sorts by the leading bits that vary within the range, then
 * recurses on each group that shares them and is out of order. A level uses at least 10 bits, so the depth is at most
 * 7.
 */
export function sortRange(from: usize, to: usize): void {
  const count = u32(to - from) >> 3;
  if (count <= INSERTION_KEYS) {
    insertionSort(from, to);
    return;
  }
  const first = load<u64>(from);
  let least = first;
  let most = first;
  let varying: u64 = 0;
  for (let at = from + 8; at < to; at += 8) {
    const key = load<u64>(at);
    least = min(least, key);
    most = max(most, key);
    varying |= key ^ first;
  }
  if (!varying) return;

  const top = 64 - u32(clz(most - least));
  const width = top - u32(ctz(varying));
  const countBits = 32 - clz(count - 1);
  const bits = min(width, min(countBits + SPARE_BITS, 2 * DIGIT_BITS));
  const shift = u64(top - bits);
  sortDigits(from, to, least, shift, bits, bits > min(countBits, DIGIT_BITS));
  if (bits === width) return;

  for (let at = from + 8; at < to; at += 8) {
    if (load<u64>(at) >= load<u64>(at - 8)) continue;
    const group = (load<u64>(at) - least) >> shift;
    let start = at - 8;
    while (start > from && (load<u64>(start - 8) - least) >> shift === group) start -= 8;
    while (at + 8 < to && (load<u64>(at + 8) - least) >> shift === group) at += 8;
    sortRange(start, at + 8);
  }
}
