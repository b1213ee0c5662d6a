import { grown } from '../grow.js';
import { addsExactly, productError, sumError } from './error-free.js';
import { add, type Exact, fromDecimal, fromDouble, multiply, ONE, ZERO } from './value.js';
import type { Weight } from './weight.js';

/** Fourth powers of doubles take up to seven levels. What needs more than this many goes to BigInt. */
const MAX_LEVELS = 10;

/** The exponent of the largest power of ten that a double holds exactly. */
const MAX_EXACT_POWER = 22;

/** Below this, the rounding error of a product may underflow. */
const MIN_PRODUCT = 1e-250;

const NO_DOUBLES = /* @__PURE__ */ new Float64Array(0);

/** The data fields of a column. A column that has been sent to another thread keeps only these. */
export type ColumnData = Pick<ExactColumn, 'levels' | 'depth' | 'rests' | 'scale'> &
  Partial<Pick<ExactColumn, 'integerBound'>>;

function doublesAt({ levels, depth, scale }: ColumnData, at: number): Exact {
  let total = ZERO;
  for (let level = 0; level < depth; level++) if (levels[level][at]) total = add(total, fromDouble(levels[level][at]));
  return scale === 0 ? total : multiply(total, fromDecimal(1n, -scale));
}

function exactAt(column: ColumnData, at: number): Exact {
  return add(doublesAt(column, at), column.rests?.get(at) ?? ZERO);
}

/**
 * An array of exact accumulators, such as a total for each group or a value for each row.
 *
 * Each number is the sum of one double from each level, divided by `10^scale`, plus its entry in `rests` if it has one.
 * A term is added to the first level, and the rounding error to the next. So integers need one level, most doubles need
 * two, and neither allocates an object.
 */
export class ExactColumn {
  /** The first `depth` are in use, and all those are equally long. The others are kept for reuse. */
  levels: Float64Array[] = [NO_DOUBLES];
  depth = 1;
  /** By index, the part of a number that doubles cannot hold. It is not scaled. */
  rests: Map<number, Exact> | undefined = undefined;
  scale = 0;
  /** If this is finite, only the first level is in use, and it holds integers of at most this magnitude. */
  integerBound = 0;

  /** Grows to hold `count` numbers. The new ones are zero. */
  reserve(count: number): void {
    const { levels } = this;
    if (count <= levels[0].length) return;
    for (let level = 0; level < this.depth; level++) levels[level] = grown(levels[level], count);
  }

  /** Resets the column to `count` zeros. */
  clear(count: number, scale = 0): this {
    this.depth = 1;
    this.integerBound = Infinity;
    this.rests = undefined;
    this.scale = scale;
    this.reserve(count);
    this.levels[0].fill(0, 0, count);
    return this;
  }

  /** Raises the scale to at least `scale`, without changing the numbers. */
  raiseScale(scale: number): void {
    if (this.integerBound === 0) this.scale = Math.max(this.scale, scale);
    else if (scale > this.scale) Object.assign(this, rescaled(this, this.levels[0].length, scale));
  }

  /** Adds `x / 10^scale`, for a finite `x`. */
  addDouble(at: number, x: number, firstLevel = 0): void {
    let term = x;
    this.integerBound = Infinity;
    for (let level = firstLevel; term !== 0; level++) {
      if (level === this.depth && level < MAX_LEVELS) this.addLevel();
      const error = level < MAX_LEVELS ? sumError(this.levels[level][at], term) : NaN;
      if (Number.isNaN(error)) {
        this.addExact(at, multiply(fromDouble(term), this.unit));
        return;
      }
      this.levels[level][at] += term;
      term = error;
    }
  }

  /** Adds `a * b / 10^scale`, for finite factors. */
  addProduct(at: number, a: number, b: number): void {
    if (a === 0 || b === 0) return;
    const error = productError(a, b);
    if (Math.abs(a * b) > MIN_PRODUCT && Number.isFinite(error)) {
      this.addDouble(at, a * b);
      this.addDouble(at, error, 1);
    } else this.addExact(at, multiply(multiply(fromDouble(a), fromDouble(b)), this.unit));
  }

