// Exact sums of a block's columns, and of their products. Every value is finite.
import { LIMBS, TABLE_BYTES, TABLES, TOTAL_COUNT, TOTALS } from '../src/wasm/layout';
import { addProducts, addSquares, drain } from './sums/products';
import { addValues, highScale, lowScale, measure } from './sums/values';

export { allWithin, firstNonInteger, omitNaNs } from './block/scan';

/** The range of exponent fields seen since `begin`, which bounds the buckets in use, and a bit mask of used tables. */
let lowest: u32 = 2047;
let highest: u32 = 0;
let tablesInUse: u32 = 0;

function limbsOf(total: u32): usize {
  return TOTALS + total * LIMBS * 8;
}

function tableOf(total: u32): usize {
  return TABLES + total * TABLE_BYTES;
}

/** Moves what the tables hold into the totals. */
export function flushTables(): void {
  for (let total: u32 = 0; tablesInUse; total++, tablesInUse >>= 1) {
    if (tablesInUse & 1) drain(limbsOf(total), tableOf(total), lowest, highest);
  }
}

export function begin(): void {
  // An error may have interrupted the previous use, and left products in the tables.
  flushTables();
  memory.fill(TOTALS, 0, TOTAL_COUNT * LIMBS * 8);
  lowest = 2047;
  highest = 0;
}

/** Pads a column's last vectors with zeros, measures its range of exponents, and returns the end address. */
function padAndMeasure(column: u32, count: u32): usize {
  let to: usize = (column + count) * 8;
  for (; to & 31; to += 8) store<f64>(to, 0);
  measure(column * 8, to);
  lowest = min(lowest, lowScale);
  highest = max(highest, highScale);
  return to;
}

export function sumColumn(total: u32, column: u32, count: u32): void {
  addValues(limbsOf(total), column * 8, padAndMeasure(column, count));
}

export function sumProducts(total: u32, column: u32, other: u32, count: u32): void {
  const from: usize = column * 8;
  tablesInUse |= 1 << total;
  padAndMeasure(column, count);
  if (other === column) {
    addSquares(limbsOf(total), tableOf(total), from, from + count * 8);
    return;
  }
  padAndMeasure(other, count);
  addProducts(limbsOf(total), tableOf(total), from, from + count * 8, (other - column) * 8);
}
