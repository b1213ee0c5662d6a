// Sorts byte strings seven bytes at a time. A key is those bytes, then how many the string had left, up to 8, which
// puts a prefix before its extensions even where they go on with NUL.
import { sortRange } from './radix';
import { indexBase, indexOf } from './slots';

let starts: usize = 0;
let flip: u64 = 0;

/** String i lies between the addresses in the 32-bit words i and i + 1 at `startsAt`. */
export function setText(startsAt: usize, descending: bool): void {
  starts = startsAt;
  flip = descending ? u64.MAX_VALUE : 0;
}

function loadKeys(from: usize, to: usize, depth: u32): void {
  const base = indexBase;
  const table = starts;
  const flips = flip;
  for (let at = from; at < to; at += 8) {
    const entry = table + load<u32>(indexOf(at, base)) * 4;
    const start = load<u32>(entry) + depth;
    const left = min<u32>(load<u32>(entry, 4) - start, 8);
    const kept = ~(u64.MAX_VALUE >> (min<u32>(left, 7) * 8));
    const bytes = i8x16.swizzle(v128.load64_zero(start), i8x16(7, 6, 5, 4, 3, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    store<u64>(at, ((i64x2.extract_lane(bytes, 0) & kept) | left) ^ flips);
  }
}

/**
 * Sorts strings that share their first `depth` bytes. Afterwards two neighbours have the same key exactly when they
 * are the same string. The caller limits the strings' length, and so the depth of recursion.
 */
export function sortText(from: usize, to: usize, depth: u32): void {
  loadKeys(from, to, depth);
  sortRange(from, to);
  for (let start = from, at = from; start < to; start = at) {
    const key = load<u64>(start);
    do at += 8;
    while (at < to && load<u64>(at) === key);
    if (at - start > 8 && u8(key ^ flip) === 8) {
      sortText(start, at, depth + 7);
    } else {
      for (let same = start; same < at; same += 8) store<u64>(same, start);
    }
  }
}
