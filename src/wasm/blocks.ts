import { BLOCK_DOUBLES } from './layout.js';
import { Pool } from './pool.js';

/** The functions on a block's columns that every block kernel exports: see kernels/block/scan.ts. */
export interface BlockKernel {
  allWithin(column: number, count: number, least: number, most: number): number;
  firstNonInteger(column: number, count: number): number;
  omitNaNs(count: number): number;
}

/** The columns of one block. They lie in a kernel's memory, unless no kernel can run. */
export interface BlockMemory<Kernel> {
  readonly doubles: Float64Array;
  readonly kernel: Kernel | undefined;
}

/** Idle blocks kept for each kernel. A key function that calls ordstat needs one more for each level of nesting. */
const MAX_IDLE = 4;

/** Lends blocks that lie in the instances of one kernel, each to one caller at a time. */
export class BlockPool<Kernel extends BlockKernel> {
  private readonly instances: Pool<Kernel>;
  private readonly idle: BlockMemory<Kernel>[] = [];
  private idleCount = 0;
  private withoutKernel: BlockMemory<Kernel> | undefined = undefined;

  constructor(
    binary: string,
    private readonly bytes: number,
  ) {
    this.instances = new Pool(binary);
  }

  borrow(): BlockMemory<Kernel> {
    return this.idleCount > 0 ? this.idle[--this.idleCount] : this.create();
  }

  giveBack(memory: BlockMemory<Kernel>): void {
    if (!memory.kernel) this.withoutKernel = memory;
    else if (this.idleCount < MAX_IDLE) this.idle[this.idleCount++] = memory;
  }

  private create(): BlockMemory<Kernel> {
    const space = this.instances.borrow(this.bytes);
    if (space) return { doubles: space.f64, kernel: space.kernel };
    const memory = this.withoutKernel ?? { doubles: new Float64Array(BLOCK_DOUBLES), kernel: undefined };
    this.withoutKernel = undefined;
    return memory;
  }
}
