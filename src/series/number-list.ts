import type { Scratch } from '../engine/scratch.js';
import { stage } from '../input/stage.js';
import { binary } from '../wasm/generated/scan.js';
import { Pool, reserve, type Workspace } from '../wasm/pool.js';

/** The most numbers that a statistic holds: 8 GB. */
const MAX_NUMBERS = 1_073_741_824;

/** The most values of other kinds. V8 ends the process when an array grows much further. */
const MAX_OTHERS = 67_108_864;

/** From this length on, a list of unknown length moves to a kernel's memory, which grows where it lies. */
const IN_PLACE_LENGTH = 65536;

/** Only the memory of these instances is used, so they are of the smallest kernel. */
const growable = /* @__PURE__ */ new Pool<unknown>(binary);

const EMPTY = /* @__PURE__ */ new Float64Array(0);

function tooMany(caller: string, limit: number, what: string): RangeError {
  return new RangeError(`${caller} must hold its data, and takes at most ${limit} ${what}`);
}

/** An array, which may be sparse and is made if need be, with a value stored at a position. */
export function withOther<T>(others: T[] | undefined, position: number, value: T, caller: string): T[] {
  if (position >= MAX_OTHERS) throw tooMany(caller, MAX_OTHERS, 'values unless all are plain numbers');
  const array = others ?? [];
  array[position] = value;
  return array;
}

/** A growing list of numbers at 8 bytes each. A value of another kind has a double that stands in for it. */
export class NumberList<Other = never> {
  /** Its first `length` elements are in use. */
  doubles: Float64Array = EMPTY;
  length = 0;
  /** The values of other kinds, by position. */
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

  /** Takes the first `length` of some doubles for its own, while it is empty. */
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
      need > this.expected && need > IN_PLACE_LENGTH && !this.space ? growable.borrow(length * 8) : undefined;
    this.doubles = this.space?.f64 ?? this.allocate(length);
    if (this.length > 0) this.doubles.set(old.subarray(0, this.length));
  }

  private allocate(length: number): Float64Array {
    try {
      // Scratch keeps all that it has lent, so a long list that may grow again takes none.
      return length <= Math.max(this.expected, IN_PLACE_LENGTH)
        ? this.scratch.doubles(length)
        : new Float64Array(length);
    } catch {
      throw new RangeError(`${this.caller} must hold ${length} numbers, and there is not enough memory for them`);
    }
  }
}
