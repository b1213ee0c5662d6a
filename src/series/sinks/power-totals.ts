import { BlockPowers } from '../../exact/block-powers.js';
import type { SumsKernel } from '../../exact/block-sums.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import { compare, fromDouble } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { StatisticsError } from '../error.js';
import { evaluate, kurtosisFormula, skewnessFormula } from '../formulas/quotients.js';
import { isInfinite, toExact, toQuantity } from '../number-types.js';
import type { Block, Sink } from '../sink.js';
import { SUMS_INTAKE } from './totals.js';

/** Keeps the exact sums of powers, in constant memory, and gives the skewness for 3 of them or the kurtosis for 4. */
export class ShapeSink implements Sink<number, SumsKernel> {
  readonly intake = SUMS_INTAKE;
  private powers: BlockPowers | undefined = undefined;
  private infinite = 0;

  constructor(
    private readonly highest: number,
    private readonly population: boolean,
  ) {}

  addBlock(block: Block<SumsKernel>): void {
    this.powersOf(block).addBlock(block.count, block.paired);
  }

  addValue(value: unknown, weight: Weight, _index: number, _item: unknown, block: Block<SumsKernel>): void {
    const x = toQuantity(value);
    if (isInfinite(x)) this.infinite++;
    else this.powersOf(block).add(toExact(x), weight);
  }

  finish(block: Block<SumsKernel>): number {
    const { series } = block;
    const { highest, population } = this;
    if (block.count > 0) this.addBlock(block);
    const powers = this.powersOf(block).totals();
    const beyond = this.infinite + series.points - series.count;
    const formula = (highest === 3 ? skewnessFormula : kurtosisFormula)(!population);
    series.needData();
    if (!population) {
      series.needWholeWeights('{population: true} takes any weights');
      const enough = compare(powers[0], fromDouble(formula.minCount - beyond)) >= 0 || (beyond > 0 && series.heavy);
      if (!enough) throw series.tooFew(`${highest === 3 ? 'three' : 'four'} data points`);
    }
    if (beyond > 0) return NaN;
    const shape = evaluate(formula, powers);
    if (!shape) throw new StatisticsError(`${series.caller} needs data that is not constant`);
    return (formula.root ? rootToDouble : toDouble)(shape);
  }

  private powersOf(block: Block<SumsKernel>): BlockPowers {
    this.powers ??= new BlockPowers(block.memory, this.highest);
    return this.powers;
  }
}
