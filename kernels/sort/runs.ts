// Input that is a few sorted runs is merged, which is faster than a radix pass if the runs barely overlap.
import { KEYS, MAX_RUNS, RUN_ENDS } from '../../src/wasm/layout';
import { indexAddressOf, indexBase, move, moveAll, scratch } from './slots';

function reverse(from: usize, to: usize): void {
  const base = indexBase;
  for (let left = from, right = to - 8; left < right; left += 8, right -= 8) {
    const key = load<u64>(left);
    const index = base ? load<u32>(indexAddressOf(left, base)) : 0;
    move(left, right, load<u64>(right), base);
    store<u64>(right, key);
    if (base) store<u32>(indexAddressOf(right, base), index);
  }
}

/** Counts the runs in the first `count` keys, and reverses strictly descending ones. It stops past MAX_RUNS. */
export function findRuns(count: u32): u32 {
  const to: usize = KEYS + count * 8;
  let runs: u32 = 0;
  store<u32>(RUN_ENDS, KEYS);
  for (let start: usize = KEYS; start < to && runs <= u32(MAX_RUNS); ) {
    let at = start + 8;
    while (at < to && load<u64>(at) < load<u64>(at - 8)) at += 8;
    reverse(start, at);
    while (at < to && load<u64>(at) >= load<u64>(at - 8)) at += 8;
    store<u32>(++runs * 4, at, RUN_ENDS);
    start = at;
  }
  return runs;
}

/** Merges the runs from `first` to before `last` that `findRuns` found. The scratch space must hold all their keys. */
export function mergeRuns(first: u32, last: u32): void {
  if (last - first < 2) return;
  const half = (first + last) >> 1;
  mergeRuns(first, half);
  mergeRuns(half, last);
  const base = indexBase;
  const to: usize = load<u32>(last * 4, RUN_ENDS);
  let right: usize = load<u32>(half * 4, RUN_ENDS);
  let out: usize = load<u32>(first * 4, RUN_ENDS);
  while (out < right && load<u64>(out) <= load<u64>(right)) out += 8;
  let left = scratch;
  const leftEnd = left + right - out;
  moveAll(left, out, right - out);
  for (; left < leftEnd && right < to; out += 8) {
    if (load<u64>(right) < load<u64>(left)) {
      move(out, right, load<u64>(right), base);
      right += 8;
    } else {
      move(out, left, load<u64>(left), base);
      left += 8;
    }
  }
  moveAll(out, left, leftEnd - left);
}
