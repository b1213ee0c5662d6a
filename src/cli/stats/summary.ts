import { compare, type Exact, ONE, subtract } from '../../exact/value.js';
import { needsSquares, needsWholeWeights } from '../../series/figures.js';
import { meanOf, varianceOf } from '../../series/formulas/exact.js';
import { headOf } from '../cells/decimal-keys.js';
import { type NumberReader, type Reading, SHORT } from '../detect/number-reader.js';
import { inFull, rounded } from './digits.js';
import { GroupExtremes } from './extremes.js';
import { type CommandFigure, needsValues } from './figures.js';
import { GroupHistograms } from './histogram.js';
import { Ranked } from './ranked.js';
import { GroupSums } from './sums.js';
import { GroupValues } from './values.js';

/** What is to be reported of each column. */
export interface Request {
  readonly figures: readonly CommandFigure[];
  readonly digits: number;
  readonly histogram: boolean;
  readonly weighted: boolean;
}

/** As much of one column's numbers, group by group, as the requested figures need. */
export class ColumnSummary {
  private readonly sums: GroupSums;
  private readonly extremes: GroupExtremes | undefined;
  private readonly histograms: GroupHistograms | undefined;
  private readonly values: GroupValues | undefined;
  private readonly weights: GroupValues | undefined;

  constructor(private readonly request: Request) {
    const { figures } = request;
    this.sums = new GroupSums(figures.some(needsSquares));
    if (figures.some(({ name }) => name === 'min' || name === 'max')) this.extremes = new GroupExtremes();
    if (request.histogram) this.histograms = new GroupHistograms();
    if (figures.some(needsValues)) this.values = new GroupValues();
    if (this.values && request.weighted) this.weights = new GroupValues();
  }

  reserve(groups: number): void {
    for (const part of [this.sums, this.extremes, this.histograms, this.values, this.weights]) part?.reserve(groups);
  }

  /** Adds the short number in `reader`, with weight 1. */
  addShort(group: number, reader: NumberReader): void {
    this.sums.add(group, reader.integer, reader.scale, 1, 0);
    this.values?.add(group, reader, SHORT);
    this.extremes?.add(group, reader.double());
    this.histograms?.add(group, reader.double(), 1);
  }

  /** Adds any number, with the weight in `weight` or 1. A weight of 0 removes it. */
  add(group: number, reader: NumberReader, reading: Reading, weight?: NumberReader, weighing: Reading = SHORT): void {
    if (weight && weighing === SHORT && weight.integer === 0) return;
    const head = headOf(reader, reading);
    const long = reading === SHORT ? undefined : reader.exact(reading);
    if (long || weighing !== SHORT)
      this.sums.addExact(group, long ?? reader.exact(reading), weight?.exact(weighing) ?? ONE);
    else this.sums.add(group, reader.integer, reader.scale, weight?.integer ?? 1, weight?.scale ?? 0);
    if (long) this.extremes?.addLong(group, long, head);
    else this.extremes?.add(group, head);
    this.histograms?.add(group, head, weight ? headOf(weight, weighing) : 1);
    this.values?.add(group, reader, reading);
    if (weight) this.weights?.add(group, weight, weighing);
  }

  histogram(group: number): string {
    return this.histograms?.draw(group) ?? '';
  }

  /** The requested figures of a group whose records weigh `all`, with nothing where one is undefined. */
  figures(group: number, all: Exact, wholeWeights: boolean): (string | undefined)[] {
    const { figures, digits } = this.request;
    const totals = this.sums.totals(group);
    const isDefined = (figure: CommandFigure) => totals.weight.n !== 0n && (wholeWeights || !needsWholeWeights(figure));
    const { values, weights } = this;
    const ranked = values && new Ranked(values.gather(group), values.count(group), weights?.gather(group));
    const quantiles = ranked?.quantiles(figures.filter(isDefined).flatMap(({ p }) => p ?? [])) ?? [];

    return figures.map((figure) => {
      const { name } = figure;
      if (name === 'count') return inFull(totals.weight);
      if (name === 'missing') return inFull(subtract(all, totals.weight));
      if (name === 'sum') return inFull(totals.sum);
      if (name === 'distinct') return String(ranked?.distinct());
      if (!isDefined(figure)) return undefined;
      if (name === 'mean') return rounded(meanOf(totals), digits);
      if (needsSquares(figure)) {
        const sample = !name.startsWith('p');
        if (sample && compare(totals.weight, ONE) <= 0) return undefined;
        return rounded(varianceOf(totals, sample), digits, name.endsWith('stdev'));
      }
      const extreme = name === 'min' || name === 'max';
      const value = extreme ? this.extremes?.get(group, name) : name === 'mode' ? ranked?.mode() : quantiles.shift();
      return value && (extreme ? inFull(value) : rounded(value, digits));
    });
  }
}
