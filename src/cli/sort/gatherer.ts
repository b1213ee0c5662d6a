import { binary } from '../../wasm/generated/records.js';
import { Pool, type Workspace } from '../../wasm/pool.js';
import { PADDING } from '../scan/room.js';

/** The exports of kernels/records.ts. */
interface RecordKernel {
  gather(bytes: number, offsets: number, indices: number, count: number, out: number, room: number): number;
  written(): number;
}

const pool = new Pool<RecordKernel>(binary);

/** The kernel's memory: its own page, some indices, two buffers for output, the offsets and the records. */
const INDICES_AT = 4096;
const INDICES = 16_384;
const OUTPUT_AT = INDICES_AT + 4 * INDICES;
const OUTPUT_BYTES = 256 << 10;
const OFFSETS_AT = OUTPUT_AT + 2 * (OUTPUT_BYTES + PADDING);

/** Records in a kernel's memory, from where it copies them out three times as fast as JavaScript does. */
export class Gatherer {
  readonly offsets: Int32Array;
  readonly bytes: Buffer;
  private turn = 0;

  private constructor(
    private readonly space: Workspace<RecordKernel>,
    capacity: number,
    length: number,
  ) {
    const { buffer } = space.memory;
    this.offsets = new Int32Array(buffer, OFFSETS_AT, capacity + 1);
    this.bytes = Buffer.from(buffer, OFFSETS_AT + this.offsets.byteLength, length);
  }

  /** Room for `capacity` records of `length` bytes in all, if the kernel can have that much. */
  static with(capacity: number, length: number): Gatherer | undefined {
    const space = pool.borrow(OFFSETS_AT + 4 * (capacity + 1) + length + PADDING);
    return space && new Gatherer(space, capacity, length);
  }

  /** The first records that `order` names, and how many. The bytes last until the call after the next. */
  gather(order: Uint32Array): { bytes: Buffer; count: number } {
    const { kernel, u32, memory } = this.space;
    const { bytes, offsets } = this;
    const indices = order.subarray(0, INDICES);
    u32.set(indices, INDICES_AT / 4);
    const out = OUTPUT_AT + (this.turn++ & 1) * (OUTPUT_BYTES + PADDING);
    const count = kernel.gather(bytes.byteOffset, OFFSETS_AT, INDICES_AT, indices.length, out, OUTPUT_BYTES);
    if (count > 0) return { bytes: Buffer.from(memory.buffer, out, kernel.written()), count };
    return { bytes: bytes.subarray(offsets[order[0]], offsets[order[0] + 1]), count: 1 };
  }
}
