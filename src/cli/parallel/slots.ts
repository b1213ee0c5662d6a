import { binary } from '../../wasm/generated/text.js';
import { LITTLE_ENDIAN } from '../../wasm/pool.js';
import { MAX_COLUMNS } from '../limits.js';
import { MOST_CELLS, MOST_ROWS, PADDING, Room, type TextKernel } from '../scan/room.js';

/** Memory for some chunks and all that is found in them. It is plain data, which a thread can be handed. */
export interface SharedMemory {
  readonly memory: WebAssembly.Memory | SharedArrayBuffer;
  readonly module: WebAssembly.Module | undefined;
  readonly chunkBytes: number;
}

/** The place of one chunk. */
export interface Slot {
  readonly index: number;
  readonly bytes: Buffer;
  readonly room: Room;
  /** While the chunk is on offer, its ticket. It is `TAKEN` while a thread works on it, and otherwise `IDLE`. */
  readonly claim: Int32Array;
}

export const IDLE = 0;
export const TAKEN = -1;

const PAGE = 65_536;
const CACHE_LINE = 64;

function aligned(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
}

/** A batch has room for records of four bytes and cells of two. A chunk of shorter ones takes several batches. */
function slotLayout(chunkBytes: number): { rows: number; cells: number; roomAt: number; size: number } {
  const rows = Math.min(MOST_ROWS, Math.ceil(chunkBytes / 4));
  const cells = Math.min(MOST_CELLS, Math.max(2 * rows, MAX_COLUMNS));
  const roomAt = CACHE_LINE + aligned(chunkBytes + 1 + PADDING);
  return { rows, cells, roomAt, size: roomAt + aligned(Room.bytesFor(rows, cells)) };
}

/** Pages cost nothing until they are touched. Without WebAssembly, the scanners do all the work. */
export function shareMemory(chunkBytes: number, slots: number): SharedMemory {
  const pages = Math.ceil((slots * slotLayout(chunkBytes).size) / PAGE);
  try {
    const module = new WebAssembly.Module(Buffer.from(binary, 'hex'));
    if (LITTLE_ENDIAN)
      return { memory: new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }), module, chunkBytes };
  } catch {
    // It is missing, or there is no address space for it.
  }
  return { memory: new SharedArrayBuffer(pages * PAGE), module: undefined, chunkBytes };
}

/** One thread's view of the shared memory. */
export class Slots {
  private readonly made: Slot[] = [];
  private readonly buffer: ArrayBufferLike;
  private readonly kernel: TextKernel | undefined;

  constructor(readonly shared: SharedMemory) {
    const { memory, module } = shared;
    this.buffer = 'buffer' in memory ? memory.buffer : memory;
    const env = { memory: memory as WebAssembly.Memory };
    this.kernel = module && (new WebAssembly.Instance(module, { env }).exports as TextKernel);
  }

  at(index: number): Slot {
    this.made[index] ??= this.make(index);
    return this.made[index];
  }

  private make(index: number): Slot {
    const { buffer } = this;
    const { chunkBytes } = this.shared;
    const { rows, cells, roomAt, size } = slotLayout(chunkBytes);
    const room = new Room(rows, cells, buffer, index * size + roomAt);
    room.kernel = this.kernel;
    const bytes = Buffer.from(buffer, index * size + CACHE_LINE, chunkBytes + 1);
    return { index, bytes, room, claim: new Int32Array(buffer, index * size, 1) };
  }
}

/** Whether this thread is the one that gets to work on a chunk. */
export function claim(slot: Slot, ticket: number): boolean {
  return Atomics.compareExchange(slot.claim, 0, ticket, TAKEN) === ticket;
}
