// Sorts byte strings seven bytes at a time. A key is those bytes followed by the string's remaining length, capped at
// 8. That puts a prefix before any longer string, even one that continues with NUL bytes.
import { sortRange } from './radix';
import { indexAddressOf, indexBase } from './slots';

let starts: usize = 0;
let flip: u64 = 0;

/** String i lies between the addresses in the 32-bit words i and i + 1 at `startsAt`. */
export function setText(startsAt: usize, descending: bool): void {
  starts = startsAt;
  flip = descending ? u64.MAX_VALUE : 0;
}

function keyOf(table: usize, item: u32, depth: u32): u64 {
  const entry = table + item * 4;
  const start = load<u32>(entry) + depth;
  const left = min<u32>(load<u32>(entry, 4) - start, 8);
  const kept = ~(u64.MAX_VALUE >> (min<u32>(left, 7) * 8));
  const bytes = i8x16.swizzle(v128.load64_zero(start), i8x16(7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  return (i64x2.extract_lane(bytes, 0) & kept) | left;
}

/** Writes the first keys of `count` strings, from string `first` on, as raw unsigned integers. */
export function firstKeys(first: u32, count: u32, to: usize): void {
  const table = starts;
  for (let i: u32 = 0; i < count; i++) store<u64>(to + i * 8, keyOf(table, first + i, 0));
}

/**
 * Finishes the groups of equal keys that start before `limit`, in a range that is sorted by its keys at `depth`, and
 * returns where it stopped. Afterwards two neighbours have the same key exactly when they are the same string. The
 * caller limits the strings' length, and so the depth of recursion.
 */
export function finishText(from: usize, limit: usize, to: usize, depth: u32): usize {
  const base = indexBase;
  const table = starts;
  const flips = flip;
  let start = from;
  for (let end = from; start < limit; start = end) {
    const key = load<u64>(start);
    do end += 8;
    while (end < to && load<u64>(end) === key);
    if (end - start > 8 && u8(key ^ flips) === 8) {
      for (let at = start; at < end; at += 8) {
        store<u64>(at, keyOf(table, load<u32>(indexAddressOf(at, base)), depth + 7) ^ flips);
      }
      sortRange(start, end);
      finishText(start, end, end, depth + 7);
    } else {
      for (let at = start; at < end; at += 8) store<u64>(at, start);
    }
  }
  return start;
}
