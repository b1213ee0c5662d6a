import type { Table } from './detect/table.js';
import { RowWatch } from './detect/watch.js';
import { rejoin } from './io/input.js';
import type { Sink } from './io/output.js';
import type { Batch, Scanner } from './scan/batch.js';
import { type Batches, scanBatches } from './scan/batches.js';
import { JsonArrayScanner } from './scan/json-array.js';
import { scannerFor } from './scan/scanners.js';

function commentsOf({ bytes, notes: { comments } }: Batch): Buffer {
  const lineAt = (_: unknown, i: number) => bytes.subarray(comments[2 * i], comments[2 * i + 1]);
  return Buffer.concat(Array.from({ length: comments.length / 2 }, lineAt));
}

/** Reads a table's records, once, with the warnings that they earn. */
export class Records {
  private readonly scanner: Scanner;

  /** Comment lines go to `comments`. */
  constructor(
    private readonly table: Table,
    private readonly comments?: Sink,
  ) {
    this.scanner = scannerFor(table.plan, table.layout.body.line, table.json);
  }

  /** What follows the last record of a JSON array, once that has been read. */
  get closing(): Buffer | undefined {
    return this.scanner instanceof JsonArrayScanner ? this.scanner.closing : undefined;
  }

  async *batches(): Batches {
    const { table, scanner, comments } = this;
    const watch = new RowWatch(table);
    const chunks = rejoin(table.sample.head.subarray(table.layout.body.start), table.rest.chunks);
    for await (const batch of scanBatches(chunks, table.plan, scanner)) {
      if (comments && batch.notes.comments.length > 0) await comments.write(commentsOf(batch));
      if (batch.count === 0) continue;
      watch.see(batch);
      yield batch;
    }
    watch.finish();
  }
}
