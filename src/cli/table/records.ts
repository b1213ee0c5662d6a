import { scannerFor } from '../formats/formats.js';
import { JsonArrayScanner } from '../formats/json/array.js';
import { rejoin } from '../io/input.js';
import type { Sink } from '../io/output.js';
import { fileSupply, StreamSupply, type Supply } from '../io/source.js';
import { PIECES_AHEAD, PieceQueue, type SharedWork } from '../parallel/piece-queue.js';
import { nextTurn, type WorkerPool } from '../parallel/pool.js';
import { commentsOf, type Scanner } from '../scan/batch.js';
import { type Batches, ChunkScanner } from '../scan/batches.js';
import { bytesOf } from '../scan/room.js';
import type { Table } from './table.js';
import { RowWatch } from './watch.js';

/** A piece of a stream, which has to be held in memory, has at most this many chunks. */
const STREAM_PIECE_CHUNKS = 8;

/** Reads a table's records, once, with the warnings that they earn. */
export class Records {
  private readonly scanner: Scanner;
  private readonly watch: RowWatch;

  /** Comment lines go to `comments`. */
  constructor(
    private readonly table: Table,
    private readonly pool: WorkerPool,
    private readonly comments?: Sink,
  ) {
    this.scanner = scannerFor(table.plan, table.layout.body.line, table.json);
    this.watch = new RowWatch(table);
  }

  /** What follows the last record of a JSON array, once that has been read. */
  get closing(): Buffer | undefined {
    return this.scanner instanceof JsonArrayScanner ? this.scanner.closing : undefined;
  }

  /** The batches in order. Those that other threads have done `work` on are left out, and their results merged in turn. */
  async *batches<Job, Result>(work?: SharedWork<Job, Result>): Batches {
    const { table, comments, watch } = this;
    const isSmall = table.sample.whole && table.sample.head.length <= this.pool.chunkBytes;
    for await (const batch of isSmall ? table.sampledBatches(this.scanner) : this.scanChunks(work)) {
      if (comments && batch.notes.comments.length > 0) await comments.write(commentsOf(batch));
      if (batch.count === 0) continue;
      table.log.see(batch);
      watch.update();
      yield batch;
    }
    watch.finish();
  }

  private async *scanChunks<Job, Result>(work: SharedWork<Job, Result> | undefined): Batches {
    const { table, pool, scanner } = this;
    const { chunkBytes } = pool;
    const { supply, start } = this.supplyFor(work !== undefined);
    const { source } = supply;
    const chunks = new ChunkScanner(table.plan, scanner, source);
    const queue = work && new PieceQueue(pool, supply, work);
    chunks.seek(start);
    try {
      for (let final = false; !final; ) {
        const piece = await queue?.take(chunks.end);
        let to = chunks.end + chunkBytes;
        if (piece?.start === chunks.start && (await work?.merge(piece.result))) {
          for (const comments of piece.comments) await this.comments?.write(bytesOf(comments));
          table.log.merge(piece.log, scanner.line - 1);
          this.watch.update();
          scanner.line += piece.lines;
          chunks.seek(piece.stop);
          to = piece.chunkEnd;
        } else {
          const fetched = await supply.fetch(to);
          supply.arriveAt(to);
          final = fetched < to;
          to = fetched;
        }
        chunks.load(to);
        yield* chunks.batches(final);
        if (queue && !final) await pool.expect(to);
        const reading = { source, plan: table.plan, chunkBytes, keepsComments: this.comments !== undefined };
        if (pool.threads > 1 && !final) await queue?.fill(to, reading);
        await nextTurn();
      }
      queue?.clear();
      await pool.check();
    } finally {
      queue?.clear();
      chunks.close();
      if (!table.rest.file) await table.rest.chunks.return();
    }
  }

  /** The table's bytes, and the position among them of its first record. */
  private supplyFor(shared: boolean): { supply: Supply; start: number } {
    const { rest, sample, layout } = this.table;
    const { chunkBytes, maxWorkers } = this.pool;
    if (rest.file) return { supply: fileSupply(rest.file), start: layout.body.start };
    const pieces = shared && maxWorkers > 0 ? PIECES_AHEAD * (1 + maxWorkers) + 1 : 0;
    const chunks = rejoin(sample.head.subarray(layout.body.start), rest.chunks);
    return {
      supply: new StreamSupply(chunks, Math.max(1, pieces * STREAM_PIECE_CHUNKS) * chunkBytes, chunkBytes),
      start: 0,
    };
  }
}
