import { placeCells } from '../cells/parse.js';
import type { Table } from '../detect/table.js';
import type { Chunks } from '../io/input.js';
import { Batch, type Scanner } from '../scan/batch.js';
import { type Batches, PieceScanner, scanRange } from '../scan/batches.js';
import type { Orders, Outcome } from './chunk-reader.js';
import type { Crew } from './crew.js';

/** Makes a batch of what another thread has left in its room. */
function adopt(batch: Batch, { count, notes, parsed, lines }: Outcome, orders: Orders, scanner: Scanner): void {
  batch.clear(orders.plan.width);
  batch.count = count;
  batch.notes = notes;
  batch.firstLine = scanner.line;
  scanner.line += lines;
  for (const [i, complete] of parsed.entries()) placeCells(batch, orders.cells[i]).complete = complete;
}

/**
 * The batches of a table's bytes, read by a crew. What was found in a chunk ahead of its turn counts only if the chunk
 * before ended with a whole record, since a quoted cell may hold line breaks, and if the plan has not changed.
 */
export async function* crewBatches(crew: Crew, source: Chunks, table: Table, scanner: Scanner): Batches {
  const unfinished = new PieceScanner(table.plan, scanner);
  const batches: Batch[] = [];
  let latest: Orders | undefined;
  /** The next chunks are to have the columns read that were asked of this batch. */
  function follow({ asked }: Batch): void {
    const { plan } = table;
    const same =
      asked.size === 0 || (latest?.cells.length === asked.size && latest.cells.every((each) => asked.has(each)));
    if (latest?.plan !== plan || !same) latest = { plan, cells: [...asked] };
    asked.clear();
  }
  for await (const { slot, end, orders, outcome } of crew.chunks(source, () => latest)) {
    if (unfinished.length > 0) {
      unfinished.append(slot.bytes.subarray(0, end));
      yield* unfinished.batches(false);
      continue;
    }
    batches[slot.index] ??= new Batch(table.plan, slot.room, slot.bytes);
    const batch = batches[slot.index];
    let from = 0;
    if (outcome && orders?.plan === table.plan) {
      adopt(batch, outcome, orders, scanner);
      from = outcome.stop;
      yield batch;
    }
    if (from < end) from = yield* scanRange(scanner, batch, from, end, false);
    follow(batch);
    unfinished.append(slot.bytes.subarray(from, end));
  }
  yield* unfinished.batches(true);
  await crew.check();
}
