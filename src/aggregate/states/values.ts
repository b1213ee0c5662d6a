import { grown } from '../../grow.js';
import type { ListClass, ValueList } from './list.js';

/** The most values that one column keeps. Counts are 32-bit. */
export const MAX_VALUES = 2_000_000_000;

// A group's values are stored in a linked list of pages, allocated from slabs, so that growing and merging copy no
// values. Within these bounds, a new page is as long as all the group's earlier pages together, and a new slab is twice
// as long as the last.
const MIN_PAGE = 2;
const MAX_PAGE = 512;
const MIN_SLAB = 4;
const MAX_SLAB = 65_536;

/** A page's fields: its slab, its start and end positions in that slab, and the next page or 0. */
const SLAB = 0;
const START = 1;
const END = 2;
const NEXT = 3;

/** A group's fields: its last page's slab, next free position and end; then its first and last pages. */
const OPEN_SLAB = 0;
const FREE = 1;
const LIMIT = 2;
const FIRST = 3;
const LAST = 4;
/** The number of values that the group will have once its last page is full. */
const CAPACITY = 5;

const PAGE_FIELDS = 4;
const GROUP_FIELDS = 6;

/** Values are stored this many at a time. With over `MAX_CACHED_GROUPS` groups, their last pages miss the cache. */
const BATCH_SIZE = 256;
const MAX_CACHED_GROUPS = 2048;

/** For each value of a batch, its slab (-1 if the value is missing) and its position in that slab. */
const positions = /* @__PURE__ */ (() => new Int32Array(2 * BATCH_SIZE + 1))();

/** The data fields of `Values`, which can be sent between threads. */
export type ValuesData<List extends ValueList<List>> = Pick<
  Values<List>,
  'slabs' | 'weightSlabs' | 'pages' | 'pageCount' | 'chains' | 'total'
>;

/** A group's values in one contiguous list. */
export interface Gathered<List> {
  readonly count: number;
  readonly values: List;
  /** Undefined if every value has weight 1. */
  readonly weights: List | undefined;
}

/** The values of each group in input order, with their weights. */
export class Values<List extends ValueList<List>> {
  readonly slabs: List[] = [];
  /** A slab has weights once one of its values has come with a weight. */
  readonly weightSlabs: (List | undefined)[] = [];
  /** Page 0 is not used, so that 0 can end a chain. */
  pages = new Int32Array(0);
  pageCount = 1;
  chains = new Int32Array(0);
  total = 0;
  /** The slab that new pages are allocated from, and how much of it is used. */
  private slab = -1;
  private used = 0;
  private gathered: [List, List] | undefined = undefined;

  constructor(private readonly List: ListClass<List>) {}

  reserve(groups: number): void {
    this.chains = grown(this.chains, groups * GROUP_FIELDS);
  }

  add(groups: Int32Array, values: List, weights: List | undefined, count: number): void {
    for (let from = 0; from < count; from += BATCH_SIZE) {
      const to = Math.min(count, from + BATCH_SIZE);
      this.allocatePositions(groups, values.heads, from, to);
      this.store(values, weights, from, to);
    }
  }

  private allocatePositions(groups: Int32Array, heads: Float64Array, from: number, to: number): void {
    const { chains } = this;
    let added = 0;
    for (let row = from, i = 0; row < to; row++, i += 2) {
      positions[i] = -1;
      if (Number.isNaN(heads[row])) continue;
      const at = groups[row] * GROUP_FIELDS;
      if (chains[at + FREE] === chains[at + LIMIT]) this.addPage(at);
      positions[i] = chains[at + OPEN_SLAB];
      positions[i + 1] = chains[at + FREE]++;
      added++;
    }
    this.total += added;
  }

  private store(values: List, weights: List | undefined, from: number, to: number): void {
    const { slabs } = this;
    const { heads } = values;
    const plain = !values.extras;
    if (this.chains.length > MAX_CACHED_GROUPS * GROUP_FIELDS) {
      // JavaScript has no prefetch, so read each target first: cache misses overlap for reads, but not for writes.
      let touched = 0;
      for (let i = 0; i < 2 * (to - from); i += 2)
        if (positions[i] >= 0) touched += slabs[positions[i]].heads[positions[i + 1]];
      positions[2 * BATCH_SIZE] = touched;
    }
    for (let row = from, i = 0; row < to; row++, i += 2) {
      const slab = positions[i];
      if (slab < 0) continue;
      if (plain) slabs[slab].heads[positions[i + 1]] = heads[row];
      else slabs[slab].assign(positions[i + 1], values, row);
      if (weights) this.weightsOf(slab).assign(positions[i + 1], weights, row);
    }
  }

