import { IdleMemory } from './idle-memory.js';

/** True in the build for workerd, which lets a module compile WebAssembly while it loads but not in a request. */
declare const COMPILE_AT_LOAD: boolean | undefined;

const PAGE = 65536;

/** WebAssembly is little-endian everywhere, and typed arrays follow the machine. */
export const LITTLE_ENDIAN: boolean = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** A kernel instance and views of its memory, which belong to one caller at a time. */
export interface Workspace<Kernel> {
  readonly kernel: Kernel;
  readonly memory: WebAssembly.Memory;
  u8: Uint8Array;
  u32: Uint32Array;
  f64: Float64Array;
}

/** The idle instances of one WebAssembly module, which is compiled on first use. */
export class Pool<Kernel> {
  private module: WebAssembly.Module | null | undefined;
  /**
   * Backoff after instantiation fails: how many calls to skip now, and how many after the next failure. V8 collects
   * garbage for 50 ms or so before each failure.
   */
  private backoff = 0;
  private nextBackoff = 1024;
  private readonly idle = new IdleMemory<Workspace<Kernel>>();

  constructor(private readonly hex: string) {
    if (typeof COMPILE_AT_LOAD === 'boolean' && COMPILE_AT_LOAD) this.compile();
  }

  /**
   * Lends a workspace of at least `bytes`, or returns undefined where WebAssembly is missing, forbidden or out of
   * memory. A workspace that is never given back is simply collected, so a caller that throws leaves no state behind.
   */
  borrow(bytes: number): Workspace<Kernel> | undefined {
    const space = this.idle.take(bytes) ?? this.instantiate();
    if (!space || reserve(space, bytes)) return space;
    this.giveBack(space);
    return undefined;
  }

  giveBack(space: Workspace<Kernel>): void {
    this.idle.keep(space, space.u8.length);
  }

  private compile(): WebAssembly.Module | null {
    if (this.module !== undefined) return this.module;
    try {
      const bytes = new Uint8Array(this.hex.length / 2);
      // The character codes of the hex digits 0 to f, modulo 39, are 9 to 24.
      for (let i = 0; i < this.hex.length; i++)
        bytes[i >> 1] = 16 * bytes[i >> 1] + ((this.hex.charCodeAt(i) % 39) - 9);
      this.module = new WebAssembly.Module(bytes);
    } catch {
      // Never retry: the failure is permanent, and under a Content-Security-Policy each attempt sends a report.
      this.module = null;
    }
    return this.module;
  }

  private instantiate(): Workspace<Kernel> | undefined {
    this.backoff = Math.max(this.backoff - 1, 0);
    if (this.backoff > 0) return undefined;
    try {
      const module = this.compile();
      if (!module || !LITTLE_ENDIAN) return undefined;
      const { exports } = new WebAssembly.Instance(module);
      const memory = exports.memory as WebAssembly.Memory;
      return { kernel: exports as Kernel, memory, ...viewsOf(memory) };
    } catch {
      this.backoff = this.nextBackoff;
      this.nextBackoff *= 16;
      return undefined;
    }
  }
}

function viewsOf({ buffer }: WebAssembly.Memory): Pick<Workspace<unknown>, 'u8' | 'u32' | 'f64'> {
  return { u8: new Uint8Array(buffer), u32: new Uint32Array(buffer), f64: new Float64Array(buffer) };
}

/** Grows a workspace to at least `bytes`, keeping its contents and renewing its views. False if it cannot grow. */
export function reserve(space: Workspace<unknown>, bytes: number): boolean {
  if (bytes <= space.u8.length) return true;
  // Addresses cross the boundary as signed 32-bit integers.
  if (bytes >= 2 ** 31) return false;
  try {
    space.memory.grow(Math.ceil((bytes - space.u8.length) / PAGE));
  } catch {
    return false;
  }
  Object.assign(space, viewsOf(space.memory));
  return true;
}
