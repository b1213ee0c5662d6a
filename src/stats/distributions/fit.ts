import { rootToDouble, toDouble } from '../../exact/round.js';
import { contextOf } from '../../series/call-context.js';
import { StatisticsError } from '../../series/error.js';
import { meanOf } from '../../series/formulas/exact.js';
import { SpreadFormula } from '../../series/formulas/quotients.js';
import { read } from '../../series/read.js';
import { type Formula, TotalsSink } from '../../series/sinks/totals.js';
import type { DataOptions } from '../../series/statistic-types.js';

const FIT: Formula<[number, number]> = {
  squares: true,
  exact(totals, context) {
    if (context.missing.propagates) throw context.missing.nanError('a NormalDist');
    const spread = new SpreadFormula(true, true);
    if (context.count < spread.minCount) throw context.tooFewError('two data points');
    if (totals.nonFiniteSum !== 0)
      throw new StatisticsError(`${context.caller} needs finite data, but found an infinity`);
    return [toDouble(meanOf(totals)), rootToDouble(spread.variance(totals))];
  },
};

/** The mean and the sample standard deviation, each rounded once, from one pass over the data. */
export function fit<T>(data: Iterable<T>, options: DataOptions<T> | undefined): [number, number] {
  return read(
    contextOf('NormalDist.fromSamples', options, ['key', 'missing'], 'number'),
    data,
    new TotalsSink(FIT),
  ) as [number, number];
}