  addExact(at: number, x: Exact): void {
    this.integerBound = Infinity;
    this.rests ??= new Map();
    this.rests.set(at, add(this.rests.get(at) ?? ZERO, x));
  }

  /** Adds a weight to a column of scale 0, which grows as needed. */
  addWeight(at: number, weight: Weight): void {
    const totals = this.levels[0];
    this.integerBound = Infinity;
    if (typeof weight === 'number' && at < totals.length && addsExactly(totals[at], weight)) totals[at] += weight;
    else this.addAnyWeight(at, weight);
  }

  private addAnyWeight(at: number, weight: Weight): void {
    this.reserve(at + 1);
    if (typeof weight === 'number') this.addDouble(at, weight);
    else this.addExact(at, weight);
  }

  /** Adds 1 at each of the first `count` indices in `targets`. */
  increment(targets: Int32Array, count: number): void {
    ones = grown(ones, count, 1);
    this.add(targets, { levels: [ones], depth: 1, rests: undefined, scale: 0, integerBound: 1 }, count);
  }

  /** Adds the first `count` numbers of `source`: number i is added at index `targets[i]`. */
  add(targets: Int32Array, source: ColumnData, count: number): void {
    this.raiseScale(source.scale);
    const { levels, depth, rests, integerBound } = rescaled(source, count, this.scale);
    const bound = this.integerBound + count * (integerBound ?? Infinity);
    if (bound < 2 ** 53) {
      addIntegers(this.levels[0], targets, levels[0], count);
      this.integerBound = bound;
      return;
    }
    for (let level = 0; level < depth; level++) this.addDoubles(targets, levels[level], count, level);
    for (const [row, rest] of rests ?? []) if (row < count) this.addExact(targets[row], rest);
  }

  /** Adds the products of the first `count` numbers of two columns: product i is added at index `targets[i]`. */
  addProducts(targets: Int32Array, a: ColumnData, b: ColumnData, count: number): void {
    const scale = a.scale + b.scale;
    if (scale < this.scale) {
      this.add(targets, new ExactColumn().multiply(a, b, count), count);
      return;
    }
    this.raiseScale(scale);
    const bound = this.integerBound + count * (a.integerBound ?? Infinity) * (b.integerBound ?? Infinity);
    if (bound < 2 ** 53) {
      const [sums, xs, ys] = [this.levels[0], a.levels[0], b.levels[0]];
      for (let row = 0; row < count; row++) sums[targets[row]] += xs[row] * ys[row];
      this.integerBound = bound;
      return;
    }
    for (let i = 0; i < a.depth; i++) {
      for (let j = 0; j < b.depth; j++) this.addLevelProducts(targets, a.levels[i], b.levels[j], count, i + j);
    }
    for (const [row, rest] of a.rests ?? []) this.addExact(targets[row], multiply(rest, exactAt(b, row)));
    for (const [row, rest] of b.rests ?? []) this.addExact(targets[row], multiply(rest, doublesAt(a, row)));
  }

  /** Resets the column to the products of the first `count` numbers of two other columns. */
  multiply(a: ColumnData, b: ColumnData, count: number): this {
    this.clear(count, a.scale + b.scale).addProducts(firstIndices(count), a, b, count);
    return this;
  }

  /** The doubles of a level. The depth grows to include that level if necessary. */
  level(level: number): Float64Array {
    this.integerBound = Infinity;
    while (level >= this.depth) this.addLevel();
    return this.levels[level];
  }

  exactAt(at: number): Exact {
    return exactAt(this, at);
  }

  /** The number at an index: a double if it is stored as one unscaled double or is still zero, and otherwise exact. */
  at(at: number): Weight {
    let plain = (this.scale === 0 || !this.levels[0][at]) && !this.rests?.has(at);
    for (let level = 1; level < this.depth; level++) plain &&= !this.levels[level][at];
    return plain ? (this.levels[0][at] ?? 0) : exactAt(this, at);
  }

