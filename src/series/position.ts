import { add, compare, type Exact, exact, floor, HALF, multiply, subtract, ZERO } from '../exact/value.js';

/** numpy's methods that start from the inclusive position, and move to an item or halfway between two. */
const ROUNDINGS = ['lower', 'higher', 'nearest', 'midpoint'] as const;
type RankRounding = (typeof ROUNDINGS)[number];

/** How a quantile is read off ordered data: Python's two methods, Hyndman and Fan's types 1 to 9, or numpy's five. */
export type QuantileMethod = 'exclusive' | 'inclusive' | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 'linear' | RankRounding;

function typeOf(method: QuantileMethod): number {
  return typeof method === 'number' ? method : method === 'exclusive' ? 6 : 7;
}

function isRounding(method: QuantileMethod): method is RankRounding {
  return typeof method === 'string' && method !== 'inclusive' && ROUNDINGS.includes(method as RankRounding);
}

/** Whether a method that picks one item picks the upper one. `side` is the sign of `fraction - 1/2`. */
function roundsUp(method: RankRounding, side: number, lowerIsOdd: boolean): boolean {
  return method === 'higher' || (method === 'nearest' && (side > 0 || (side === 0 && lowerIsOdd)));
}

/** A ratio of safe integers, which avoids BigInt arithmetic. */
export interface SmallRatio {
  readonly part: number;
  readonly whole: number;
}

export type Ratio = SmallRatio | Exact;

export const ZERO_RATIO: SmallRatio = { part: 0, whole: 1 };
export const ONE_HALF: SmallRatio = { part: 1, whole: 2 };

export function ratioToExact(ratio: Ratio): Exact {
  return 'part' in ratio ? exact(BigInt(ratio.part), BigInt(ratio.whole)) : ratio;
}

/** The point `fraction` of the way from the item of rank `lower` to that of rank `upper`, counting from 0. */
export interface Position<Rank = bigint, Share = Exact> {
  readonly lower: Rank;
  readonly upper: Rank;
  /** Zero if the two ranks are the same. Outside 0 to 1 where `'exclusive'` extrapolates. */
  readonly fraction: Share;
}

/** Types 4 to 9 place p at the 1-based rank `n p + (a + b p) / c`; these are a, b and c. */
const OFFSETS = [
  [0, 0, 1],
  [1, 0, 2],
  [0, 1, 1],
  [1, -1, 1],
  [1, 1, 3],
  [3, 2, 8],
];

const TYPE_3_OFFSETS = [-1, 0, 2];

function at(rank: bigint, count: bigint): Position {
  const index = rank < 1n ? 0n : rank > count ? count - 1n : rank - 1n;
  return { lower: index, upper: index, fraction: ZERO };
}

function between(rank: bigint, fraction: Exact, count: bigint): Position {
  if (fraction.n === 0n || rank < 1n || rank >= count) return at(rank, count);
  return { lower: rank - 1n, upper: rank, fraction };
}

/** Types 1 to 3, which step from one item to the next. */
function locateStep(count: bigint, point: Exact, type: number): Position {
  const shifted = type === 3 ? subtract(point, HALF) : point;
  const rank = floor(shifted);
  if (compare(shifted, exact(rank)) > 0) return at(rank + 1n, count);
  if (type === 2) return between(rank, HALF, count);
  return at(type === 3 ? rank + (rank & 1n) : rank, count);
}

/** Where the quantile `p`, from 0 to 1, lies among `count` ordered items, of which there is at least one. */
export function locate(count: bigint, p: Exact, method: QuantileMethod): Position {
  if (isRounding(method)) {
    const { lower, upper, fraction } = locate(count, p, 7);
    if (method === 'midpoint' && lower !== upper) return { lower, upper, fraction: HALF };
    const rank = roundsUp(method, compare(fraction, HALF), (lower & 1n) === 1n) ? upper : lower;
    return { lower: rank, upper: rank, fraction: ZERO };
  }
  const type = typeOf(method);
  const scaled = multiply(exact(count), p);
  if (type <= 3) return locateStep(count, scaled, type);
  const [a, b, c] = OFFSETS[type - 4].map(BigInt);
  const point = add(scaled, add(exact(a, c), multiply(exact(b, c), p)));
  let rank = floor(point);
  const onItem = rank >= 1n && rank <= count && compare(point, exact(rank)) === 0;
  // Past either end, Python's exclusive method goes on along the line through the two nearest items.
  if (method === 'exclusive' && count > 1n && !onItem) rank = rank < 1n ? 1n : rank >= count ? count - 1n : rank;
  return between(rank, subtract(point, exact(rank)), count);
}

/** `locate` in doubles. Returns undefined if a step would not be exact. */
export function locateSmall(
  count: number,
  { part, whole }: SmallRatio,
  method: QuantileMethod,
): Position<number, Ratio> | undefined {
  if (!((count + 4) * whole < 2 ** 48)) return undefined;
  if (isRounding(method)) {
    const { lower, upper, fraction } = locateSmall(count, { part, whole }, 7) as Position<number, SmallRatio>;
    if (method === 'midpoint' && lower !== upper) return { lower, upper, fraction: ONE_HALF };
    const rank = roundsUp(method, 2 * fraction.part - fraction.whole, lower % 2 === 1) ? upper : lower;
    return { lower: rank, upper: rank, fraction: ZERO_RATIO };
  }
  const type = typeOf(method);
  const [a, b, c] = type > 3 ? OFFSETS[type - 4] : type === 3 ? TYPE_3_OFFSETS : OFFSETS[0];
  const unit = whole * c;
  const point = count * part * c + a * whole + b * part;
  let rank = Math.floor(point / unit);
  const onItem = point === rank * unit;
  if (method === 'exclusive' && count > 1 && !(onItem && rank >= 1 && rank <= count))
    rank = Math.min(Math.max(rank, 1), count - 1);
  let fraction = { part: point - rank * unit, whole: unit };
  if (type <= 3) {
    rank += onItem ? (type === 3 ? Math.abs(rank % 2) : 0) : 1;
    fraction = onItem && type === 2 ? ONE_HALF : ZERO_RATIO;
  }
  if (fraction.part !== 0 && rank >= 1 && rank < count) return { lower: rank - 1, upper: rank, fraction };
  const index = Math.min(Math.max(rank, 1), count) - 1;
  return { lower: index, upper: index, fraction: ZERO_RATIO };
}

/** `locate` for a count that is a number. It works in doubles where that is exact, and otherwise in BigInt. */
export function locateAmong(count: number, p: Ratio, method: QuantileMethod): Position<number, Ratio> {
  const small = 'part' in p && locateSmall(count, p, method);
  if (small) return small;
  const { lower, upper, fraction } = locate(BigInt(count), ratioToExact(p), method);
  return { lower: Number(lower), upper: Number(upper), fraction };
}

/** The exact value at a position, given the items of its two ranks. */
export function interpolate(lower: Exact, upper: Exact, fraction: Exact): Exact {
  return add(lower, multiply(subtract(upper, lower), fraction));
}
