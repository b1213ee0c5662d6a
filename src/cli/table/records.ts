import { prependChunk } from '../io/input.js';
import type { OutputWriter } from '../io/output.js';
import { type ByteSupply, fileSupply, StreamSupply } from '../io/source.js';
import { PIECES_AHEAD, PieceQueue, type SharedWork } from '../parallel/piece-queue.js';
import { type WorkerPool, yieldToEventLoop } from '../parallel/pool.js';
import { commentsOf, type Scanner } from '../scan/batch.js';
import { type Batches, ChunkScanner } from '../scan/batches.js';
import { bytesOf } from '../scan/buffers.js';
import { RowWarner } from './row-warner.js';
import type { Table } from './table.js';

/** A piece of a stream, which has to be held in memory, has at most this many chunks. */
const STREAM_PIECE_CHUNKS = 8;

/** Receives the lines that are not records: comments and horizontal rules. */
export interface NonRecordSink {
  readonly comments: OutputWriter;
  /** Takes a horizontal rule of a table, and the number of records above it. */
  addRule(table: Table, line: Buffer, records: number): void;
}

/** Reads a table's records, once, and warns about suspicious rows. */
export class Records {
  private readonly scanner: Scanner;
  private readonly warner: RowWarner;

  constructor(
    private readonly table: Table,
    private readonly pool: WorkerPool,
    private readonly asides?: NonRecordSink,
  ) {
    this.scanner = table.scanner();
    this.warner = new RowWarner(table);
  }

  /** What follows the last record of a list, once that has been read. */
  get closing(): Buffer | undefined {
    return this.scanner.closing;
  }

  /**
   * The batches in file order. Those that other threads have done `work` on are not yielded; their results are merged
   * in order instead.
   */
  async *batches<Job, Result>(work?: SharedWork<Job, Result>): Batches {
    const { table, asides, warner } = this;
    const isSmall = table.sample.whole && table.sample.head.length <= this.pool.chunkBytes;
    // Work is not shared in two cases. A horizontal rule's position is a count of the records above it, which needs a
    // single thread. And conversion takes longer than everything else, so a lone worker is best left to do only that.
    const shared = table.dialect.ruled || (table.format.convertPart && this.pool.threads <= 2) ? undefined : work;
    for await (const batch of isSmall ? table.sampledBatches(this.scanner) : this.scanChunks(shared)) {
      if (asides && batch.notes.comments.length > 0) await asides.comments.write(commentsOf(batch));
      let above = 0;
      for (const { line, start, end } of batch.notes.rules) {
        while (above < batch.count && batch.lines[above] < line) above++;
        asides?.addRule(table, batch.bytes.subarray(start, end), table.log.rows + above);
      }
      table.log.see(batch);
      warner.update();
      if (batch.count > 0) yield batch;
    }
    warner.finish();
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
          for (const comments of piece.comments) await this.asides?.comments.write(bytesOf(comments));
          table.log.merge(piece.log, scanner.line - 1);
          this.warner.update();
          scanner.line += piece.lines;
          chunks.seek(piece.stop);
          to = piece.chunkEnd;
        } else {
          const fetched = await supply.fetch(to);
          supply.requireUpTo(to);
          final = fetched < to;
          to = fetched;
        }
        chunks.load(to);
        yield* chunks.batches(final);
        if (queue && !final) await pool.expect(to);
        const reading = { source, plan: table.plan, chunkBytes, keepsComments: this.asides !== undefined };
        if (pool.threads > 1 && !final) await queue?.fill(to, reading);
        await yieldToEventLoop();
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
  private supplyFor(shared: boolean): { supply: ByteSupply; start: number } {
    const { rest, sample, layout } = this.table;
    const { chunkBytes, maxWorkers } = this.pool;
    if (rest.file) return { supply: fileSupply(rest.file), start: layout.body.start };
    const pieces = shared && maxWorkers > 0 ? PIECES_AHEAD * (1 + maxWorkers) + 1 : 0;
    const chunks = prependChunk(sample.head.subarray(layout.body.start), rest.chunks);
    return {
      supply: new StreamSupply(chunks, Math.max(1, pieces * STREAM_PIECE_CHUNKS) * chunkBytes, chunkBytes),
      start: 0,
    };
  }
}
