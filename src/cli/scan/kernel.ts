import { binary } from '../../wasm/generated/text.js';
import { Pool, type Workspace } from '../../wasm/pool.js';
import { CHUNK_BYTES } from '../io/input.js';
import { BatchBuffers, MAX_ROWS, PADDING } from './buffers.js';

/** The exports of kernels/text.ts. */
type Exports = Record<
  | 'fillTables'
  | 'scanRows'
  | 'scanJson'
  | 'scanNumbers'
  | 'findLabels'
  | 'rememberLabels'
  | 'addToTotals'
  | 'takeTotals',
  (...addressesAndSettings: number[]) => number
>;

// The kernel's memory, in order: its tables, two lists of rows, six spare columns, JSON keys, a chunk plus the
// incomplete record carried over from the last one, the arrays of a batch, and the caches of labels and totals.
const NUMBERS_AT = 1024;
const MISSES_AT = NUMBERS_AT + 4 * MAX_ROWS;
const SPARE_AT = MISSES_AT + 4 * MAX_ROWS;
const KEYS_AT = SPARE_AT + 48 * MAX_ROWS;
const BYTES_AT = KEYS_AT + (64 << 10);
const BUFFERS_AT = BYTES_AT + 2 * CHUNK_BYTES + PADDING;
const CACHES_AT = Math.ceil((BUFFERS_AT + BatchBuffers.bytesFor()) / 64) * 64;
const MEMORY_BYTES = 28 << 20;

const pool = new Pool<Exports>(binary);
const idle: TextKernel[] = [];

/** The kernel that scans text, with the arrays in its memory. */
export class TextKernel {
  readonly exports: Exports;
  readonly buffers: BatchBuffers;
  readonly bytes: Buffer;
  readonly numbers: Int32Array;
  readonly misses: Int32Array;
  readonly spare: Float64Array;
  readonly jsonKeys: Buffer;
  /**
   * Incremented whenever the memory for caches and keys is reclaimed, so that its users can tell that theirs is stale.
   */
  generation = 0;
  private free = CACHES_AT;
  /** The memory from here on has never been used, and so is zero. */
  private untouched = CACHES_AT;
  /** Callbacks to run before the memory is reclaimed. */
  readonly onGiveBack: (() => void)[] = [];

  private constructor(private readonly space: Workspace<Exports>) {
    const { buffer } = space.memory;
    this.exports = space.kernel;
    this.buffers = new BatchBuffers(undefined, undefined, buffer, BUFFERS_AT);
    this.bytes = Buffer.from(buffer, BYTES_AT, 2 * CHUNK_BYTES);
    this.numbers = new Int32Array(buffer, NUMBERS_AT, MAX_ROWS);
    this.misses = new Int32Array(buffer, MISSES_AT, MAX_ROWS);
    this.spare = new Float64Array(buffer, SPARE_AT, 6 * MAX_ROWS);
    this.jsonKeys = Buffer.from(buffer, KEYS_AT, BYTES_AT - KEYS_AT - PADDING);
    this.exports.fillTables();
  }

  /** Undefined if WebAssembly is missing or lacks address space. The TypeScript scanners then do all the work. */
  static borrow(): TextKernel | undefined {
    const space = idle.length === 0 ? pool.borrow(MEMORY_BYTES) : undefined;
    return space ? new TextKernel(space) : idle.pop();
  }

  giveBack(): void {
    for (const finish of this.onGiveBack.splice(0)) finish();
    this.generation++;
    this.free = CACHES_AT;
    idle.push(this);
  }

  /**
   * Allocates `size` bytes for a cache, the first `zeroed` of them zero. Returns the address, or 0 if memory is full.
   */
  allocate(size: number, zeroed: number): number {
    const at = this.free;
    if (at + size > MEMORY_BYTES) return 0;
    this.free += Math.ceil(size / 64) * 64;
    this.space.u8.fill(0, at, Math.min(at + zeroed, this.untouched));
    this.untouched = Math.max(this.untouched, this.free);
    return at;
  }
}
