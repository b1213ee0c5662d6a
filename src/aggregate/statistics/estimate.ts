import { Ball } from '../../exact/ball.js';
import { addsExactly, productError, sumError } from '../../exact/error-free.js';
import type { ExactColumn } from '../../exact/exact-column.js';
import type { Arithmetic, Quotient, TotalsFormula } from '../../series/formulas/quotients.js';

/**
 * The number in a ball, divided by `10^scale`. A radius of 0 means that it is exact, and only then can it prove a zero.
 */
export interface Estimate {
  readonly ball: Ball;
  readonly scale: number;
}

/** A ball from which no rounding can be proved. */
const UNKNOWN = /* @__PURE__ */ new Ball(NaN, 0, NaN);

function isDouble({ low, radius }: Ball): boolean {
  return low === 0 && radius === 0;
}

function sumOf(a: Ball, b: Ball, sign: number): Ball {
  const error = sumError(a.high, sign * b.high);
  const lows = a.low + sign * b.low;
  const isExact = a.radius + b.radius === 0 && addsExactly(a.low, sign * b.low) && addsExactly(error, lows);
  return isExact ? new Ball(a.high + sign * b.high, error + lows, 0) : a.plus(b, sign);
}

function productOf(a: Ball, b: Ball): Ball {
  const product = a.high * b.high;
  const isExact = isDouble(a) && isDouble(b) && (Math.abs(product) > 1e-200 || a.high === 0 || b.high === 0);
  return isExact ? new Ball(product, productError(a.high, b.high), 0) : a.times(b);
}

function atScale({ ball, scale }: Estimate, wanted: number): Ball {
  if (scale === wanted) return ball;
  return wanted - scale > 22 ? UNKNOWN : productOf(ball, Ball.of(Number(`1e${wanted - scale}`)));
}

function signedSum(a: Estimate, b: Estimate, sign: number): Estimate {
  const scale = Math.max(a.scale, b.scale);
  return { ball: sumOf(atScale(a, scale), atScale(b, scale), sign), scale };
}

const ESTIMATES: Arithmetic<Estimate> = {
  of: (whole) => ({ ball: Ball.of(whole), scale: 0 }),
  plus: (a, b) => signedSum(a, b, 1),
  minus: (a, b) => signedSum(a, b, -1),
  times: (a, b) => ({ ball: productOf(a.ball, b.ball), scale: a.scale + b.scale }),
};

export function estimateAt({ levels, depth, rests, scale }: ExactColumn, at: number): Estimate {
  if (rests?.has(at)) return { ball: UNKNOWN, scale };
  let ball = new Ball(levels[0][at], depth > 1 ? levels[1][at] : 0, 0);
  for (let level = 2; level < depth; level++) ball = sumOf(ball, Ball.of(levels[level][at]), 1);
  return { ball, scale };
}

/** A formula's terms for one group, without BigInt. */
export function estimateQuotient(
  formula: TotalsFormula,
  totals: readonly ExactColumn[],
  at: number,
): Quotient<Estimate> {
  const estimates = new Array<Estimate>(totals.length);
  for (let i = 0; i < totals.length; i++) estimates[i] = estimateAt(totals[i], at);
  return formula.quotient(ESTIMATES, estimates);
}

export function isExactlyZero({ ball }: Estimate): boolean {
  return ball.high === 0 && isDouble(ball);
}

/** Whether a quotient is certainly defined and zero. */
export function provesZero({ top, bottom, factor }: Quotient<Estimate>): boolean {
  return isExactlyZero(factor ?? top) && Math.abs(bottom.ball.high) > 2 * bottom.ball.radius;
}

/** The value of a quotient, or with `root` of its root. */
export function estimateValue({ top, bottom, factor }: Quotient<Estimate>, root: boolean): Estimate {
  const odd = root ? (top.scale - bottom.scale) & 1 : 0;
  const ball = atScale(top, top.scale + odd).dividedBy(bottom.ball);
  const scale = top.scale + odd - bottom.scale;
  if (!root) return { ball, scale };
  const size = { ball: ball.root(), scale: scale / 2 };
  return factor ? ESTIMATES.times(factor, size) : size;
}
