import { Ball } from '../../exact/ball.js';
import type { Totals } from '../../exact/block-totals.js';
import { productError } from '../../exact/error-free.js';
import { add, fromDecimal, ZERO } from '../../exact/value.js';
import { grown } from '../../grow.js';
import { SHORT_DIGITS } from '../cells/decimal.js';

// An integer is held in four doubles, its limbs, which are multiples of 1, 2^44, 2^88 and 2^132. A term adds at most
// 2^44 units to each, so 2^9 terms fit before the limbs have to be carried. No term reaches 2^151.
const LIMBS = 4;
const CUT_44 = 1.5 * 2 ** 96;
const CUT_88 = 1.5 * 2 ** 140;
const CUT_132 = 1.5 * 2 ** 184;

/** A value makes at most four terms of one total. */
const VALUES_PER_CARRY = 100;

/** An entry's cells: the group's next entry, the group, its key, its values since the last carry, and three integers. */
const NEXT = 0;
const GROUP = 1;
const KEY = 2;
const VALUES = 3;
const WEIGHT = 4;
const SUM = WEIGHT + LIMBS;
const SQUARES = SUM + LIMBS;
const CELLS = SQUARES + LIMBS;

const RECENT_BITS = 13;

/** In a key, this stands in place of the weights' scale for the low parts of wide numbers. */
const LOW_PARTS = 31;

/** Totals of integers that stand for numbers of one scale. The first two are below 2^53. */
export interface SmallTotals {
  readonly weight: number;
  readonly sum: number;
  readonly squares: Ball;
  readonly scale: number;
}

/** Adds a double that is an integer. `(x + c) - c` rounds it to a multiple of a limb's unit, and the rest is exact. */
function addTerm(cells: Float64Array, at: number, term: number): void {
  let rest = term;
  if (Math.abs(rest) >= 2 ** 88) {
    const top = rest + CUT_132 - CUT_132;
    const high = rest - top + CUT_88 - CUT_88;
    cells[at + 3] += top;
    cells[at + 2] += high;
    rest = rest - top - high;
  }
  const middle = rest + CUT_44 - CUT_44;
  cells[at + 1] += middle;
  cells[at] += rest - middle;
}

function addProduct(cells: Float64Array, at: number, a: number, b: number): void {
  addTerm(cells, at, a * b);
  if (Math.abs(a * b) >= 2 ** 53) addTerm(cells, at, productError(a, b));
}

/**
 * Exact totals of each group's terms that are too large to add up in a double. A group has an entry for each scale
 * that its numbers come in, and all lie in one array, so that millions of groups take no heap.
 */
export class LargeSums {
  private firsts = new Int32Array(0);
  private cells = new Float64Array(0);
  private entries = 0;
  /** The entry that was last used for each hash of a group and a key. */
  private recent: Int32Array | undefined;

  constructor(private readonly withSquares: boolean) {}

  has(group: number): boolean {
    return group < this.firsts.length && this.firsts[group] !== 0;
  }

  /** Adds `x / 10^scale` with the weight `weight / 10^weightScale`. */
  add(group: number, x: number, scale: number, weight: number, weightScale: number): void {
    const at = this.entryFor(group, scale, weightScale);
    const { cells } = this;
    addTerm(cells, at + WEIGHT, weight);
    addProduct(cells, at + SUM, weight, x);
    if (!this.withSquares) return;
    addProduct(cells, at + SQUARES, weight * x, x);
    if (Math.abs(weight * x) >= 2 ** 53) addProduct(cells, at + SQUARES, productError(weight, x), x);
  }

  /** Adds `(x + low / 10^15) / 10^scale`. The entry of the low parts has Σ x low in place of a weight. */
  addWide(group: number, x: number, low: number, scale: number): void {
    this.add(group, x, scale, 1, 0);
    const at = this.entryFor(group, scale, LOW_PARTS);
    const { cells } = this;
    addTerm(cells, at + SUM, low);
    if (!this.withSquares) return;
    addProduct(cells, at + WEIGHT, x, low);
    addProduct(cells, at + SQUARES, low, low);
  }

