import { Ball } from '../../exact/ball.js';
import { shortQuotient } from '../../exact/short-sum.js';
import { XS, YS } from '../../wasm/layout.js';
import type { Formula } from '../sinks/totals.js';
import { meanOf } from './exact.js';

export function shortSum(doubles: Float64Array, count: number): number {
  return shortQuotient(doubles, count, 1);
}

export function shortMean(doubles: Float64Array, count: number): number {
  return shortQuotient(doubles, count, count);
}

function weightedSum(doubles: Float64Array, count: number): number {
  return Ball.dot(doubles, XS, YS, count).rounded();
}

function weightedMean(doubles: Float64Array, count: number): number {
  return Ball.dot(doubles, XS, YS, count)
    .dividedBy(Ball.sum(doubles, YS, count))
    .rounded();
}

export const SUM: Formula<unknown> = {
  squares: false,
  degree: 1,
  shortcut: (doubles, count, weighted) => (weighted ? weightedSum : shortSum)(doubles, count),
  exact: ({ sum, nonFiniteSum }, context) =>
    nonFiniteSum !== 0 ? context.nonFiniteResult(nonFiniteSum) : context.output().round(sum),
};

export const MEAN: Formula<unknown> = {
  squares: false,
  degree: 1,
  shortcut: (doubles, count, weighted) => (weighted ? weightedMean : shortMean)(doubles, count),
  exact(totals, context) {
    context.requireData();
    return totals.nonFiniteSum !== 0
      ? context.nonFiniteResult(totals.nonFiniteSum)
      : context.output().round(meanOf(totals));
  },
};
