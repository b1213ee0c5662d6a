// Exact sums of doubles, of their squares and of their products.
import { LIMBS, TABLE_BYTES, TABLES, TOTALS, XS, YS } from '../src/wasm/layout';
import { addProducts, addSquares, drain } from './sums/products';
import { addValues, highScale, lowScale, measure } from './sums/values';

const SUM_X: usize = TOTALS;
const SUM_Y: usize = SUM_X + LIMBS * 8;
const SUM_XY: usize = SUM_Y + LIMBS * 8;
const SUM_XX: usize = SUM_XY + LIMBS * 8;
const SUM_YY: usize = SUM_XX + LIMBS * 8;
const TABLE_XY: usize = TABLES;
const TABLE_XX: usize = TABLE_XY + TABLE_BYTES;
const TABLE_YY: usize = TABLE_XX + TABLE_BYTES;

/** The scales seen since `begin`, which bound the buckets in use. */
let lowest: u32 = 0;
let highest: u32 = 0;

export function begin(): void {
  memory.fill(TOTALS, 0, 5 * LIMBS * 8);
  lowest = 2047;
  highest = 0;
}

function addSeries(total: usize, from: usize, count: u32): bool {
  let to = from + count * 8;
  for (; to & 31; to += 8) store<f64>(to, 0);
  measure(from, to);
  if (highScale === 2047) return false;
  lowest = min(lowest, lowScale);
  highest = max(highest, highScale);
  addValues(total, from, to);
  return true;
}

/** Adds `count` values from XS, and from YS if `paired`. False if one of them is not finite. */
export function add(count: u32, paired: bool, squares: bool): bool {
  if (!addSeries(SUM_X, XS, count) || (paired && !addSeries(SUM_Y, YS, count))) return false;
  if (squares) addSquares(SUM_XX, TABLE_XX, XS, XS + count * 8);
  if (paired) addProducts(SUM_XY, TABLE_XY, XS, XS + count * 8, YS - XS);
  if (paired && squares) addSquares(SUM_YY, TABLE_YY, YS, YS + count * 8);
  return true;
}

/** Completes the totals and leaves the tables empty. It must follow `begin`, even after a refused block. */
export function end(paired: bool, squares: bool): void {
  if (squares) drain(SUM_XX, TABLE_XX, lowest, highest);
  if (paired) drain(SUM_XY, TABLE_XY, lowest, highest);
  if (paired && squares) drain(SUM_YY, TABLE_YY, lowest, highest);
}
