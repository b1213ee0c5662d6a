import type { Table } from './detect/table.js';
import { RowWatch } from './detect/watch.js';
import { rejoin } from './io/input.js';
import type { Sink } from './io/output.js';
import { crewBatches } from './parallel/batches.js';
import type { Crew } from './parallel/crew.js';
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

  /** Without a crew, they are read on this thread. Comment lines go to `comments`. */
  constructor(
    private readonly table: Table,
    private readonly crew: Crew | undefined,
    private readonly comments?: Sink,
  ) {
    this.scanner = scannerFor(table.plan, table.layout.body.line, table.json);
  }

  /** What follows the last record of a JSON array, once that has been read. */
  get closing(): Buffer | undefined {
    return this.scanner instanceof JsonArrayScanner ? this.scanner.closing : undefined;
  }

  async *batches(): Batches {
    const { table, scanner, comments, crew } = this;
    const watch = new RowWatch(table);
    const chunks = rejoin(table.sample.head.subarray(table.layout.body.start), table.rest.chunks);
    const { sample, dialect } = table;
    // Chunks are cut at line feeds, which say nothing of where the objects of an array end.
    const alone = !crew || dialect.json === 'array' || (sample.whole && sample.head.length <= crew.chunkBytes);
    for await (const batch of alone
      ? scanBatches(chunks, table.plan, scanner)
      : crewBatches(crew, chunks, table, scanner)) {
      if (comments && batch.notes.comments.length > 0) await comments.write(commentsOf(batch));
      if (batch.count === 0) continue;
      watch.see(batch);
      yield batch;
    }
    watch.finish();
  }
}
