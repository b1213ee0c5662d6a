import type { ExactColumn } from '../../exact/exact-column.js';
import { Cells } from '../cells/cells.js';
import { type Decimal, decimalToExact, POWERS_OF_TEN } from '../cells/decimal.js';
import { SHORT_DIGITS } from '../cells/scales.js';
import type { Place } from '../messages.js';
import { DecimalBatch } from '../stats/decimal-batch.js';
import { BINS, type Bins } from '../stats/histogram.js';
import type { NumberStates } from '../stats/number-states.js';
import type { StatsSummary } from '../stats/summary.js';
import { assertState, CorruptStateError } from './checks.js';
import { type Entry, MAX_ENTRY_ITEMS, POWER_FIELDS, readLine } from './line.js';

/** A total with more digits or decimal places than this is held as a BigInt. Fourth powers of doubles have fewer. */
const MAX_PLACES = 100;

/** Adds a total to row `at`. It is stored as doubles where possible, since those take no heap. */
function addDecimal(column: ExactColumn, at: number, decimal: Decimal): void {
  const { negative, digits, exponent } = decimal;
  const isLong = Math.max(-exponent, digits.length + exponent) > MAX_PLACES;
  if (!isLong) column.raiseScale(-exponent);
  const zeros = column.scale + exponent;
  const sign = negative ? -1 : 1;
  if (isLong) column.addExact(at, decimalToExact(decimal));
  else if (digits.length + zeros <= SHORT_DIGITS) column.addDouble(at, sign * Number(digits) * POWERS_OF_TEN[zeros]);
  else {
    for (let rest = BigInt(digits) * 10n ** BigInt(zeros), level = 0; rest !== 0n; rest -= BigInt(Number(rest)))
      column.addDouble(at, sign * Number(rest), Math.min(level++, column.depth));
  }
}

function isPowerOfTwo(x: number): boolean {
  return x > 0 && 2 ** Math.round(Math.log2(x)) === x;
}

function checkBins({ density, finest, origin, weights, lows }: Bins): void {
  const placed = Number.isSafeInteger(origin) && Number.isFinite((Math.abs(origin) + BINS) / density);
  const filled =
    weights.length <= BINS && lows.length <= BINS && weights[0] > 0 && weights.every((weight) => weight >= 0);
  assertState(isPowerOfTwo(density) && isPowerOfTwo(finest) && placed && filled, 'the bins of a histogram');
}

const groups = new Int32Array(MAX_ENTRY_ITEMS);
const scratch = new Cells(2 * MAX_ENTRY_ITEMS);
const [numbers, weightBatch] = [new DecimalBatch(), new DecimalBatch()];

/** Converts decimals to cells, stored in the first (0) or second (1) half of `scratch`. */
function cellsOf(decimals: readonly Decimal[], half: number): Cells {
  assertState(decimals.length <= MAX_ENTRY_ITEMS, `at most ${MAX_ENTRY_ITEMS} values in an entry`);
  const from = half * MAX_ENTRY_ITEMS;
  const cells = new Cells(
    decimals.length,
    scratch.integers.subarray(from),
    scratch.tails.subarray(from),
    scratch.scales.subarray(from),
  );
  for (let row = 0; row < decimals.length; row++) cells.put(row, decimals[row]);
  return cells;
}

/** Adds the lines of one state to its summary. */
export class LineAdder {
  constructor(
    readonly summary: StatsSummary,
    private readonly version: number,
  ) {}

  add(value: unknown, place: Place): void {
    const { states, decisions } = this.summary;
    const line = readLine(value);
    if (line.columns.length !== decisions.columns.length || line.group.length !== decisions.groups.length)
      throw new CorruptStateError('a line does not match its header');
    const group = states.groups.numberOf(line.group, place);
    states.records.reserve(group + 1);
    addDecimal(states.records, group, line.weight);
    for (const [column, entry] of line.columns.entries()) {
      if (!entry) continue;
      groups.fill(group, 0, Math.max(2, (entry.texts ?? entry.values)?.length ?? 0));
      assertState(
        !entry.texts === (decisions.columns[column].kind === 'number'),
        'entries of the kind of their column',
      );
      if (entry.texts) this.addTexts(column, entry.texts, entry);
      else this.addNumbers(column, group, entry);
    }
  }

  private addTexts(column: number, texts: readonly string[], { weights = [], lasts }: Entry): void {
    const states = this.summary.states.textsOf(column);
    const { counts } = states;
    assertState(weights.length === texts.length, 'texts with a weight each');
    assertState(
      lasts?.length === (counts.lastRows && texts.length),
      'the order of texts only if the last is asked for',
    );
    const entries = states.addTexts(groups, texts, weightBatch.use(cellsOf(weights, 1)).exact());
    // A text's rank in its group can stand in for its last row number, since it too is below the number of rows.
    for (const [i, rank] of lasts?.entries() ?? []) (counts.lastRows as Float64Array)[entries[i]] = rank;
  }

  private addNumbers(column: number, group: number, entry: Entry): void {
    const { summary } = this;
    const { values, weights, ends, pairs } = entry;
    const states = summary.states.numbersOf(column);
    const isFirst = states.totals.sums[0].at(group) === 0;
    assertState(!values === !states.values, values ? 'totals' : 'values');
    if (values) {
      const weighted = summary.request.weighted || weights !== undefined;
      assertState(weights?.length === (weighted ? values.length : undefined), 'a weight for each value');
      assertState(weights?.every(({ digits }) => digits !== '') ?? true, 'weights above zero');
      states.addValues(groups, cellsOf(values, 0), weights && weightBatch.use(cellsOf(weights, 1)));
    } else this.addTotals(states, group, entry);
    assertState(
      ends?.length === (isFirst ? states.ends && 2 : undefined),
      'first and last values only if one is asked for',
    );
    assertState(
      pairs?.length === (isFirst ? states.pairs?.sums.length : undefined),
      'totals of pairs only if asked for',
    );
    if (ends) states.ends?.add(groups, numbers.use(cellsOf(ends, 0)).keys, 2);
    for (const [i, sum] of (pairs && states.pairs?.sums.entries()) ?? []) addDecimal(sum, group, pairs?.[i] as Decimal);
    // Version 1 stores units per column, not per group.
    const unit = this.version === 1 ? summary.decisions.columns[column].units?.join(' ') : entry.unit;
    if (unit) summary.unitsOf(column).set(group, unit);
  }

  private addTotals(states: NumberStates, group: number, entry: Entry): void {
    const { extremes, bins } = entry;
    assertState(extremes?.length === (states.extremes && 2), 'two extremes only if one is asked for');
    if (!entry.weight?.digits || !bins) throw new CorruptStateError('expected the weight and the bins of some numbers');
    checkBins(bins);
    for (const [k, sum] of states.totals.sums.entries()) {
      const total = entry[POWER_FIELDS[k]];
      assertState(total !== undefined, `the total "${POWER_FIELDS[k]}"`);
      addDecimal(sum, group, total as Decimal);
    }
    if (extremes) {
      states.extremes?.add(groups, numbers.use(cellsOf(extremes, 0)).keys, 2);
      states.places = Math.max(states.places, numbers.places);
    }
    states.histograms?.addBins(group, bins);
  }
}
