import { ExactColumn } from '../../exact/exact-column.js';
import { toDouble } from '../../exact/round.js';
import { shortInterpolation } from '../../exact/short-sum.js';
import { add, fromDouble, HALF, subtract, ZERO } from '../../exact/value.js';
import { weightToDouble } from '../../exact/weight.js';
import { BLOCK } from '../../wasm/layout.js';
import { countUpTo } from '../block-search.js';
import type { CollectedValues } from '../collected-values.js';
import { StatisticsError } from '../error.js';
import { interpolate, ratioToExact } from '../position.js';

const ends = /* @__PURE__ */ new Float64Array(2);

/** A block at a time, so that V8 optimises the whole function and not just its loop, which halves the time. */
function widenEnds(doubles: Float64Array, from: number, to: number): void {
  let least = ends[0];
  let most = ends[1];
  for (let i = from; i < to; i++) {
    const x = doubles[i];
    if (x < least) least = x;
    if (x > most) most = x;
  }
  ends[0] = least;
  ends[1] = most;
}

/** The least and the greatest of a sample's nearest doubles, which are the nearest to its extremes. */
export function extentOf({ values: { doubles }, count }: CollectedValues): [number, number] {
  ends[0] = Infinity;
  ends[1] = -Infinity;
  for (let from = 0; from < count; from += BLOCK) widenEnds(doubles, from, Math.min(from + BLOCK, count));
  return [ends[0] + 0, ends[1] + 0];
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
export function binCounts(collected: CollectedValues, edgeList: readonly number[]): number[] {
  const { count, weights } = collected;
  const { doubles } = collected.values;
  const edges = Float64Array.from(edgeList);
  const bins = edges.length - 1;
  const low = edges[0];
  const high = edges[bins];
  const density = bins / (high - low);
  const counts = new Float64Array(bins);
  const totals = weights && new ExactColumn();
  for (let i = 0; i < count; i++) {
    const x = doubles[i];
    if (!(x >= low && x <= high)) continue;
    // Equal bins make this guess right, but for a value at an edge.
    let bin = Math.min(((x - low) * density) | 0, bins - 1);
    if (!(x >= edges[bin] && x < edges[bin + 1])) bin = countUpTo(edges, 1, bins - 1, x);
    if (totals) totals.addWeight(bin, collected.weightAt(i));
    else counts[bin]++;
  }
  return Array.from(counts, (total, bin) => (totals ? weightToDouble(totals.at(bin)) : total));
}
