import { stage } from '../../input/stage.js';
import { borrowScratch, type Scratch } from '../scratch.js';
import { BandSelect } from '../select/band.js';
import { quickselect } from '../select/quickselect.js';
import { selectByRadix } from '../select/radix.js';
import { BAND_LENGTH, MAX_BANDS, MAX_QUICKSELECT_RANKS, MIN_RADIX_SELECT_LENGTH } from './thresholds.js';

function selectByBands(
  values: Float64Array,
  count: number,
  ranks: readonly number[],
  scratch: Scratch,
): number[] | undefined {
  const bands = new BandSelect(values, count, scratch);
  const clusters: number[][] = [];
  for (const rank of ranks) {
    const last = clusters.at(-1);
    if (last && rank - last[0] <= bands.reach) last.push(rank);
    else if (clusters.push([rank]) > MAX_BANDS) return undefined;
  }
  return bands.select(clusters);
}

function selectAscending(values: Float64Array, count: number, ranks: readonly number[], scratch: Scratch): number[] {
  const banded = count >= BAND_LENGTH && selectByBands(values, count, ranks, scratch);
  const byRadix = count >= BAND_LENGTH || (count >= MIN_RADIX_SELECT_LENGTH && ranks.length > MAX_QUICKSELECT_RANKS);
  const found = banded || (byRadix && selectByRadix(values, count, ranks));
  if (found) return found;
  const copy = scratch.doubles(count);
  stage(values, 0, count, copy, 0);
  quickselect(copy, count, ranks);
  const selected = new Array<number>(ranks.length);
  for (let i = 0; i < ranks.length; i++) selected[i] = copy[ranks[i]];
  return selected;
}

/**
 * The values at `ranks`, from 0, in the sorted order of the first `count` doubles, which hold no NaN and are left as
 * they are. 0 and -0 may be returned for each other.
 */
export function selectNumbers(
  values: Float64Array,
  count: number,
  ranks: readonly number[],
  scratch?: Scratch,
): number[] {
  const work = scratch ?? borrowScratch(count);
  let ascending = true;
  for (let i = 1; i < ranks.length; i++) ascending &&= ranks[i - 1] <= ranks[i];
  const wanted = ascending ? ranks : Array.from(Float64Array.from(ranks).sort());
  const found = selectAscending(values, count, wanted, work);
  if (!scratch) work.release();
  if (ascending) return found;
  const byRank = new Map(wanted.map((rank, i) => [rank, found[i]]));
  return ranks.map((rank) => byRank.get(rank) as number);
}
