import { needsSquares } from '../../series/figures.js';
import { Cells } from '../cells/cells.js';
import type { Decimal } from '../cells/decimal.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { inFull, spellKey } from '../report/digits.js';
import { BINS, type Bins } from '../stats/histogram.js';
import type { NumberSummary } from '../stats/number-summary.js';
import type { Request } from '../stats/request.js';
import type { ColumnSummary, Summary } from '../stats/summary.js';
import { type Amount, NO_AMOUNT } from '../stats/tally.js';
import type { Weights } from '../stats/weights.js';
import { aDecimal, aNumber, aString, aWeight, Damage, insist, listOf, objectOf, optional } from './shape.js';

// The lines of a state that follow its header. Each adds to one group: its weight, and an entry for each column.

/** A line holds at most this many of a column's values or texts. */
const LINE_ITEMS = 4096;

const readBins = objectOf({
  density: aNumber,
  finest: aNumber,
  origin: aNumber,
  weights: listOf(aNumber),
  lows: listOf(aNumber),
});

/** An entry has totals, or values from which all else follows, or texts. `weights` go with the last two. */
const readEntry = objectOf({
  weight: optional(aWeight),
  sum: optional(aDecimal),
  squares: optional(aWeight),
  extremes: optional(listOf(aDecimal)),
  bins: optional(readBins),
  values: optional(listOf(aDecimal)),
  texts: optional(listOf(aString)),
  weights: optional(listOf(aWeight)),
});

export const readLine = objectOf({ group: listOf(aString), weight: aWeight, columns: listOf(optional(readEntry)) });

type Entry = ReturnType<typeof readEntry>;

function spellAmount(amount: Amount): string {
  return typeof amount === 'number' ? String(amount) : inFull(amount);
}

function totalsEntry({ sums, extremes, histograms }: NumberSummary, group: number, withSquares: boolean): object[] {
  const { weight, sum, squares } = sums.totals(group);
  if (weight.n === 0n) return [];
  return [
    {
      weight: inFull(weight),
      sum: inFull(sum),
      squares: withSquares ? inFull(squares) : undefined,
      extremes: extremes && [spellKey(extremes.min, group), spellKey(extremes.max, group)],
      bins: histograms?.bins(group),
    },
  ];
}

function* inSlices(
  count: number,
  entry: (slice: (spell: (index: number) => string) => string[]) => object,
): Generator<object> {
  for (let from = 0; from < count; from += LINE_ITEMS) {
    const length = Math.min(LINE_ITEMS, count - from);
    yield entry((spell) => Array.from({ length }, (_, i) => spell(from + i)));
  }
}

/** Gives the entries of a column for one group. */
function entriesOf(column: ColumnSummary, { groups, request }: Summary): (group: number) => Iterable<object> {
  const { numbers, texts, kind } = column;
  if (kind !== 'number') {
    if (!texts) return () => [];
    const pairsOf = texts.byGroup(groups.count);
    return (group) => {
      const pairs = pairsOf(group);
      return inSlices(pairs.length, (slice) => ({
        texts: slice((i) => texts.labels.texts.text(texts.pairs.seconds[pairs[i]])),
        weights: slice((i) => spellAmount(texts.tally.total(pairs[i]))),
      }));
    };
  }
  numbers.reserve(groups.count);
  const withSquares = request.figures.some(needsSquares);
  return (group) => {
    if (!numbers.values) return totalsEntry(numbers, group, withSquares);
    const values = numbers.values.gather(group);
    const weights = numbers.weights?.gather(group);
    return inSlices(numbers.values.count(group), (slice) => ({
      values: slice((i) => spellKey(values, i)),
      weights: weights && slice((i) => spellKey(weights, i)),
    }));
  };
}

/** The lines of all groups, in the order in which those were first seen. */
export function* groupLines(summary: Summary): Generator<object> {
  const { groups, records } = summary;
  const sources = summary.columns.map((column) => entriesOf(column, summary));
  for (let number = 0; number < groups.count; number++) {
    const group = groups.labelsOf(number).map(({ texts, index }) => texts.text(index));
    const entries = sources.map((source) => source(number)[Symbol.iterator]());
    for (let first = true; ; first = false) {
      const columns = entries.map((each) => each.next().value);
      if (!first && columns.every((entry) => entry === undefined)) break;
      yield { group, weight: first ? spellAmount(records.total(number)) : '0', columns };
    }
  }
}

/** Decimals as a column of a batch. */
class DecimalColumn {
  readonly keys = new DecimalKeys(LINE_ITEMS);
  private readonly room = new Cells(LINE_ITEMS);

  fill(decimals: readonly Decimal[]): Weights {
    insist(decimals.length <= LINE_ITEMS, `at most ${LINE_ITEMS} values in a line`);
    const { keys, room } = this;
    const cells = new Cells(decimals.length, room.integers, room.lows, room.scales);
    for (let row = 0; row < decimals.length; row++) cells.put(row, decimals[row]);
    keys.clear();
    keys.read(cells, 0);
    return { cells, keys };
  }
}

function isPowerOfTwo(x: number): boolean {
  return x > 0 && 2 ** Math.round(Math.log2(x)) === x;
}

function checkBins({ density, finest, origin, weights, lows }: Bins): void {
  const placed = Number.isSafeInteger(origin) && Number.isFinite((Math.abs(origin) + BINS) / density);
  const filled =
    weights.length <= BINS && lows.length <= BINS && weights[0] > 0 && weights.every((weight) => weight >= 0);
  insist(isPowerOfTwo(density) && isPowerOfTwo(finest) && placed && filled, 'the bins of a histogram');
}

/** Adds entries to the summaries of their columns. */
export class EntryAdder {
  private readonly values = new DecimalColumn();
  private readonly weights = new DecimalColumn();
  private readonly groups = new Int32Array(LINE_ITEMS);

  constructor(private readonly request: Request) {}

  add({ numbers, texts: summary }: ColumnSummary, group: number, entry: Entry): void {
    const { values, texts, weights } = entry;
    if (texts) {
      insist(summary !== undefined && weights?.length === texts.length, 'texts with a weight each');
      for (const [i, weight] of weights?.entries() ?? []) summary?.merge(group, texts[i], weight);
      return;
    }
    numbers.reserve(group + 1);
    insist(!values === !numbers.values, values ? 'totals' : 'values');
    if (!values) {
      this.addTotals(numbers, group, entry);
      return;
    }
    insist(weights?.length === (this.request.weighted ? values.length : undefined), 'weights to go with --weights');
    const { cells } = this.values.fill(values);
    numbers.add(this.groups.fill(group, 0, cells.count), cells, weights && this.weights.fill(weights));
  }

  private addTotals(numbers: NumberSummary, group: number, { weight, sum, squares, extremes, bins }: Entry): void {
    insist(!squares !== this.request.figures.some(needsSquares), 'squares just where a spread is asked for');
    insist(extremes?.length === (numbers.extremes && 2), 'two extremes just where one is asked for');
    if (!weight?.digits || !sum || !bins) throw new Damage('expected the weight, the sum and the bins of some numbers');
    checkBins(bins);
    numbers.sums.merge(group, weight, sum, squares ?? NO_AMOUNT);
    if (extremes) numbers.extremes?.add(this.groups.fill(group, 0, 2), this.values.fill(extremes).keys, 2);
    numbers.histograms?.merge(group, bins);
  }
}