  /** Adds values that come after these. It shares their slabs, in which neither side overwrites a value. */
  merge(other: ValuesData<List>, groupMap: Int32Array): void {
    const { chains, slabs } = this;
    const [firstSlab, shift] = [slabs.length, this.pageCount - 1];
    const { pageCount, total } = other;
    const otherChains = other.chains === chains ? chains.slice() : other.chains;
    const pages = grown(this.pages, (shift + pageCount) * PAGE_FIELDS);
    for (let page = 1, to = this.pageCount * PAGE_FIELDS; page < pageCount; page++, to += PAGE_FIELDS) {
      const from = page * PAGE_FIELDS;
      pages[to + SLAB] = other.pages[from + SLAB] + firstSlab;
      pages[to + START] = other.pages[from + START];
      pages[to + END] = other.pages[from + END];
      pages[to + NEXT] = other.pages[from + NEXT] && other.pages[from + NEXT] + shift;
    }
    for (const [i, slab] of other.slabs.slice().entries()) {
      slabs.push(slab);
      this.weightSlabs.push(other.weightSlabs[i]);
    }
    this.pages = pages;
    this.pageCount += pageCount - 1;
    this.total += total;
    for (let group = 0, from = 0; group < groupMap.length; group++, from += GROUP_FIELDS) {
      if (otherChains[from + FIRST] === 0) continue;
      const at = groupMap[group] * GROUP_FIELDS;
      const last = otherChains[from + LAST] + shift;
      chains[at + CAPACITY] = countIn(chains, at) + countIn(otherChains, from);
      this.link(at, otherChains[from + FIRST] + shift, last);
      // The free part of that page still belongs to `other`, so mark the page as full.
      chains[at + FREE] = chains[at + LIMIT] = otherChains[from + FREE];
    }
  }

  count(group: number): number {
    return countIn(this.chains, group * GROUP_FIELDS);
  }

  /** Copies a group's values into one contiguous list. The next call overwrites it. */
  gather(group: number): Gathered<List> {
    const { pages, slabs, weightSlabs } = this;
    const count = this.count(group);
    this.gathered ??= [new this.List(0), new this.List(0)];
    const [values, weights] = this.gathered;
    values.reserve(count);
    values.clear(count);
    let weighted = false;
    for (let done = 0, page = this.chains[group * GROUP_FIELDS + FIRST] * PAGE_FIELDS; done < count; ) {
      const start = pages[page + START];
      const length = Math.min(pages[page + END] - start, count - done);
      const pageWeights = weightSlabs[pages[page + SLAB]];
      copy(slabs[pages[page + SLAB]], start, length, values, done);
      if (pageWeights && !weighted) {
        weights.reserve(count);
        weights.clear(count);
        weights.heads.fill(1, 0, count);
        weighted = true;
      }
      if (pageWeights) copy(pageWeights, start, length, weights, done);
      done += length;
      page = pages[page + NEXT] * PAGE_FIELDS;
    }
    return { count, values, weights: weighted ? weights : undefined };
  }

  private weightsOf(slab: number): List {
    let weights = this.weightSlabs[slab];
    if (!weights) {
      weights = new this.List(this.slabs[slab].heads.length);
      weights.heads.fill(1);
      this.weightSlabs[slab] = weights;
    }
    return weights;
  }

  /** Ends a group's last page at its last value, and appends the chain of pages from `first` to `last`. */
  private link(at: number, first: number, last: number): void {
    const { chains, pages } = this;
    const end = chains[at + LAST] * PAGE_FIELDS;
    if (end === 0) chains[at + FIRST] = first;
    else {
      pages[end + END] = chains[at + FREE];
      pages[end + NEXT] = first;
    }
    chains[at + LAST] = last;
  }

  private addPage(at: number): void {
    const { chains, slabs } = this;
    const length = Math.max(MIN_PAGE, Math.min(chains[at + CAPACITY], MAX_PAGE));
    const slabLength = this.slab < 0 ? 0 : slabs[this.slab].heads.length;
    if (this.used + length > slabLength) {
      this.slab = slabs.push(new this.List(Math.min(Math.max(2 * slabLength, MIN_SLAB, length), MAX_SLAB))) - 1;
      this.weightSlabs.push(undefined);
      this.used = 0;
    }
    const page = this.pageCount++;
    this.pages = grown(this.pages, this.pageCount * PAGE_FIELDS);
    this.link(at, page, page);
    this.pages[page * PAGE_FIELDS + SLAB] = chains[at + OPEN_SLAB] = this.slab;
    this.pages[page * PAGE_FIELDS + START] = chains[at + FREE] = this.used;
    this.used += length;
    this.pages[page * PAGE_FIELDS + END] = chains[at + LIMIT] = this.used;
    chains[at + CAPACITY] += length;
  }
}

function countIn(chains: Int32Array, at: number): number {
  return chains[at + CAPACITY] - (chains[at + LIMIT] - chains[at + FREE]);
}

function copy<List extends ValueList<List>>(
  source: List,
  from: number,
  length: number,
  target: List,
  at: number,
): void {
  const { heads } = source;
  if (source.extras) for (let i = 0; i < length; i++) target.assign(at + i, source, from + i);
  else if (length > 64) target.heads.set(heads.subarray(from, from + length), at);
  else for (let i = 0; i < length; i++) target.heads[at + i] = heads[from + i];
}
