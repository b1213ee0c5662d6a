// Merges sorted runs. The main thread cuts them into partitions by their keys, and any thread merges one of those.

import type { Task, WorkerPool } from '../parallel/pool.js';
import { compareEntryKeys, EntryBuffer, HEADER_BYTES, sizeOf, viewOf } from './entries.js';
import type { SortSettings } from './sort-entries.js';

/** The whole entries at the start of some bytes. */
export class Page {
  bytes: Buffer = Buffer.alloc(0);
  words = viewOf(this.bytes);
  count = 0;
  /** Entry `i` lies between offsets `i` and `i + 1`. */
  offsets = new Int32Array(1);

  use(bytes: Buffer): this {
    const words = viewOf(bytes);
    const { length } = bytes;
    if (this.offsets.length <= length / HEADER_BYTES)
      this.offsets = new Int32Array(Math.ceil(length / HEADER_BYTES) + 1);
    const { offsets } = this;
    let count = 0;
    for (let at = 0; at + HEADER_BYTES <= length; ) {
      at += sizeOf(words, at);
      if (at <= length) offsets[++count] = at;
    }
    return Object.assign(this, { bytes, words, count });
  }
}

/** A sorted run. Each page has at least one entry, and may be overwritten once the next is asked for. */
export type Pages = Iterator<Page, void> | AsyncIterator<Page, void>;

/** The entries of a run's page from `index` on. */
interface Cursor {
  readonly run: number;
  readonly pages: Pages;
  page: Page;
  index: number;
}

class PartitionBuffer extends EntryBuffer {
  parts: { run: number; from: number; to: number }[] = [];

  /** Takes a cursor's entries before the one numbered `end`. */
  take(cursor: Cursor, end: number): void {
    const { run, page, index } = cursor;
    if (end === index) return;
    const from = this.length;
    this.append(page.bytes.subarray(page.offsets[index], page.offsets[end]));
    this.parts.push({ run, from, to: this.length });
    cursor.index = end;
  }

  get bounds(): Int32Array {
    return Int32Array.from(this.parts.sort((a, b) => a.run - b.run).flatMap(({ from, to }) => [from, to]));
  }

  protected override allocate(size: number): ArrayBufferLike {
    return new SharedArrayBuffer(size);
  }
}

/** The first index from `low` to `high` that is not `isBefore`. */
function bisect(low: number, high: number, isBefore: (index: number) => boolean): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (isBefore(middle)) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** Compares the entry at `index` of one page with the last entry of another. */
function compareWithLast({ words, offsets }: Page, index: number, other: Page): number {
  return compareEntryKeys(words, offsets[index], other.words, other.offsets[other.count - 1]);
}

/** Cuts runs into partitions. Of equal keys those of the earlier run go first, which keeps the sort stable. */
class Partitioner {
  /** Sorted by the last key of each cursor's page. */
  private readonly cursors: Cursor[] = [];
  /** The cursors whose pages are used up. */
  private exhausted: Cursor[];

  /** If `unique`, no run may have a key twice, and equal keys always go to the same partition. */
  constructor(
    runs: readonly Pages[],
    private readonly unique: boolean,
  ) {
    this.exhausted = runs.map((pages, run) => ({ run, pages, page: new Page(), index: 0 }));
  }

  /** Takes about `size` bytes of pages, then every entry of the other runs that sorts before the last one taken. */
  async fill(partition: PartitionBuffer, size: number): Promise<void> {
    const { cursors, unique } = this;
    partition.length = partition.parts.length = 0;
    // A page counts in full even if an earlier partition took some of it. That roughly offsets the parts of pages that
    // are taken after this loop.
    for (let taken = 0; taken < size; taken += this.exhausted[0].page.bytes.length) {
      for (const cursor of this.exhausted) await this.advance(cursor);
      this.exhausted = cursors.splice(0, 1);
      if (this.exhausted.length === 0) return;
      partition.take(this.exhausted[0], this.exhausted[0].page.count);
    }
    const [last] = this.exhausted;
    for (const cursor of cursors) {
      const tie = unique ? -1 : cursor.run - last.run;
      const isBefore = (index: number) => (compareWithLast(cursor.page, index, last.page) || tie) < 0;
      partition.take(cursor, bisect(cursor.index, cursor.page.count, isBefore));
    }
  }

  private async advance(cursor: Cursor): Promise<void> {
    const { cursors } = this;
    const { value: page } = await cursor.pages.next();
    if (!page) return;
    Object.assign(cursor, { page, index: 0 });
    const isBefore = (i: number) =>
      (compareWithLast(cursors[i].page, cursors[i].page.count - 1, page) || cursors[i].run - cursor.run) < 0;
    cursors.splice(bisect(0, cursors.length, isBefore), 0, cursor);
  }
}

export interface MergeSettings extends SortSettings {
  readonly pool: WorkerPool;
  /** The size of a partition. With 1, no page is read before it is needed. */
  readonly size: number;
}

/** The merged runs, a partition at a time. Each may be overwritten once the next is asked for. */
export async function* mergeSortedRuns(
  runs: readonly Pages[],
  { pool, size, ...settings }: MergeSettings,
): AsyncGenerator<Buffer, void, undefined> {
  const partitioner = new Partitioner(runs, settings.unique ?? false);
  const queue: { partition: PartitionBuffer; task: Task<number> }[] = [];
  let idle: PartitionBuffer | undefined;
  try {
    for (let more = true; ; ) {
      while (more && queue.length < (size > 1 ? 2 * pool.threads - 1 : 1)) {
        const partition = idle ?? new PartitionBuffer();
        idle = undefined;
        await partitioner.fill(partition, size);
        const { entries: bytes, bounds } = partition;
        more = bytes.length > 0;
        if (more) queue.push({ partition, task: pool.submit('mergePartition', { ...settings, bytes, bounds }) });
      }
      const next = queue.shift();
      if (!next) return;
      yield next.partition.bytes.subarray(0, await pool.result(next.task));
      idle = next.partition;
    }
  } finally {
    for (const { task } of queue) pool.cancel(task);
  }
}
