import type { Sink } from '../io/output.js';
import { type KeyBlock, Neighbours, type Order } from './order.js';

const BUFFER_BYTES = 512 << 10;

/** Up to this length, a loop over words beats the call into `Buffer.copy`. */
const SHORT_RECORD = 256;

/** Which of the sorted records are wanted. */
export interface Selection {
  readonly unique?: boolean;
  /** How many, or where the order has groups how many of each. */
  readonly top?: number;
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Gathers sorted records into one buffer while another is being written. */
export class RecordWriter {
  /** How many more records are wanted. */
  wanted: number;
  /** The most records of a group, the group at hand, and how many of that are still wanted. */
  private readonly groupSize: number;
  private group = -1;
  private groupWants = 0;
  private readonly neighbours: Neighbours | undefined;
  private bytes = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  private idle = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  private view = viewOf(this.bytes);
  private length = 0;
  private started = false;
  private writing: Promise<void> | undefined;

  /** `separator` goes between records that have no line end of their own. */
  constructor(
    private readonly sink: Sink,
    order: Order,
    selection: Selection,
    private readonly separator?: Buffer,
  ) {
    const { top = Infinity } = selection;
    this.wanted = order.group ? Infinity : top;
    this.groupSize = order.group ? top : Infinity;
    this.neighbours = selection.unique ? new Neighbours(order) : undefined;
  }

  /** Whether it is time to `flush`. */
  get full(): boolean {
    return this.length >= BUFFER_BYTES / 2;
  }

  /** Whether records can be passed on together, unseen and with nothing between them. */
  get takesAll(): boolean {
    return !this.neighbours && !this.separator && this.groupSize === Infinity;
  }

  /** Whether the next record in order, whose keys are in `block` at `index`, is to be added. */
  admits(block: KeyBlock, index: number): boolean {
    if (this.neighbours?.step(block, index) === 0) return false;
    if (!block.groups) return this.wanted-- > 0;
    if (block.groups[index] !== this.group) this.groupWants = this.groupSize;
    this.group = block.groups[index];
    return this.groupWants-- > 0;
  }

  /** Copies a record. `words` is a view of `source`. */
  add(source: Buffer, words: DataView, start: number, end: number): void {
    const { separator } = this;
    if (separator && this.started) {
      const at = this.extend(separator.length);
      separator.copy(this.bytes, at);
    }
    this.started = true;
    const size = end - start;
    const at = this.extend(size);
    const { bytes, view } = this;
    if (size > SHORT_RECORD) source.copy(bytes, at, start, end);
    else if (size < 4) for (let i = 0; i < size; i++) bytes[at + i] = source[start + i];
    else {
      for (let i = 0; i < size - 4; i += 4) view.setInt32(at + i, words.getInt32(start + i, true), true);
      view.setInt32(at + size - 4, words.getInt32(end - 4, true), true);
    }
  }

  /** Starts to write `count` records, once the write before has ended. Their bytes are in use until the next has started. */
  async pass(bytes: Buffer, count: number): Promise<void> {
    await this.writing;
    this.wanted -= count;
    this.writing = this.sink.write(bytes);
    // A failure surfaces at the next write.
    this.writing.catch(() => {});
  }

  async flush(): Promise<void> {
    if (this.length === 0) return;
    await this.pass(this.bytes.subarray(0, this.length), 0);
    [this.bytes, this.idle] = [this.idle, this.bytes];
    this.view = viewOf(this.bytes);
    this.length = 0;
  }

  async finish(): Promise<void> {
    await this.flush();
    await this.writing;
  }

  /** Makes room for more bytes, and returns where they go. */
  private extend(size: number): number {
    const at = this.length;
    if (at + size > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes.subarray(0, at)], at + size);
      this.view = viewOf(this.bytes);
    }
    this.length = at + size;
    return at;
  }
}
