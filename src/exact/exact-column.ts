import { grown } from '../grow.js';
import { addsExactly, productError, sumError } from './error-free.js';
import { add, type Exact, fromDecimal, fromDouble, multiply, ONE, ZERO } from './value.js';
import type { Weight } from './weight.js';

/** Fourth powers of doubles take up to seven levels. What needs more than this many goes to BigInt. */
const MAX_LEVELS = 10;

/** The largest power of ten that a double holds exactly. */
const MAX_STEP = 22;

/** Below this, the rounding error of a product may underflow. */
const MIN_PRODUCT = 1e-250;

const NO_DOUBLES = /* @__PURE__ */ new Float64Array(0);

/** The fields of a column, which is all that is left of it when it has been sent to another thread. */
export type ColumnData = Pick<ExactColumn, 'levels' | 'depth' | 'rests' | 'scale'> &
  Partial<Pick<ExactColumn, 'wholeBound'>>;

function doublesAt({ levels, depth, scale }: ColumnData, at: number): Exact {
  let total = ZERO;
  for (let level = 0; level < depth; level++) if (levels[level][at]) total = add(total, fromDouble(levels[level][at]));
  return scale === 0 ? total : multiply(total, fromDecimal(1n, -scale));
}

function exactAt(column: ColumnData, at: number): Exact {
  return add(doublesAt(column, at), column.rests?.get(at) ?? ZERO);
}

/**
 * Exact numbers by index, such as a total for each group or a value for each row, to which more can be added.
 *
 * A number is the sum of a double from each level, over `10^scale`, plus any rest. An addition goes to the first level,
 * and its rounding error to the next. So whole numbers take one level, most doubles two, and none of them the heap.
 */
export class ExactColumn {
  /** The first `depth` are in use, and all those are equally long. The others are kept for reuse. */
  levels: Float64Array[] = [NO_DOUBLES];
  depth = 1;
  /** What doubles cannot hold. It is not scaled. */
  rests: Map<number, Exact> | undefined = undefined;
  scale = 0;
  /** If it is finite, the first level alone is in use, and has whole numbers of at most this size. */
  wholeBound = 0;

  /** Makes room for `count` numbers, of which the new ones are zero. */
  reserve(count: number): void {
    const { levels } = this;
    if (count <= levels[0].length) return;
    for (let level = 0; level < this.depth; level++) levels[level] = grown(levels[level], count);
  }

  /** Starts anew with `count` zeros. */
  clear(count: number, scale = 0): this {
    this.depth = 1;
    this.wholeBound = Infinity;
    this.rests = undefined;
    this.scale = scale;
    this.reserve(count);
    this.levels[0].fill(0, 0, count);
    return this;
  }

  /** Keeps the same numbers at a scale of at least `scale`. */
  raiseScale(scale: number): void {
    if (this.wholeBound === 0) this.scale = Math.max(this.scale, scale);
    else if (scale > this.scale) Object.assign(this, rescaled(this, this.levels[0].length, scale));
  }

  /** Adds `x / 10^scale`, for a finite `x`. */
  addDouble(at: number, x: number, firstLevel = 0): void {
    let term = x;
    this.wholeBound = Infinity;
    for (let level = firstLevel; term !== 0; level++) {
      if (level === this.depth && level < MAX_LEVELS) this.addLevel();
      const lost = level < MAX_LEVELS ? sumError(this.levels[level][at], term) : NaN;
      if (Number.isNaN(lost)) {
        this.addExact(at, multiply(fromDouble(term), this.unit));
        return;
      }
      this.levels[level][at] += term;
      term = lost;
    }
  }

  /** Adds `a * b / 10^scale`, for finite factors. */
  addProduct(at: number, a: number, b: number): void {
    if (a === 0 || b === 0) return;
    const lost = productError(a, b);
    if (Math.abs(a * b) > MIN_PRODUCT && Number.isFinite(lost)) {
      this.addDouble(at, a * b);
      this.addDouble(at, lost, 1);
    } else this.addExact(at, multiply(multiply(fromDouble(a), fromDouble(b)), this.unit));
  }

  addExact(at: number, x: Exact): void {
    this.wholeBound = Infinity;
    this.rests ??= new Map();
    this.rests.set(at, add(this.rests.get(at) ?? ZERO, x));
  }

  /** Adds a weight to a column of scale 0, which grows as needed. */
  addWeight(at: number, weight: Weight): void {
    const totals = this.levels[0];
    this.wholeBound = Infinity;
    if (typeof weight === 'number' && at < totals.length && addsExactly(totals[at], weight)) totals[at] += weight;
    else this.addAnyWeight(at, weight);
  }

  private addAnyWeight(at: number, weight: Weight): void {
    this.reserve(at + 1);
    if (typeof weight === 'number') this.addDouble(at, weight);
    else this.addExact(at, weight);
  }

  /** Adds 1 at each of `count` places. */
  increment(places: Int32Array, count: number): void {
    ones = grown(ones, count, 1);
    this.add(places, { levels: [ones], depth: 1, rests: undefined, scale: 0, wholeBound: 1 }, count);
  }

