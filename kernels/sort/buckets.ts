// Splits an input too large for the cache into a few hundred buckets of similar size, whatever its distribution. The
// input is read twice: once to build a histogram of 65,536 bins, and once to move each key to its bin's bucket.
import { BIN_COUNTS, BUCKET_CURSORS, BUCKET_ENDS, KEYS, STAGE } from '../../src/wasm/layout';
import { indexBase, move } from './slots';

const BINS: u32 = 65536;

/** A bucket is closed before it passes 1/250 of the input, so there are at most 501. */
const TARGET_BUCKETS: u32 = 250;

let least: u64 = 0;
let shift: u64 = 0;

/** Spreads the bins over the range of the sample at STAGE. Keys outside that range go to the first or last bin. */
export function planBins(count: u32): void {
  let most: u64 = 0;
  least = u64.MAX_VALUE;
  for (let at: usize = STAGE; at < usize(STAGE + count * 8); at += 8) {
    const key = load<u64>(at);
    // Keys of all zeros or all ones encode NaN, and are far from the data.
    if (key + 1 < 2) continue;
    least = min(least, key);
    most = max(most, key);
  }
  shift = max<i64>(48 - i64(clz(most - least)), 0);
  memory.fill(BIN_COUNTS, 0, BINS * 4);
}

function binOf(key: u64, from: u64, bits: u64): usize {
  return usize(min<u64>((max(key, from) - from) >> bits, BINS - 1)) << 2;
}

export function countBins(start: usize, count: u32): void {
  const from = least;
  const bits = shift;
  for (let at = start; at < start + count * 8; at += 8) {
    const bin = binOf(load<u64>(at), from, bits);
    store<u32>(bin, load<u32>(bin, BIN_COUNTS) + 1, BIN_COUNTS);
  }
}

/** Gathers bins into buckets, leaves each bucket's end position at BUCKET_ENDS, and returns how many there are. */
export function formBuckets(count: u32): u32 {
  const targetSize = count / TARGET_BUCKETS + 1;
  let bucket: u32 = 0;
  let start: u32 = 0;
  let end: u32 = 0;
  store<u32>(BUCKET_CURSORS, KEYS);
  for (let bin: usize = 0; bin < BINS * 4; bin += 4) {
    const size = load<u32>(bin, BIN_COUNTS);
    if (size && end > start && end + size - start > targetSize) {
      store<u32>(bucket, end, BUCKET_ENDS);
      bucket += 4;
      store<u32>(bucket, KEYS + end * 8, BUCKET_CURSORS);
      start = end;
    }
    end += size;
    store<u32>(bin, bucket, BIN_COUNTS);
  }
  store<u32>(bucket, end, BUCKET_ENDS);
  return bucket / 4 + 1;
}

export function fillBuckets(start: usize, count: u32): void {
  const from = least;
  const bits = shift;
  const base = indexBase;
  for (let at = start; at < start + count * 8; at += 8) {
    const key = load<u64>(at);
    const bucket = load<u32>(binOf(key, from, bits), BIN_COUNTS);
    const target = load<u32>(bucket, BUCKET_CURSORS);
    store<u32>(bucket, target + 8, BUCKET_CURSORS);
    move(target, at, key, base);
  }
}
