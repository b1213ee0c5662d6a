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

const extent = /* @__PURE__ */ new Float64Array(2);

/** Called once per block, so that V8 optimises the whole function and not just its loop, which halves the time. */
function widenExtent(doubles: Float64Array, from: number, to: number): void {
  let min = extent[0];
  let max = extent[1];
  for (let i = from; i < to; i++) {
    const x = doubles[i];
    if (x < min) min = x;
    if (x > max) max = x;
  }
  extent[0] = min;
  extent[1] = max;
}

/** The minimum and maximum, as doubles. Rounding keeps order, so they are the doubles nearest to the exact extremes. */
export function extentOf({ values: { doubles }, count }: CollectedValues): [number, number] {
  extent[0] = Infinity;
  extent[1] = -Infinity;
  for (let from = 0; from < count; from += BLOCK) widenExtent(doubles, from, Math.min(from + BLOCK, count));
  return [extent[0] + 0, extent[1] + 0];
}

/** The edges of equal bins, each rounded once. If `low` equals `high`, the range is widened by 0.5 on each side. */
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

/** The total weight in each bin. A bin includes its left edge, and the last bin also its right edge. */
export function binCounts(collected: CollectedValues, edgeList: readonly number[]): number[] {
  const { count, weights } = collected;
  const { doubles } = collected.values;
  const edges = Float64Array.from(edgeList);
  const bins = edges.length - 1;
  const low = edges[0];
  const high = edges[bins];
  const binsPerUnit = bins / (high - low);
  const counts = new Float64Array(bins);
  const totals = weights && new ExactColumn();
  for (let i = 0; i < count; i++) {
    const x = doubles[i];
    if (!(x >= low && x <= high)) continue;
    // With equal bins this guess is right, except for a value at an edge.
    let bin = Math.min(((x - low) * binsPerUnit) | 0, bins - 1);
    if (!(x >= edges[bin] && x < edges[bin + 1])) bin = countUpTo(edges, 1, bins - 1, x);
    if (totals) totals.addWeight(bin, collected.weightAt(i));
    else counts[bin]++;
  }
  return Array.from(counts, (total, bin) => (totals ? weightToDouble(totals.at(bin)) : total));
}
