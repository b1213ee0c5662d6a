import type { CellPlan } from '../cells/cells.js';
import { cellsOf } from '../cells/parse.js';
import { CommandError } from '../messages.js';
import { Batch, type Notes, type Scanner } from '../scan/batch.js';
import { JsonColumns } from '../scan/json-columns.js';
import type { Plan } from '../scan/plan.js';
import { scannerFor } from '../scan/scanners.js';
import type { Slot } from './slots.js';

/** What is to be done with a chunk: how it is scanned, and which of its columns are read. */
export interface Orders {
  readonly plan: Plan;
  readonly cells: readonly CellPlan[];
}

/** What a chunk's slot holds, if the chunk starts with a record. Its lines count from 0. */
export interface Outcome {
  /** Where its last whole record ends, and the lines up to there. */
  readonly stop: number;
  readonly lines: number;
  readonly count: number;
  readonly notes: Notes;
  /** For each of the columns that were read, whether it is `complete`. */
  readonly parsed: readonly boolean[];
}

/** Reads chunks ahead of their turn, on any thread. It follows its orders, and learns and reports nothing. */
export class ChunkReader {
  private readonly batches: Batch[] = [];
  private json: JsonColumns | undefined;
  private scanner: Scanner | undefined;

  constructor(readonly orders: Orders) {}

  /** Nothing if the chunk has an error or a new key. Those are for the thread that knows what came before. */
  read({ index, room, bytes }: Slot, end: number): Outcome | undefined {
    const { plan, cells } = this.orders;
    this.batches[index] ??= new Batch(plan, room, bytes);
    const batch = this.batches[index];
    this.json ??= new JsonColumns(plan.keys);
    this.scanner ??= scannerFor(plan, 0, this.json);
    const { scanner, json } = this;
    const { keys } = json;
    try {
      scanner.line = 0;
      const stop = scanner.scan(batch, 0, end, false);
      const { count, notes } = batch;
      const fitting = cells.slice(0, Math.floor(room.cells / Math.max(count, 1)));
      const parsed = fitting.map((each) => cellsOf(batch, each).complete);
      if (json.keys === keys) return { stop, lines: scanner.line, count, notes, parsed };
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
    }
    this.json = this.scanner = undefined;
    return undefined;
  }
}
