import { binary } from '../../wasm/generated/sort.js';
import { KEYS, STAGE } from '../../wasm/layout.js';
import { Pool, reserve, type Workspace } from '../../wasm/pool.js';

/** The exports of kernels/sort.ts. Ranges are byte addresses, and flags are 0 or 1. */
interface SortKernel {
  arrange(scratch: number, indexBase: number): void;
  setEncoding(encoding: number, descending: number, missingFirst: number): void;
  encode(from: number, to: number): void;
  decode(from: number, to: number): void;
  wasLossy(): number;
  sortRange(from: number, to: number): void;
  findRuns(count: number): number;
  mergeRuns(first: number, last: number): void;
  planBins(count: number): void;
  countBins(from: number, count: number): void;
  formBuckets(count: number): number;
  fillBuckets(from: number, count: number): void;
  setText(starts: number, descending: number): void;
  firstKeys(first: number, count: number, to: number): void;
  finishText(from: number, limit: number, to: number, depth: number): number;
}

export type SortSpace = Workspace<SortKernel>;

export const sortPool: Pool<SortKernel> = /* @__PURE__ */ new Pool<SortKernel>(binary);

/**
 * Reserves memory for `count` keys, as many scratch keys and, if `indexed`, an index for each. Returns the offset in
 * `u32` of the first key's index, or -1 if memory cannot grow. Pages cost nothing until they are touched.
 */
export function reserveSortMemory(space: SortSpace, count: number, indexed: boolean): number {
  const keysEnd = KEYS + (2 * count + 2) * 8;
  if (!reserve(space, indexed ? keysEnd + (keysEnd - STAGE) / 2 : keysEnd)) return -1;
  const indexBase = keysEnd - STAGE / 2;
  space.kernel.arrange(KEYS + count * 8, indexed ? indexBase : 0);
  return (indexBase + KEYS / 2) / 4;
}