  /** Adds the totals of some integers that stand for numbers of one scale. */
  addTotals(group: number, scale: number, weight: number, sum: number, squares: number): void {
    const at = this.entryFor(group, scale, 0);
    addTerm(this.cells, at + WEIGHT, weight);
    addTerm(this.cells, at + SUM, sum);
    if (this.withSquares) addTerm(this.cells, at + SQUARES, squares);
  }

  /** Some totals with the group's added, if those are in one entry of the same scale and only the squares are large. */
  plus(group: number, small: SmallTotals): SmallTotals | undefined {
    const { cells } = this;
    const at = this.firsts[group] * CELLS;
    if (cells[at + NEXT] !== 0 || cells[at + KEY] !== small.scale << 5) return undefined;
    const safe = (from: number, held: number): number => {
      const size = Math.abs(held) + Math.abs(cells[from]) + Math.abs(cells[from + 1]);
      return size < 2 ** 53 && cells[from + 2] === 0 && cells[from + 3] === 0
        ? held + cells[from] + cells[from + 1]
        : NaN;
    };
    const weight = safe(at + WEIGHT, small.weight);
    const sum = safe(at + SUM, small.sum);
    let { squares } = small;
    for (let limb = at + SQUARES; limb < at + CELLS; limb++)
      if (cells[limb] !== 0) squares = squares.plus(Ball.of(cells[limb]));
    return Number.isNaN(weight + sum) ? undefined : { weight, sum, squares, scale: small.scale };
  }

  /** The totals of each of a group's entries. */
  *totals(group: number): Generator<Totals> {
    const { cells } = this;
    const integer = (at: number, exponent: number) => {
      let total = 0n;
      for (let limb = at; limb < at + LIMBS; limb++) if (cells[limb] !== 0) total += BigInt(cells[limb]);
      return fromDecimal(total, exponent);
    };
    for (let entry = this.firsts[group] ?? 0; entry !== 0; entry = cells[entry * CELLS + NEXT]) {
      const at = entry * CELLS;
      const scale = cells[at + KEY] >> 5;
      const other = cells[at + KEY] & 31;
      if (other === LOW_PARTS) {
        const cross = integer(at + WEIGHT, -2 * scale - SHORT_DIGITS);
        const squares = add(add(cross, cross), integer(at + SQUARES, -2 * (scale + SHORT_DIGITS)));
        yield { weight: ZERO, sum: integer(at + SUM, -scale - SHORT_DIGITS), squares };
      } else {
        const squares = integer(at + SQUARES, -2 * scale - other);
        yield { weight: integer(at + WEIGHT, -other), sum: integer(at + SUM, -scale - other), squares };
      }
    }
  }

  /** Where the entry for one more value starts. */
  private entryFor(group: number, scale: number, weightScale: number): number {
    const key = (scale << 5) | weightScale;
    this.recent ??= new Int32Array(1 << RECENT_BITS);
    const slot = Math.imul(group * 1543 + key, 0x9e3779b1) >>> (32 - RECENT_BITS);
    let entry = this.recent[slot];
    if (entry === 0 || this.cells[entry * CELLS + GROUP] !== group || this.cells[entry * CELLS + KEY] !== key) {
      entry = this.find(group, key);
      this.recent[slot] = entry;
    }
    if (++this.cells[entry * CELLS + VALUES] === VALUES_PER_CARRY) this.carry(entry * CELLS);
    return entry * CELLS;
  }

  private find(group: number, key: number): number {
    this.firsts = grown(this.firsts, group + 1);
    let entry = this.firsts[group];
    while (entry !== 0 && this.cells[entry * CELLS + KEY] !== key) entry = this.cells[entry * CELLS + NEXT] | 0;
    if (entry !== 0) return entry;
    entry = ++this.entries;
    this.cells = grown(this.cells, (entry + 1) * CELLS);
    this.cells[entry * CELLS + NEXT] = this.firsts[group];
    this.cells[entry * CELLS + GROUP] = group;
    this.cells[entry * CELLS + KEY] = key;
    this.firsts[group] = entry;
    return entry;
  }

  private carry(at: number): void {
    const { cells } = this;
    cells[at + VALUES] = 0;
    for (let total = at + WEIGHT; total < at + CELLS; total += LIMBS) {
      for (let limb = total; limb < total + LIMBS - 1; limb++) {
        const value = cells[limb];
        cells[limb] = 0;
        addTerm(cells, total, value);
      }
    }
  }
}
