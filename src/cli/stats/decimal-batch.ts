import { productError } from '../../exact/error-free.js';
import { type ColumnData, ExactColumn } from '../../exact/exact-column.js';
import { isWhole } from '../../exact/value.js';
import { Cells } from '../cells/cells.js';
import { POWERS_OF_TEN } from '../cells/decimal.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { LONG, MAX_SCALE, SHORT_DIGITS, WIDE } from '../cells/scales.js';

/** How many of the 15 digits of a wide number's tail to use. Most need two, as in a double printed to 17 digits. */
function lowDigits(low: number): number {
  return low === 0 ? 0 : Number.isInteger(low / 1e13) ? 2 : Number.isInteger(low / 1e10) ? 5 : SHORT_DIGITS;
}

/** Adds `integer * 10^power` to a row. Up to the power 44, two doubles hold that factor exactly. */
function addShifted(column: ExactColumn, row: number, integer: number, power: number): void {
  const first = POWERS_OF_TEN[Math.min(power, MAX_SCALE)];
  const second = POWERS_OF_TEN[Math.max(power - MAX_SCALE, 0)];
  column.addProduct(row, integer, first * second);
  if (second > 1) column.addProduct(row, integer, productError(first, second));
}

/** One column of a batch, in the representations that the states need. Each is computed on first use. */
export class DecimalBatch {
  cells = new Cells(0);
  /** The most decimal places among the numbers, not counting `LONG` ones. */
  places = 0;
  /** 1 for each row that has a value, and 0 for the others. Undefined if every row has one. */
  present: ExactColumn | undefined;
  private isUniform = true;
  private hasKeys = false;
  private cachedExact: ColumnData | undefined;
  private readonly list = new DecimalKeys(0);
  private readonly column = new ExactColumn();
  private readonly flags = new ExactColumn();

  /** Switches to new cells, which invalidates everything computed from the previous ones. */
  use(cells: Cells): this {
    const { count, scales, tails } = cells;
    const first = count > 0 ? scales[0] : 0;
    let row = cells.complete ? count : 0;
    while (row < count && scales[row] === first) row++;
    this.isUniform = row === count && first <= MAX_SCALE;
    this.cells = cells;
    this.hasKeys = false;
    this.cachedExact = this.present = undefined;
    let places = this.isUniform ? first : 0;
    let hasMissing = false;
    for (row = 0; !this.isUniform && row < count; row++) {
      const scale = scales[row];
      const own = scale <= MAX_SCALE ? scale : scale < LONG ? scale - WIDE + lowDigits(tails[row]) : 0;
      if (own > places) places = own;
      if (scale > LONG) hasMissing = true;
    }
    this.places = places;
    if (!hasMissing) return this;
    this.present = this.flags.clear(count);
    const [flags] = this.present.levels;
    for (row = 0; row < count; row++) flags[row] = scales[row] <= LONG ? 1 : 0;
    return this;
  }

  get keys(): DecimalKeys {
    const { list, cells } = this;
    if (this.hasKeys) return list;
    list.reserve(cells.count);
    list.clear(cells.count);
    list.read(cells, 0);
    this.hasKeys = true;
    return list;
  }

  /** The numbers as integers over one power of ten, which is at least `scale`. A row without one has 0. */
  exact(scale = 0): ColumnData {
    const wanted = Math.max(scale, this.places);
    if (this.cachedExact?.scale !== wanted) {
      const isReady = this.isUniform && wanted === this.places;
      const integerBound = this.cells.complete ? this.cells.largest : Infinity;
      this.cachedExact = isReady
        ? { levels: [this.cells.integers], depth: 1, rests: undefined, scale: wanted, integerBound }
        : this.atScale(wanted);
    }
    return this.cachedExact;
  }

  private atScale(wanted: number): ExactColumn {
    const { cells } = this;
    const { count, integers, tails, scales } = cells;
    const column = this.column.clear(count, wanted);
    const [doubles] = column.levels;
    let errors: Float64Array | undefined;
    for (let row = 0; row < count; row++) {
      const scale = scales[row];
      if (scale > LONG) continue;
      const power = wanted - (scale <= MAX_SCALE ? scale : scale - WIDE);
      const product = scale <= MAX_SCALE && power <= MAX_SCALE ? integers[row] * POWERS_OF_TEN[power] : Infinity;
      if (Math.abs(product) < 2 ** 53) doubles[row] = product;
      else if (scale === LONG || power > 2 * MAX_SCALE) column.addExact(row, cells.exact(row));
      else {
        const digits = scale <= MAX_SCALE ? 0 : lowDigits(tails[row]);
        const low = digits === 0 ? 0 : tails[row] / POWERS_OF_TEN[SHORT_DIGITS - digits];
        if (power > SHORT_DIGITS) {
          addShifted(column, row, integers[row], power);
          addShifted(column, row, low, power - digits);
          continue;
        }
        // The product is below 10^30, so its rounding error is an integer below 2^47, to which `low` adds exactly.
        errors ??= column.level(1);
        doubles[row] = integers[row] * POWERS_OF_TEN[power];
        errors[row] = productError(integers[row], POWERS_OF_TEN[power]) + low * POWERS_OF_TEN[power - digits];
      }
    }
    return column;
  }
}

function isWholeAt(cells: Cells, heads: Float64Array, row: number): boolean {
  return cells.scales[row] <= MAX_SCALE ? Number.isInteger(heads[row]) : isWhole(cells.exact(row));
}

/** The first row from `from` on whose weight is missing, negative, or fractional where `whole` is set; or -1. */
export function firstInvalidWeight({ cells, keys: { heads } }: DecimalBatch, from: number, whole: boolean): number {
  for (let row = from; row < cells.count; row++)
    if (!(heads[row] >= 0) || (whole && !isWholeAt(cells, heads, row))) return row;
  return -1;
}
