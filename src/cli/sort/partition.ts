import { bytesOf, copyBytes } from '../scan/buffers.js';
import { type SortSettings, sortEntries } from './sort-entries.js';

/** The entries of all runs within some range of keys, in memory that threads share. */
export interface Partition extends SortSettings {
  readonly bytes: Uint8Array;
  /** The start and the end of each run's parts, in the order of the runs. */
  readonly bounds: Int32Array;
}

/**
 * Overwrites a partition with its merged entries, and returns their length. It fits in the cache, where sorting it
 * afresh is quicker than merging by comparisons.
 */
export function mergePartition({ bytes, bounds, ...settings }: Partition): number {
  const parts = Array.from({ length: bounds.length / 2 }, (_, i) => bytes.subarray(bounds[2 * i], bounds[2 * i + 1]));
  const merged = sortEntries(parts, settings);
  return copyBytes(merged, 0, merged.length, bytesOf(bytes), 0);
}
