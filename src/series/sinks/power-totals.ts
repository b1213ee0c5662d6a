import { BlockPowers } from '../../exact/block-powers.js';
import type { SumsKernel } from '../../exact/block-sums.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import { compare, fromDouble } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { StatisticsError } from '../error.js';
import { evaluate, kurtosisFormula, skewnessFormula } from '../formulas/quotients.js';
import { isInfinite, toExact, toQuantity } from '../number-types.js';
import type { Block, Sink } from '../sink.js';
import { SUMS_INPUT_SPEC } from './totals.js';

/** Keeps exact sums of powers, in constant memory, and gives the skewness (`highest` is 3) or the kurtosis (4). */
export class PowerTotalsSink implements Sink<number, SumsKernel> {
  readonly inputSpec = SUMS_INPUT_SPEC;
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
    const { context } = block;
    const { highest, population } = this;
    if (block.count > 0) this.addBlock(block);
    const powers = this.powersOf(block).totals();
    const nonFiniteCount = this.infinite + context.points - context.count;
    const formula = (highest === 3 ? skewnessFormula : kurtosisFormula)(!population);
    context.requireData();
    if (!population) {
      context.requireWholeWeights('{population: true} takes any weights');
      const enough =
        compare(powers[0], fromDouble(formula.minCount - nonFiniteCount)) >= 0 ||
        (nonFiniteCount > 0 && context.hasWeightAboveOne);
      if (!enough) throw context.tooFewError(`${highest === 3 ? 'three' : 'four'} data points`);
    }
    if (nonFiniteCount > 0) return NaN;
    const shape = evaluate(formula, powers);
    if (!shape) throw new StatisticsError(`${context.caller} needs data that is not constant`);
    return (formula.root ? rootToDouble : toDouble)(shape);
  }

  private powersOf(block: Block<SumsKernel>): BlockPowers {
    this.powers ??= new BlockPowers(block.memory, this.highest);
    return this.powers;
  }
}
