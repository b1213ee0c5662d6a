import { borrowScratch, type Scratch } from './scratch.js';

/** Receives each range of the order whose keys tie. */
export type TieSink = Pick<Ranges, 'add'>;

/** Ranges of the order, each of two items or more, as pairs of start and end. */
export class Ranges {
  /** The number of bounds in use: twice the number of ranges. */
  length = 0;
  /** The number of items in all the ranges. */
  items = 0;

  constructor(readonly bounds: Uint32Array) {}

  add(from: number, to: number): void {
    if (to - from < 2) return;
    this.bounds[this.length++] = from;
    this.bounds[this.length++] = to;
    this.items += to - from;
  }
}

/** What `explainSort` collects. */
export interface Trace {
  readonly engines: Set<string>;
  comparisons: number;
  /** The order that was found, on the code paths that sort indices. */
  order?: Uint32Array;
}

export function record(trace: Trace | undefined, engine: string, comparisons = 0): void {
  if (!trace) return;
  trace.engines.add(engine);
  trace.comparisons += comparisons;
}

/**
 * A sort under way. Engines sort `order` one column at a time, each within the ranges that still tie. Inside such a
 * range the indices ascend, so a stable engine keeps the whole sort stable.
 */
export class Permutation {
  /** Its first `count` elements are the items' indices. */
  readonly order: Uint32Array;
  private sharedBuffer: Uint32Array | undefined = undefined;

  constructor(
    readonly count: number,
    /** The items' indices in the user's input: that of the first item, or a list of them all. */
    private readonly origin: number | readonly number[] = 0,
    readonly trace: Trace | undefined = undefined,
    readonly scratch: Scratch = borrowScratch(count),
  ) {
    const order = scratch.indices(count);
    for (let i = 0; i < count; i++) order[i] = i;
    this.order = order;
  }

  /** A buffer of `count` indices. It is shared, so its contents last for only one step of one engine. */
  get buffer(): Uint32Array {
    this.sharedBuffer ??= this.scratch.indices(this.count);
    return this.sharedBuffer;
  }

  /** An item's index in the user's input, for messages. */
  indexOf(item: number): number {
    return typeof this.origin === 'number' ? this.origin + item : this.origin[item];
  }

  /** An empty list of ranges. */
  ranges(): Ranges {
    return new Ranges(this.scratch.indices(this.count));
  }

  /** All the items as one range. */
  whole(): Ranges {
    const ranges = new Ranges(this.scratch.indices(2));
    ranges.add(0, this.count);
    return ranges;
  }
}
