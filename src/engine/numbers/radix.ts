import { BLOCK, BUCKET_ENDS, KEYS, MAX_RUNS, STAGE } from '../../wasm/layout.js';
import { MAX_IN_CACHE, MAX_STAGED_LENGTH } from '../plan/thresholds.js';
import { reserveSortMemory, type SortSpace } from './kernel.js';

/** The range of the bins is set from a sample of this many groups of 8 consecutive keys. */
const SAMPLE_GROUPS = 128;

/** Keys for the radix kernel, which it reads in blocks and may read twice. */
export interface KeySource {
  readonly count: number;
  /** Copies raw keys to the 64-bit slot `at` onwards. False if one is not a number. */
  loadKeys(space: SortSpace, from: number, count: number, at: number): boolean;
  /** Copies the indices that the keys carry, if they carry any, to the 32-bit word `at` onwards. */
  loadIndices?(space: SortSpace, from: number, count: number, at: number): void;
}

function load(space: SortSpace, source: KeySource, from: number, count: number, address: number): boolean {
  if (!source.loadKeys(space, from, count, address / 8)) return false;
  space.kernel.encode(address, address + count * 8);
  return true;
}

/**
 * Loads the keys and sorts them without buckets. Returns false if a key is not a number, and undefined if the keys need
 * buckets: they do not fit in the cache and are not in a few runs.
 */
function sortInPlace(space: SortSpace, source: KeySource, indices: number): boolean | undefined {
  const { kernel } = space;
  const { count } = source;
  for (let from = 0; from < count; from += BLOCK) {
    const length = Math.min(BLOCK, count - from);
    if (!load(space, source, from, length, KEYS + from * 8)) return false;
    source.loadIndices?.(space, from, length, indices + from);
    if (from === 0 && count > MAX_IN_CACHE && kernel.findRuns(length) > MAX_RUNS) return undefined;
  }
  const runs = kernel.findRuns(count);
  if (runs <= MAX_RUNS) kernel.mergeRuns(0, runs);
  else if (count <= MAX_IN_CACHE) kernel.sortRange(KEYS, KEYS + count * 8);
  else return undefined;
  return true;
}

function sortInBuckets(space: SortSpace, source: KeySource, indices: number, ranks?: readonly number[]): boolean {
  const { kernel } = space;
  const { count } = source;
  for (let group = 0; group < SAMPLE_GROUPS; group++) {
    const from = Math.floor((group * (count - 8)) / (SAMPLE_GROUPS - 1));
    if (!load(space, source, from, 8, STAGE + group * 64)) return false;
  }
  kernel.planBins(SAMPLE_GROUPS * 8);
  // Keeping the keys in scratch memory between the two passes means that they are read and encoded only once.
  const kept = count <= MAX_STAGED_LENGTH;
  const addressOf = (from: number): number => (kept ? KEYS + (count + from) * 8 : STAGE);
  for (let from = 0; from < count; from += BLOCK) {
    const length = Math.min(BLOCK, count - from);
    if (!load(space, source, from, length, addressOf(from))) return false;
    kernel.countBins(addressOf(from), length);
  }
  const buckets = kernel.formBuckets(count);
  for (let from = 0; from < count; from += BLOCK) {
    const length = Math.min(BLOCK, count - from);
    if (!kept && !load(space, source, from, length, STAGE)) return false;
    source.loadIndices?.(space, from, length, indices + (addressOf(from) - KEYS) / 8);
    kernel.fillBuckets(addressOf(from), length);
  }
  for (let bucket = 0, start = 0, next = 0; bucket < buckets; bucket++) {
    const end = space.u32[BUCKET_ENDS / 4 + bucket];
    if (!ranks || ranks[next] < end) kernel.sortRange(KEYS + start * 8, KEYS + end * 8);
    while (ranks && ranks[next] < end) next++;
    start = end;
  }
  return true;
}

/**
 * Leaves the encoded keys sorted at KEYS, and returns the offset in `u32` of their indices; or -1 if a key is not a
 * number or memory cannot grow. Given ascending `ranks`, only the keys at those positions are sure to be right.
 */
export function radixSort(space: SortSpace, source: KeySource, ranks?: readonly number[]): number {
  const indices = reserveSortMemory(space, source.count, source.loadIndices !== undefined);
  if (indices < 0) return -1;
  return (sortInPlace(space, source, indices) ?? sortInBuckets(space, source, indices, ranks)) ? indices : -1;
}
