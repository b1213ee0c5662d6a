import { argsortColumns } from '../engine/argsort-columns.js';
import { selectItems } from '../engine/select.js';
import { kernelSelect, selectNumbers } from '../engine/select-numbers.js';
import type { Weight } from '../exact/tally.js';
import { type Exact, floor, HALF, ONE, subtract, ZERO } from '../exact/value.js';
import { compareQuantities, type Quantity } from '../order/rational.js';
import { isInfinite, toExact } from '../series/number-types.js';
import { interpolate, locate, type Position, type QuantileMethod } from '../series/position.js';
import { WeightedRanks } from '../series/weighted-ranks.js';
import { plainNumbers } from './plain.js';
import type { Reading } from './reading.js';

/** A statistic's data, held in input order. */
export interface Sample {
  readonly values: Quantity[];
  readonly weights: Weight[] | undefined;
}

/** A quantile, as the values either side of it and how far it is from the first to the second. */
export interface Bracket {
  readonly lower: Quantity;
  readonly upper: Quantity;
  readonly fraction: Exact;
}

export function readSample(reading: Reading, data: unknown): Sample {
  const values: Quantity[] = [];
  const weights: Weight[] | undefined = reading.weighted ? [] : undefined;
  reading.eachNumber(data, (x, weight) => {
    values.push(x);
    weights?.push(weight);
  });
  return { values, weights };
}

function unweighted(
  count: number,
  ps: readonly Exact[],
  method: QuantileMethod,
  select: (ranks: number[]) => Quantity[] | undefined,
): Bracket[] | undefined {
  const positions = ps.map((p) => locate(BigInt(count), p, method));
  const values = select(positions.flatMap(({ lower, upper }) => [Number(lower), Number(upper)]));
  return values && positions.map(({ fraction }, i) => ({ lower: values[2 * i], upper: values[2 * i + 1], fraction }));
}

function weighted(values: Quantity[], weights: Weight[], ps: readonly Exact[], method: QuantileMethod): Bracket[] {
  const order = argsortColumns(values.length, [{ keys: values }]);
  const ranks = new WeightedRanks(Array.from(order, (index) => weights[index]));
  const indices = ({ lower, upper, fraction }: Position) =>
    [ranks.indexOfRank(lower), ranks.indexOfRank(upper), fraction] as const;
  return ps.map((p) => {
    // Types 1 and 2 invert the distribution function, so they need no count of items.
    const [lower, upper, fraction] =
      method === 1 || method === 2
        ? [...ranks.cut(p), method === 1 ? ZERO : HALF]
        : indices(locate(floor(ranks.total), p, method));
    return { lower: values[order[lower]], upper: values[order[upper]], fraction };
  });
}

/** Brackets the quantiles `ps`, each from 0 to 1, of a sample that is not empty. */
export function bracketSample({ values, weights }: Sample, ps: readonly Exact[], method: QuantileMethod): Bracket[] {
  if (weights) return weighted(values, weights, ps, method);
  return unweighted(values.length, ps, method, (ranks) =>
    values.every((x) => typeof x === 'number')
      ? selectNumbers(new Float64Array(values), ranks)
      : selectItems(values.length, ranks, (i, j) => compareQuantities(values[i], values[j])).map((i) => values[i]),
  ) as Bracket[];
}

/** The exact value in a bracket. An infinity decides it only if it has weight, and gives a number. */
export function valueIn({ lower, upper, fraction }: Bracket): Exact | number {
  if (fraction.n === 0n || lower === upper) return isInfinite(lower) ? lower : toExact(lower);
  if (!isInfinite(lower) && !isInfinite(upper)) return interpolate(toExact(lower), toExact(upper), fraction);
  const pull = (x: Quantity, weight: Exact): number => (isInfinite(x) ? (weight.n < 0n ? -x : x) : 0);
  return pull(lower, subtract(ONE, fraction)) + pull(upper, fraction);
}

/** The quantiles `ps` of a statistic's data, each rounded once to the result's type. */
export function quantilesOf(reading: Reading, data: unknown, ps: readonly Exact[], method: QuantileMethod): unknown[] {
  const numbers = plainNumbers(data, reading.options);
  let brackets = numbers && unweighted(numbers.length, ps, method, (ranks) => kernelSelect(numbers, ranks));
  if (!brackets) {
    const sample = readSample(reading, data);
    reading.needData();
    if (method !== 1 && method !== 2) reading.needWholeWeights('median, and methods 1 and 2, take any weights');
    if (reading.gaps.propagates) return ps.map(() => reading.special(NaN));
    brackets = bracketSample(sample, ps, method);
  }
  const output = reading.types.output();
  return brackets.map((bracket) => {
    const value = valueIn(bracket);
    return typeof value === 'number' ? reading.special(value, output) : output.round(value);
  });
}
