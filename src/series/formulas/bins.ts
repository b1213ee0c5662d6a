import { toDouble } from '../../exact/round.js';
import { shortInterpolation } from '../../exact/short-sum.js';
import { Tallies, weightToDouble } from '../../exact/tally.js';
import { add, fromDouble, HALF, subtract, ZERO } from '../../exact/value.js';
import { countUpTo } from '../columns.js';
import { StatisticsError } from '../error.js';
import { interpolate, ratioToExact } from '../position.js';
import type { Sample } from '../sample.js';

/** The least and the greatest of a sample's nearest doubles, which are the nearest to its extremes. */
export function extentOf({ values: { doubles }, count }: Sample): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    if (doubles[i] < least) least = doubles[i];
    if (doubles[i] > most) most = doubles[i];
  }
  return [least + 0, most + 0];
}

/** The edges of equal bins, each rounded once. A range of one value reaches a half either side of it. */
export function equalEdges([low, high]: readonly number[], bins: number): number[] {
  if (!Number.isFinite(low) || !Number.isFinite(high))
    throw new StatisticsError('histogram found an infinity; give a finite range');
  const pad = low === high ? HALF : ZERO;
  const edges: number[] = [];
  for (let i = 0; i <= bins; i++) {
    let edge = low === high ? NaN : shortInterpolation(low, high, i, bins);
    if (Number.isNaN(edge)) {
      edge = toDouble(
        interpolate(subtract(fromDouble(low), pad), add(fromDouble(high), pad), ratioToExact({ part: i, whole: bins })),
      );
    }
    if (edge === edges[i - 1])
      throw new StatisticsError(`histogram cannot fit ${bins} bins from ${low} to ${high}: two edges coincide`);
    edges.push(edge);
  }
  return edges;
}

/** The total weight between each two edges. A bin holds its left edge, and the last its right too. */
export function binCounts(sample: Sample, edgeList: readonly number[]): number[] {
  const { count, weights } = sample;
  const { doubles } = sample.values;
  const edges = Float64Array.from(edgeList);
  const bins = edges.length - 1;
  const low = edges[0];
  const high = edges[bins];
  const density = bins / (high - low);
  const counts = new Float64Array(bins);
  const tallies = weights && new Tallies();
  for (let i = 0; i < count; i++) {
    const x = doubles[i];
    if (!(x >= low && x <= high)) continue;
    // Equal bins make this guess right, but for a value at an edge.
    let bin = Math.min(((x - low) * density) | 0, bins - 1);
    if (!(x >= edges[bin] && x < edges[bin + 1])) bin = countUpTo(edges, 1, bins - 1, x);
    if (tallies) tallies.add(bin, sample.weightAt(i));
    else counts[bin]++;
  }
  return Array.from(counts, (total, bin) => (tallies ? weightToDouble(tallies.total(bin)) : total));
}