  /** Adds the first `count` numbers of a column, each at its place. */
  add(places: Int32Array, source: ColumnData, count: number): void {
    this.raiseScale(source.scale);
    const { levels, depth, rests, wholeBound } = rescaled(source, count, this.scale);
    const bound = this.wholeBound + count * (wholeBound ?? Infinity);
    if (bound < 2 ** 53) {
      addWhole(this.levels[0], places, levels[0], count);
      this.wholeBound = bound;
      return;
    }
    for (let level = 0; level < depth; level++) this.addDoubles(places, levels[level], count, level);
    for (const [row, rest] of rests ?? []) if (row < count) this.addExact(places[row], rest);
  }

  /** Adds the products of two columns' first `count` numbers, each at its place. */
  addProducts(places: Int32Array, a: ColumnData, b: ColumnData, count: number): void {
    const scale = a.scale + b.scale;
    if (scale < this.scale) {
      this.add(places, new ExactColumn().multiply(a, b, count), count);
      return;
    }
    this.raiseScale(scale);
    const bound = this.wholeBound + count * (a.wholeBound ?? Infinity) * (b.wholeBound ?? Infinity);
    if (bound < 2 ** 53) {
      const [sums, xs, ys] = [this.levels[0], a.levels[0], b.levels[0]];
      for (let row = 0; row < count; row++) sums[places[row]] += xs[row] * ys[row];
      this.wholeBound = bound;
      return;
    }
    for (let i = 0; i < a.depth; i++) {
      for (let j = 0; j < b.depth; j++) this.addLevelProducts(places, a.levels[i], b.levels[j], count, i + j);
    }
    for (const [row, rest] of a.rests ?? []) this.addExact(places[row], multiply(rest, exactAt(b, row)));
    for (const [row, rest] of b.rests ?? []) this.addExact(places[row], multiply(rest, doublesAt(a, row)));
  }

  /** Starts anew with the products of two other columns' first `count` numbers. */
  multiply(a: ColumnData, b: ColumnData, count: number): this {
    this.clear(count, a.scale + b.scale).addProducts(firstIndices(count), a, b, count);
    return this;
  }

  /** The doubles of a level, which is taken into use if it was not. */
  level(level: number): Float64Array {
    this.wholeBound = Infinity;
    while (level >= this.depth) this.addLevel();
    return this.levels[level];
  }

  exactAt(at: number): Exact {
    return exactAt(this, at);
  }

  /** A number, as a double where it is held as one. So is a zero to which nothing has been added. */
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

  /** Adds terms from a level on. The loops for one level and for two have no branch that the data can mislead. */
  private addDoubles(places: Int32Array, terms: Float64Array, count: number, level: number): void {
    const highs = this.level(level);
    let row = 0;
    if (level + 1 === this.depth) {
      for (; row < count; row++) {
        const at = places[row];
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
      const at = places[row];
      const high = highs[at];
      const low = lows[at];
      const term = terms[row];
      const lost = sumError(high, term);
      if (addsExactly(low, lost)) {
        highs[at] = high + term;
        lows[at] = low + lost;
      } else this.addDouble(at, term, level);
    }
    for (; row < count; row++) this.addDouble(places[row], terms[row], level);
  }

  /** Splits products into their doubles and what those lost, and adds each kind in one loop. */
  private addLevelProducts(places: Int32Array, xs: Float64Array, ys: Float64Array, count: number, level: number): void {
    products = grown(products, count);
    errors = grown(errors, count);
    const [highs, lows] = [products, errors];
    let inexact = false;
    for (let row = 0; row < count; row++) {
      const product = xs[row] * ys[row];
      const lost = productError(xs[row], ys[row]);
      const usable = Math.abs(product) > MIN_PRODUCT && Math.abs(lost) < Infinity;
      highs[row] = usable ? product : 0;
      lows[row] = usable ? lost : 0;
      if (lost !== 0) inexact = true;
      if (!usable) this.addProduct(places[row], xs[row], ys[row]);
    }
    this.addDoubles(places, highs, count, Math.min(level, MAX_LEVELS - 2));
    if (inexact) this.addDoubles(places, lows, count, Math.min(level, MAX_LEVELS - 2) + 1);
  }
}

/** Whole numbers whose sums stay below 2^53 add up exactly, and three times as fast without a check. */
function addWhole(sums: Float64Array, places: Int32Array, terms: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) sums[places[row]] += terms[row];
}

let ones: Float64Array = NO_DOUBLES;
let products: Float64Array = NO_DOUBLES;
let errors: Float64Array = NO_DOUBLES;
let indices = /* @__PURE__ */ new Int32Array(0);

/** The numbers from 0 to before `count`. They are shared, and must not be changed. */
export function firstIndices(count: number): Int32Array {
  if (count > indices.length) indices = new Int32Array(count).map((_, index) => index);
  return indices.subarray(0, count);
}

/** The first `count` numbers of a column, at a larger scale. */
function rescaled(source: ColumnData, count: number, scale: number): ColumnData {
  if (source.scale === scale) return source;
  const step = Math.min(scale - source.scale, MAX_STEP);
  const factor = Number(`1e${step}`);
  const copy = new ExactColumn().clear(count, source.scale + step);
  for (const terms of source.levels.slice(0, source.depth)) {
    for (let at = 0; at < count; at++) copy.addProduct(at, terms[at], factor);
  }
  for (const [at, rest] of source.rests ?? []) copy.addExact(at, rest);
  return rescaled(copy, count, scale);
}
