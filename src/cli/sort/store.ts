import { argsortColumns } from '../../engine/argsort-columns.js';
import { TEXT } from '../cells/text.js';
import type { Batch } from '../scan/batch.js';
import { batchCapacity, copyBytes } from '../scan/room.js';
import { Gatherer } from './gatherer.js';
import type { SortKey } from './key.js';
import { KeyBlock } from './order.js';
import type { Arrangement } from './source.js';
import { type RecordWriter, viewOf } from './writer.js';

/** Positions are 32-bit, and the strings of text keys have to fit in the default heap. */
const MAX_BYTES = 2 ** 31 - 1;

/** Bytes per record for its offset and the engine's scratch space, per numeric key, per text key, and per string. */
const RECORD_COST = 40;
const NUMBER_COST = 16;
const TEXT_COST = 32;
const STRING_COST = 96;

/** Records are looked up this many at a time, so that their cache misses overlap. */
const GATHER = 256;

/**
 * The records that fit in memory, with their keys. Its arrays have their full size from the start: pages cost nothing
 * until they are touched, whereas growing would copy.
 */
export class RecordStore {
  count = 0;
  private readonly budget: number;
  private readonly recordCost: number;
  private readonly byteCost: number;
  readonly keys: KeyBlock;
  /** Record `i` lies between offsets `i` and `i + 1`. */
  private readonly offsets: Int32Array;
  /** The bounds of the records being written, and a word that keeps the compiler from dropping their prefetch. */
  private readonly gathered = new Int32Array(2 * GATHER + 1);
  private bytes: Buffer;
  private length = 0;
  private gatherer: Gatherer | undefined;

  /** Whatever the budget, one batch fits. */
  constructor({ order, table }: Arrangement, budget: number) {
    this.budget = Math.min(budget, MAX_BYTES);
    const costOf = ({ reader, type }: SortKey) => (reader ? NUMBER_COST : type === TEXT ? TEXT_COST : STRING_COST);
    this.recordCost = order.keys.reduce(
      (cost, key) => cost + costOf(key),
      RECORD_COST + (order.group ? NUMBER_COST : 0),
    );
    // Text keys hold the bytes a second time, and as garbage a third.
    this.byteCost = order.keys.some((key) => !key.reader) ? 3 : 1;
    const capacity = Math.max(batchCapacity(table.names.length), Math.floor(this.budget / this.recordCost));
    this.keys = new KeyBlock(order, capacity);
    const length = Math.floor(this.budget / this.byteCost);
    this.gatherer = table.sample.whole ? undefined : Gatherer.with(capacity, length);
    this.offsets = this.gatherer?.offsets ?? new Int32Array(capacity + 1);
    this.bytes = this.gatherer?.bytes ?? Buffer.allocUnsafeSlow(length);
  }

  hasRoomFor({ count, starts, ends }: Batch): boolean {
    const length = this.length + ends[count - 1] - starts[0];
    return this.count === 0 || length * this.byteCost + (this.count + count) * this.recordCost <= this.budget;
  }

  add(batch: Batch): void {
    const { count, starts, ends } = batch;
    const { offsets } = this;
    const size = ends[count - 1] - starts[0];
    if (this.length + size > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes.subarray(0, this.length)], 2 * (this.length + size));
      this.gatherer = undefined;
    }
    this.keys.read(batch, this.count);
    // Records are copied in stretches, without the blank lines between them, so that each ends where the next starts.
    for (let first = 0, row = 0; first < count; first = row) {
      const shift = this.length - starts[first];
      do offsets[++this.count] = ends[row++] + shift;
      while (row < count && starts[row] === ends[row - 1]);
      this.length += copyBytes(batch.bytes, starts[first], ends[row - 1], this.bytes, this.length);
    }
  }

  /** Writes the records in order, and empties the store. */
  async drain(writer: RecordWriter): Promise<void> {
    const order = argsortColumns(this.count, this.count > 1 ? this.keys.columns(this.count) : []);
    const words = viewOf(this.bytes);
    for (let from = 0; from < order.length && writer.wanted > 0; ) {
      if (this.gatherer && writer.takesAll) {
        const { bytes, count } = this.gatherer.gather(order.subarray(from, from + writer.wanted));
        await writer.pass(bytes, count);
        from += count;
      } else from = this.gather(order, from, words, writer);
      if (writer.full) await writer.flush();
    }
    await writer.finish();
    this.count = 0;
    this.length = 0;
  }

  private gather(order: Uint32Array, from: number, words: DataView, writer: RecordWriter): number {
    const { offsets, bytes, gathered, keys } = this;
    const count = Math.min(GATHER, order.length - from);
    for (let i = 0; i < count; i++) gathered[2 * i] = offsets[order[from + i]];
    for (let i = 0; i < count; i++) gathered[2 * i + 1] = offsets[order[from + i] + 1];
    // JavaScript has no prefetch. Reading both ends of each record in a loop this tight makes the copying 2.5× faster.
    let touched = 0;
    for (let i = 0; i < count; i++) touched |= bytes[gathered[2 * i]] | bytes[gathered[2 * i + 1] - 1];
    gathered[2 * GATHER] = touched;
    for (let i = 0; i < count; i++) {
      if (writer.admits(keys, order[from + i])) writer.add(bytes, words, gathered[2 * i], gathered[2 * i + 1]);
      if (writer.full) return from + i + 1;
    }
    return from + count;
  }
}
