import { groupItems } from '../engine/plan/lists.js';
import { Tally, weightToDouble } from '../exact/weight.js';
import { checkLength, toItems } from '../input/lists.js';
import type { List } from '../input/types.js';
import type { Rule } from '../order/rule.js';
import type { Describer } from './formulas/description.js';
import { read } from './read.js';
import { Sample } from './sample.js';
import type { Series } from './series.js';
import { AlignedSink } from './sinks/aligned.js';
import { CollectSink } from './sinks/collect.js';

/** Reads a list's values once, and gives for each group of items whose keys tie its keys and its figures, in key order. */
export function describeGroups(
  series: Series,
  list: List,
  rules: readonly Rule[],
  describer: Describer,
): [unknown[], number[]][] {
  const { length } = list;
  if (rules.length === 0 && series.options.weights === undefined) {
    const figures = read(
      series,
      list,
      new CollectSink((sample) => describer.describe(sample, series, series.missing.count)),
    );
    checkLength(list, length);
    return [[[], figures]];
  }
  const sink = new AlignedSink(series, false);
  const all = read(series, list, sink);
  checkLength(list, length);
  const { permutation, keys, shared } = groupItems(toItems(list), rules);
  checkLength(list, length);
  const { order } = permutation;
  const paired = all.weights !== undefined;
  const groups: [unknown[], number[]][] = [];
  // Without columns, no data is still one group.
  for (let from = 0, to = 0; from < length || groups.length + rules.length === 0; from = to) {
    to = Math.min(from + 1, length);
    while (to < length && shared[to] === rules.length) to++;
    const sample = new Sample({ series, expected: to - from, paired });
    sample.addFrom(all, order, from, to);
    const missing = new Tally();
    if (!paired) missing.add(to - from - sample.count);
    else for (let i = from; i < to; i++) missing.add(sink.missingWeights.get(order[i]) ?? 0);
    groups.push([
      keys.map((column) => column[order[from]]),
      describer.describe(sample, series, weightToDouble(missing.total())),
    ]);
    sample.release();
  }
  permutation.scratch.release();
  all.release();
  return groups;
}
