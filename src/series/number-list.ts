import type { Scratch } from '../engine/scratch.js';
import { stage } from '../input/stage.js';
import { binary } from '../wasm/generated/scan.js';
import { Pool, reserve, type Workspace } from '../wasm/pool.js';

/** The most numbers that a statistic holds: 8 GB. */
const MAX_NUMBERS = 1_073_741_824;

/** The most values that are not doubles. V8 ends the process when an array grows much further. */
const MAX_OTHERS = 67_108_864;

/** Above this length, a list that outgrows its expected length moves to WebAssembly memory, which grows in place. */
const MAX_COPIED_LENGTH = 65536;

/** Only the memory of these instances is used, so they are instances of the smallest kernel. */
const growable = /* @__PURE__ */ new Pool<unknown>(binary);

const EMPTY = /* @__PURE__ */ new Float64Array(0);

function tooMany(caller: string, limit: number, what: string): RangeError {
  return new RangeError(`${caller} must hold its data, and takes at most ${limit} ${what}`);
}

/** Stores a value at a position of a possibly sparse array, which is created if undefined. Returns the array. */
export function withOther<T>(others: T[] | undefined, position: number, value: T, caller: string): T[] {
  if (position >= MAX_OTHERS) throw tooMany(caller, MAX_OTHERS, 'values unless all are plain numbers');
  const array = others ?? [];
  array[position] = value;
  return array;
}

/**
 * A growable list of numbers at 8 bytes each. A value of another type is kept in `others`, with a double in its place.
 */
export class NumberList<Other = never> {
  /** Its first `length` elements are in use. */
  doubles: Float64Array = EMPTY;
  length = 0;
  /** The values that are not doubles, by position. */
  others: Other[] | undefined = undefined;
  private space: Workspace<unknown> | undefined = undefined;

  constructor(
    private readonly caller: string,
    private readonly scratch: Scratch,
    /** The likely final length, or 0. */
    private readonly expected: number,
  ) {}

  at(position: number): number | Other {
    return this.others?.[position] ?? this.doubles[position];
  }

  /** Uses the first `length` of `doubles` as its contents, without copying. The list must be empty. */
  use(doubles: Float64Array, length: number): void {
    this.doubles = doubles;
    this.length = length;
  }

  push(x: number, other?: Other): void {
    this.reserve(1);
    if (other !== undefined) this.others = withOther(this.others, this.length, other, this.caller);
    this.doubles[this.length++] = x;
  }

  append(source: Float64Array, from: number, count: number): void {
    this.reserve(count);
    stage(source, from, count, this.doubles, this.length);
    this.length += count;
  }

  release(): void {
    if (this.space) growable.giveBack(this.space);
    this.space = undefined;
  }

  private reserve(more: number): void {
    const need = this.length + more;
    if (need <= this.doubles.length) return;
    if (need > MAX_NUMBERS) throw tooMany(this.caller, MAX_NUMBERS, 'numbers');
    const length = Math.min(need <= this.expected ? this.expected : Math.max(need + (need >> 1), 16), MAX_NUMBERS);
    const old = this.doubles;
    if (this.space && reserve(this.space, length * 8)) {
      this.doubles = this.space.f64;
      return;
    }
    this.space =
      need > this.expected && need > MAX_COPIED_LENGTH && !this.space ? growable.borrow(length * 8) : undefined;
    this.doubles = this.space?.f64 ?? this.allocate(length);
    if (this.length > 0) this.doubles.set(old.subarray(0, this.length));
  }

  private allocate(length: number): Float64Array {
    try {
      // Scratch holds on to every array that it lends, so a long list that may grow again does not use it.
      return length <= Math.max(this.expected, MAX_COPIED_LENGTH)
        ? this.scratch.doubles(length)
        : new Float64Array(length);
    } catch {
      throw new RangeError(`${this.caller} must hold ${length} numbers, and there is not enough memory for them`);
    }
  }
}
