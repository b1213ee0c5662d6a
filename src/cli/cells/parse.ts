import type { Batch } from '../scan/batch.js';
import { SPACE } from '../scan/plan.js';
import { type CellPlan, Cells, MISSING, UNREAD } from './cells.js';
import { isMissingCell } from './missing.js';
import { typeNamed } from './types.js';

/** Once failures lead by this many, the other cells are left to the column's reader, which would try each again. */
const FAILURE_LEAD = 16;

/** Marks the cells that `scan` took for values, though `--na` names them. */
function markDeclared({ bytes, bounds, width }: Batch, plan: CellPlan, cells: Cells, from: number): void {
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

/** Reads a column from a row on, as far as the plan goes. What it does not settle stays `UNREAD`. */
export function parseCells(batch: Batch, plan: CellPlan, cells: Cells, from: number): void {
  const type = typeNamed(plan.type);
  const { scales } = cells;
  if (type.scan && !plan.word) {
    cells.complete = type.scan(batch, plan, cells, from);
    if (!type.parse) return;
    markDeclared(batch, plan, cells, from);
    if (cells.complete) return;
  } else scales.fill(UNREAD, from);
  let lead = 0;
  for (let row = scales.indexOf(UNREAD, from); row >= 0 && lead < FAILURE_LEAD; row = scales.indexOf(UNREAD, row + 1)) {
    const text = batch.text(row, plan.column);
    const declared = plan.na.includes(text);
    const value = declared ? undefined : type.parse?.(text, plan);
    // A long value is an object, which cannot go from one thread to another.
    if (!value || !cells.put(row, value)) scales[row] = declared || isMissingCell(text) ? MISSING : UNREAD;
    lead += scales[row] === UNREAD ? 1 : -1;
  }
}

/** Takes the next place for a column's values in a batch's room, or new memory if that is full. */
export function placeCells({ count, room, parsed }: Batch, plan: CellPlan): Cells {
  const from = parsed.size * count;
  const to = from + count;
  const cells =
    to <= room.cells
      ? new Cells(count, room.integers.subarray(from, to), room.lows.subarray(from, to), room.scales.subarray(from, to))
      : new Cells(count);
  parsed.set(plan, cells);
  return cells;
}

/** A column's values in a batch. They are read now, unless that has been done by the same plan. */
export function cellsOf(batch: Batch, plan: CellPlan): Cells {
  batch.asked.add(plan);
  const known = batch.parsed.get(plan);
  if (known) return known;
  const cells = placeCells(batch, plan);
  parseCells(batch, plan, cells, 0);
  return cells;
}