  private get unit(): Exact {
    return this.scale === 0 ? ONE : fromDecimal(1n, -this.scale);
  }

  private addLevel(): void {
    const { levels } = this;
    const { length } = levels[0];
    const spare = levels.at(this.depth);
    levels[this.depth++] = spare?.length === length ? spare.fill(0) : new Float64Array(length);
  }

  /** Adds terms, starting at `level`. The loops for one level and for two have no unpredictable branch. */
  private addDoubles(targets: Int32Array, terms: Float64Array, count: number, level: number): void {
    const highs = this.level(level);
    let row = 0;
    if (level + 1 === this.depth) {
      for (; row < count; row++) {
        const at = targets[row];
        const high = highs[at];
        const term = terms[row];
        if (!addsExactly(high, term)) break;
        highs[at] = high + term;
      }
      if (row === count) return;
      if (this.depth < MAX_LEVELS) this.addLevel();
    }
    const lows = this.levels.at(level + 1);
    for (; lows !== undefined && row < count; row++) {
      const at = targets[row];
      const high = highs[at];
      const low = lows[at];
      const term = terms[row];
      const error = sumError(high, term);
      if (addsExactly(low, error)) {
        highs[at] = high + term;
        lows[at] = low + error;
      } else this.addDouble(at, term, level);
    }
    for (; row < count; row++) this.addDouble(targets[row], terms[row], level);
  }

  /** Splits each product into its rounded value and its rounding error, and adds each kind in a loop of its own. */
  private addLevelProducts(
    targets: Int32Array,
    xs: Float64Array,
    ys: Float64Array,
    count: number,
    level: number,
  ): void {
    products = grown(products, count);
    errors = grown(errors, count);
    const [highs, lows] = [products, errors];
    let inexact = false;
    for (let row = 0; row < count; row++) {
      const product = xs[row] * ys[row];
      const error = productError(xs[row], ys[row]);
      const usable = Math.abs(product) > MIN_PRODUCT && Math.abs(error) < Infinity;
      highs[row] = usable ? product : 0;
      lows[row] = usable ? error : 0;
      if (error !== 0) inexact = true;
      if (!usable) this.addProduct(targets[row], xs[row], ys[row]);
    }
    this.addDoubles(targets, highs, count, Math.min(level, MAX_LEVELS - 2));
    if (inexact) this.addDoubles(targets, lows, count, Math.min(level, MAX_LEVELS - 2) + 1);
  }
}

/** Integers whose sums stay below 2^53 add up exactly, and the loop is three times as fast without a check. */
function addIntegers(sums: Float64Array, targets: Int32Array, terms: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) sums[targets[row]] += terms[row];
}

let ones: Float64Array = NO_DOUBLES;
let products: Float64Array = NO_DOUBLES;
let errors: Float64Array = NO_DOUBLES;
let indices = /* @__PURE__ */ new Int32Array(0);

/** The integers from 0 to `count - 1`. The array is shared, and must not be changed. */
export function firstIndices(count: number): Int32Array {
  if (count > indices.length) indices = new Int32Array(count).map((_, index) => index);
  return indices.subarray(0, count);
}

/** The first `count` numbers of a column, at a larger scale. */
function rescaled(source: ColumnData, count: number, scale: number): ColumnData {
  if (source.scale === scale) return source;
  const step = Math.min(scale - source.scale, MAX_EXACT_POWER);
  const factor = Number(`1e${step}`);
  const copy = new ExactColumn().clear(count, source.scale + step);
  for (const terms of source.levels.slice(0, source.depth)) {
    for (let at = 0; at < count; at++) copy.addProduct(at, terms[at], factor);
  }
  for (const [at, rest] of source.rests ?? []) copy.addExact(at, rest);
  return rescaled(copy, count, scale);
}
