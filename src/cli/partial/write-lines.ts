import { isWholeWeight } from '../../exact/weight.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';
import { formatExact, formatKey } from '../report/digits.js';
import { jsonText } from '../report/formats.js';
import { distinctValues, weightAt } from '../stats/distinct-values.js';
import type { NumberStates } from '../stats/number-states.js';
import type { StatsSummary } from '../stats/summary.js';
import type { TextStates } from '../stats/text-states.js';
import { MAX_ENTRY_ITEMS, POWER_FIELDS } from './line.js';

/** Once an entry or a line has this many characters, nothing more is added to it. */
const SPLIT_LENGTH = 1 << 20;

/** About how many characters a count adds to its value. */
const COUNT_LENGTH = 4;

/** Splits `count` items into entries of bounded size. Each of `fields` maps an item to its value for that field. */
function* inEntries(
  count: number,
  fields: Record<string, ((item: number) => string | number) | undefined>,
): Generator<object> {
  const given = Object.entries(fields).flatMap(([name, part]) => (part ? [{ name, part }] : []));
  for (let item = 0; item < count; ) {
    const entry = Object.fromEntries(given.map(({ name }) => [name, [] as unknown[]]));
    for (let length = 0, end = Math.min(count, item + MAX_ENTRY_ITEMS); item < end && length < SPLIT_LENGTH; item++) {
      for (const { name, part } of given) {
        const value = part(item);
        entry[name].push(value);
        length += typeof value === 'string' ? value.length : 0;
      }
    }
    yield entry;
  }
}

/** A group's values in input order; or each distinct one once, with its weight, where that is shorter. */
function valueEntries(values: NonNullable<NumberStates['values']>, group: number): Iterable<object> {
  const gathered = values.gather(group);
  const { count, values: numbers, weights } = gathered;
  // A histogram adds weights as doubles, so combining fractional weights could change its rounding.
  let whole = true;
  for (let i = 0; weights && i < count; i++)
    whole &&= isWholeWeight(weightAt(weights, i)) && weights.heads[i] < 2 ** 32;
  const distinct = whole && count > 1 ? distinctValues(gathered) : undefined;
  const length = formatKey(numbers, 0).length + 3;
  if (!distinct || distinct.firsts.length * (length + (weights ? 0 : COUNT_LENGTH)) >= count * length)
    return inEntries(count, {
      values: (i) => formatKey(numbers, i),
      weights: weights && ((i) => formatKey(weights, i)),
    });
  const { firsts } = distinct;
  const totals = Array.from(firsts, (first) => distinct.weights.at(first));
  return inEntries(firsts.length, {
    values: (i) => formatKey(numbers, firsts[i]),
    weights: (i) => formatExact(totals[i]),
  });
}

function* numberEntries(states: NumberStates, group: number, unit: string | undefined): Generator<object> {
  const { totals, pairs, extremes, ends, values, histograms } = states;
  if (totals.sums[0].at(group) === 0) return;
  const both = (a: DecimalKeys, b: DecimalKeys) => [formatKey(a, group), formatKey(b, group)];
  let rest: object | undefined = {
    ends: ends && both(ends.first, ends.last),
    pairs: pairs?.sums.map((sum) => formatExact(sum.at(group))),
    unit: unit || undefined,
  };
  if (!values) {
    const powers = Object.fromEntries(totals.sums.map((sum, k) => [POWER_FIELDS[k], formatExact(sum.at(group))]));
    yield { ...powers, extremes: extremes && both(extremes.min, extremes.max), bins: histograms?.bins(group), ...rest };
    return;
  }
  for (const entry of valueEntries(values, group)) {
    yield { ...entry, ...rest };
    rest = undefined;
  }
}

function textEntries({ counts, labels, labelOf }: TextStates, groups: number): (group: number) => Iterable<object> {
  const byGroup = counts.byGroup(groups, () => true);
  const { lastRows } = counts;
  return (group) => {
    const entries = byGroup(group);
    // Ranks are stored instead of row numbers, so that the state does not depend on the unrelated rows in between.
    const byLast = lastRows && entries.toSorted((a, b) => lastRows[a] - lastRows[b]);
    const ranks = byLast && new Map(Array.from(byLast, (entry, rank) => [entry, rank]));
    return inEntries(entries.length, {
      texts: (i) => labels.texts.text(labelOf[entries[i]]),
      weights: (i) => formatExact(counts.weights.at(entries[i])),
      lasts: ranks && ((i) => ranks.get(entries[i]) as number),
    });
  };
}

/** The lines of all groups, in the order in which those were first seen. */
export function* groupLines({ states, decisions, units }: StatsSummary): Generator<string> {
  const { groups, records, columns } = states.reserveAllGroups();
  const sources = decisions.columns.map(({ kind }, i): ((group: number) => Iterable<object>) => {
    const { numbers, texts } = columns[i] ?? {};
    if (kind !== 'number') return texts ? textEntries(texts, groups.count) : () => [];
    return (group) => (numbers ? numberEntries(numbers, group, units.get(i)?.at(group)) : []);
  });
  for (let group = 0; group < groups.count; group++) {
    const labels = jsonText(groups.labels.map(({ texts }, level) => texts.text(groups.labelAt(group, level))));
    const entries = sources.map((source) => source(group)[Symbol.iterator]());
    for (let first = true; ; first = false) {
      let length = 0;
      const parts = entries.map((each) => {
        const entry = length < SPLIT_LENGTH ? each.next().value : undefined;
        const part = entry ? jsonText(entry) : 'null';
        length += entry ? part.length : 0;
        return part;
      });
      if (!first && length === 0) break;
      yield `{"group":${labels},"weight":"${first ? formatExact(records.at(group)) : 0}","columns":[${parts.join(',')}]}`;
    }
  }
}
