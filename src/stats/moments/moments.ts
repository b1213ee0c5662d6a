import { rootToDouble, toDouble } from '../../exact/round.js';
import { add, type Exact, isWhole, ZERO } from '../../exact/value.js';
import type { UncheckedOptions } from '../../input/key-types.js';
import { readOptions } from '../../input/options.js';
import { show } from '../../input/show.js';
import { isMissingKey } from '../../order/missing.js';
import { CallContext } from '../../series/call-context.js';
import { StatisticsError } from '../../series/error.js';
import { meanOf } from '../../series/formulas/exact.js';
import { SpreadFormula } from '../../series/formulas/quotients.js';
import { MissingValues, readPolicy } from '../../series/missing-values.js';
import { NumberTypes } from '../../series/number-types.js';
import { read, readWeight } from '../../series/read.js';
import type { MissingOption } from '../../series/statistic-types.js';
import type { Contents } from './contents.js';
import { attach, contentsOf, currentState, markChanged } from './contents.js';
import { type MomentsJSON, readState, writeState } from './json.js';
import { isPossible, type State } from './state.js';
import { checkMomentsValue, StateSink } from './state-sink.js';

type Value = number | bigint | null | undefined;

/** The IEEE sum of the values that are not finite: 0 if there are none. */
function nonFiniteSum({ nan, positive, negative }: State): number {
  return (nan.n ? NaN : 0) + (positive.n ? Infinity : 0) + (negative.n ? -Infinity : 0);
}

function countOf({ weight, positive, negative }: State): Exact {
  return add(weight, add(positive, negative));
}

function enter({ totals, policy }: Contents, x: unknown, given: unknown, sign: number): void {
  const weight =
    given === 1 ? 1 : readWeight(new NumberTypes(Number), checkMomentsValue('The weight', given), undefined);
  const absent = isMissingKey(x);
  const value = absent ? NaN : checkMomentsValue('The value', x);
  if (weight === 0) return;
  if (!absent || policy === 'propagate') {
    totals.addOrRemove(value, weight, sign);
  } else if (sign > 0 || policy === 'throw') {
    const missing = new MissingValues('Moments', policy);
    missing.note(undefined);
    missing.finish();
  }
}

/** The state, checked for consistency. If `statistic` is given, empty data is an error that names it. */
function stateOf(moments: Moments, statistic?: string): State {
  const state = currentState(moments);
  if (!isPossible(state)) throw new StatisticsError('Moments has had a value removed that was never added');
  if (statistic && countOf(state).n === 0n && state.nan.n === 0n)
    throw new StatisticsError(`${statistic} needs at least one data point`);
  return state;
}

function spreadOf(moments: Moments, name: string, sample: boolean, round: (variance: Exact) => number): number {
  const state = stateOf(moments, name);
  if (sample && (state.fractional.n !== 0n || !isWhole(state.weight))) {
    throw new StatisticsError(`${name} counts items, so it needs whole weights; p${name} takes any weights`);
  }
  const formula = new SpreadFormula(sample, false);
  if (!formula.isDefined(add(countOf(state), state.nan)))
    throw new StatisticsError(`${name} needs at least two data points`);
  return nonFiniteSum(state) === 0 ? round(formula.variance(state)) : NaN;
}

/**
 * The sum, mean and spreads of a stream of numbers or bigints. Its state is exact, so a rolling window never drifts
 * and shards merge to the same bits in any order. Every result is a number.
 *
 * @throws StatisticsError from a statistic that the values held do not define.
 * @example
 * ```js
 * new Moments().addAll([1e17, 2, 4]).remove(1e17).mean(); // => 3
 * ```
 */
export class Moments {
  constructor(options?: MissingOption) {
    attach(this, readPolicy(readOptions('Moments', options as UncheckedOptions, ['missing']).missing));
  }

  /** Reads what `toJSON` gave, in this release or an earlier one. Damaged state is an error. */
  static fromJSON(json: unknown): Moments {
    const [missing, state] = readState(json);
    const moments = new Moments({ missing });
    contentsOf(moments).totals.merge(state);
    return moments;
  }

  /** The total weight of the values held, excluding missing ones. */
  get count(): number {
    return toDouble(countOf(currentState(this)));
  }

  /** Adds a value, with a weight that is finite and not negative. */
  add(x: Value, weight: number | bigint = 1): this {
    const contents = contentsOf(this);
    if (weight !== 1 || !Number.isFinite(x)) enter(contents, x, weight, 1);
    else contents.totals.addDouble(x as number);
    return markChanged(this, contents);
  }

  /** Takes out a value that was added, exactly. */
  remove(x: Value, weight: number | bigint = 1): this {
    enter(contentsOf(this), x, weight, -1);
    return markChanged(this);
  }

  /** Adds every value of an iterable, or none if one is refused. */
  addAll(values: Iterable<Value>): this {
    const state = read(
      new CallContext('Moments', { missing: contentsOf(this).policy }, 'number'),
      values,
      new StateSink(),
    );
    contentsOf(this).totals.merge(state);
    return markChanged(this);
  }

  /** Adds everything in `other`, which is unchanged. This object's `missing` policy applies to its missing values. */
  merge(other: Moments): this {
    if (!(other instanceof Moments)) {
      throw new TypeError(
        `merge takes a Moments, but found ${show(other)}; stored state goes through Moments.fromJSON`,
      );
    }
    const state = currentState(other);
    const missing = new MissingValues('Moments', contentsOf(this).policy);
    if (state.nan.n !== 0n) missing.note(undefined, toDouble(state.nan));
    missing.finish();
    contentsOf(this).totals.merge(missing.propagates ? state : { ...state, nan: ZERO });
    return markChanged(this);
  }

  /** The sum; 0 when empty. */
  sum(): number {
    const state = stateOf(this);
    return nonFiniteSum(state) === 0 ? toDouble(state.sum) : nonFiniteSum(state);
  }

  /** The arithmetic mean. */
  mean(): number {
    const state = stateOf(this, 'mean');
    return nonFiniteSum(state) === 0 ? toDouble(meanOf(state)) : nonFiniteSum(state);
  }

  /** The sample variance. It needs two data points, and whole weights. */
  variance(): number {
    return spreadOf(this, 'variance', true, toDouble);
  }

  /** The sample standard deviation. It needs two data points, and whole weights. */
  stdev(): number {
    return spreadOf(this, 'stdev', true, rootToDouble);
  }

  /** The population variance. */
  pvariance(): number {
    return spreadOf(this, 'pvariance', false, toDouble);
  }

  /** The population standard deviation. */
  pstdev(): number {
    return spreadOf(this, 'pstdev', false, rootToDouble);
  }

  /** The exact state, as plain data with a format version. Equal states give equal JSON. */
  toJSON(): MomentsJSON {
    return writeState(contentsOf(this).policy, stateOf(this));
  }
}
