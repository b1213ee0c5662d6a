import { selectItems } from './items.js';

/** Up to this many doubles are sorted by counting, for each, how many go before it, which takes no branch. */
const MAX_COUNTING_LENGTH = 12;

const countingBuffer = /* @__PURE__ */ new Float64Array(MAX_COUNTING_LENGTH);

/** The twelve values are held in registers, which takes a third of the time of an inner loop. */
function sortByCounting(values: Float64Array, from: number, to: number): void {
  const sorted = countingBuffer;
  for (let i = 0; i < MAX_COUNTING_LENGTH; i++) sorted[i] = from + i < to ? values[from + i] : Infinity;
  const a = sorted[0];
  const b = sorted[1];
  const c = sorted[2];
  const d = sorted[3];
  const e = sorted[4];
  const f = sorted[5];
  const g = sorted[6];
  const h = sorted[7];
  const j = sorted[8];
  const k = sorted[9];
  const l = sorted[10];
  const m = sorted[11];
  let filled = 0;
  for (let i = from; i < to; i++) {
    const x = values[i];
    const firstHalf = +(a < x) + +(b < x) + +(c < x) + +(d < x) + +(e < x) + +(f < x);
    const position = (firstHalf + +(g < x) + +(h < x) + +(j < x) + +(k < x) + +(l < x) + +(m < x)) | 0;
    sorted[position] = x;
    filled |= 1 << position;
  }
  // Equal values all land in one position, so each unfilled position repeats the last filled one before it.
  for (let i = 0; i < to - from; i++) values[from + i] = sorted[31 - Math.clz32(filled & ((2 << i) - 1))];
}

/** Moves what is below the pivot to the front, with no branch to mispredict, and returns where that ends. */
function partition(values: Float64Array, from: number, to: number, pivot: number): number {
  let split = from;
  for (let i = from; i < to; i++) {
    const x = values[i];
    values[i] = values[split];
    values[split] = x;
    split = (split + +(x < pivot)) | 0;
  }
  return split;
}

/** As `partition`, for a range whose least value is the pivot: it moves the values equal to the pivot. */
function partitionEqual(values: Float64Array, from: number, to: number, pivot: number): number {
  let split = from;
  for (let i = from; i < to; i++) {
    const x = values[i];
    values[i] = values[split];
    values[split] = x;
    split = (split + +(x <= pivot)) | 0;
  }
  return split;
}

function medianOfThree(a: number, b: number, c: number): number {
  if (a < b === b < c) return b;
  return a < b === a < c ? c : a;
}

/**
 * Moves into their sorted positions the doubles at the ascending `ranks[firstRank..last)`, which are all in
 * `[start, to)`. Returns false if the pivots were so poor that `depth` levels were not enough.
 */
function selectRanks(
  values: Float64Array,
  start: number,
  to: number,
  ranks: readonly number[],
  firstRank: number,
  last: number,
  depth: number,
): boolean {
  let from = start;
  let first = firstRank;
  for (let levels = depth; first < last; levels--) {
    if (to - from <= MAX_COUNTING_LENGTH) {
      sortByCounting(values, from, to);
      break;
    }
    if (levels === 0) return false;
    const quarter = (to - from) >> 2;
    const pivot = medianOfThree(values[from + quarter], values[from + 2 * quarter], values[to - quarter]);
    const below = partition(values, from, to, pivot);
    const split = below > from ? below : partitionEqual(values, from, to, pivot);
    let next = first;
    while (next < last && ranks[next] < split) next++;
    if (below > from && !selectRanks(values, from, split, ranks, first, next, levels - 1)) return false;
    from = split;
    first = next;
  }
  return true;
}

/** Moves into their sorted positions the doubles at the ascending `ranks`. The `count` values must hold no NaN. */
export function quickselect(values: Float64Array, count: number, ranks: readonly number[]): void {
  if (selectRanks(values, 0, count, ranks, 0, ranks.length, 3 * (32 - Math.clz32(count)))) return;
  // Input that defeats the pivots falls back on the selection that is linear in the worst case.
  const found = selectItems(count, ranks, (i, j) => values[i] - values[j]).map((index) => values[index]);
  for (const [i, rank] of ranks.entries()) values[rank] = found[i];
}
