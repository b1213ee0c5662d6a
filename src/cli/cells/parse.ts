import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import { typeNamed } from './all-types.js';
import type { CellType } from './cell-type.js';
import { type CellPlan, Cells } from './cells.js';
import { isErrorValue, isMissingCell, isMissingPlaceholder } from './missing.js';
import { infinitySign } from './numeral.js';
import { MISSING, UNREAD } from './scales.js';

/** Once failures outnumber successes by this many, the rest is left to `ColumnReader`, which retries each failure. */
const MAX_EXCESS_FAILURES = 16;

/** Marks as missing the cells that `scan` parsed as values but `--na` lists. */
function markNaCells({ bytes, bounds, width }: Batch, plan: CellPlan, cells: Cells, from: number): void {
  const { count, scales } = cells;
  for (const text of plan.na.filter((each) => /\d/.test(each))) {
    const wanted = Buffer.from(text);
    for (let row = from, at = 2 * (from * width + plan.column); row < count; row++, at += 2 * width) {
      const start = bounds[at] + +(bytes[bounds[at]] === SPACE);
      if (bounds[at + 1] - start !== wanted.length) continue;
      let same = 0;
      while (same < wanted.length && bytes[start + same] === wanted[same]) same++;
      if (same < wanted.length) continue;
      scales[row] = MISSING;
      cells.complete = false;
    }
  }
}

/** Stores a cell's value, or marks it missing. False if the plan cannot parse it. */
export function storeCell(text: string, type: CellType, plan: CellPlan, cells: Cells, row: number): boolean {
  cells.scales[row] = MISSING;
  if (plan.na.includes(text)) return true;
  const value = type.parse?.(text, plan);
  if (value) cells.put(row, value);
  else if (plan.infinite && infinitySign(text) !== 0) {
    cells.integers[row] = infinitySign(text) * Infinity;
    cells.scales[row] = 0;
  } else
    return (
      isMissingCell(text) || (isMissingPlaceholder(text) && !!(isErrorValue(text) ? plan.hasErrors : plan.hasMarks))
    );
  return true;
}

/** Parses a column, starting at row `from`. Cells that the plan cannot parse stay `UNREAD`. */
export function parseCells(batch: Batch, plan: CellPlan, cells: Cells, from: number): void {
  const type = typeNamed(plan.type);
  const { scales } = cells;
  if (type.scan && !plan.word) {
    cells.complete = type.scan(batch, plan, cells, from);
    markNaCells(batch, plan, cells, from);
    if (cells.complete) return;
  } else scales.fill(UNREAD, from);
  let excess = 0;
  for (
    let row = scales.indexOf(UNREAD, from);
    row >= 0 && excess < MAX_EXCESS_FAILURES;
    row = scales.indexOf(UNREAD, row + 1)
  ) {
    const text = batch.text(row, plan.column);
    if (!storeCell(text, type, plan, cells, row)) scales[row] = UNREAD;
    excess += scales[row] === UNREAD ? 1 : -1;
  }
}

/** A column's values in a batch. They are parsed on first use, and cached for each plan. */
export function cellsOf(batch: Batch, plan: CellPlan): Cells {
  const { count, buffers, parsed, parsedCells: from } = batch;
  const known = parsed.get(plan);
  if (known) return known;
  const to = from + count;
  const { integers, tails, scales, doubles } = buffers;
  const cells =
    to <= buffers.cells
      ? new Cells(
          count,
          integers.subarray(from, to),
          tails.subarray(from, to),
          scales.subarray(from, to),
          doubles.subarray(from, to),
        )
      : new Cells(count);
  batch.parsedCells = to;
  parsed.set(plan, cells);
  parseCells(batch, plan, cells, 0);
  return cells;
}

/**
 * Whether a plan can parse every cell of its column. If the column has had no value yet (`hasValues` is false), all
 * cells must also be missing, so that the main thread reads the first value.
 */
export function canReadAll(batch: Batch, plan: CellPlan, hasValues = true): boolean {
  const cells = cellsOf(batch, plan);
  return (cells.complete || !cells.scales.includes(UNREAD)) && (hasValues || cells.present() === 0);
}
