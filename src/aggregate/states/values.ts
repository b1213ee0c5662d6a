import { grown } from '../../grow.js';
import type { ListClass, ValueList } from './list.js';

/** The most values that one column keeps. Counts are 32-bit. */
export const MAX_VALUES = 2_000_000_000;

// A group's values lie in a chain of pages, which are cut from slabs, so that nothing is copied to make room or to
// merge. Within these bounds, a page is as long as those before it in its chain, and a slab twice the one before it.
const MIN_PAGE = 2;
const MAX_PAGE = 512;
const MIN_SLAB = 4;
const MAX_SLAB = 65_536;

/** A page's fields: its slab, its first place there and the one after its last, and the next page or 0. */
const SLAB = 0;
const START = 1;
const END = 2;
const NEXT = 3;

/** A group's fields: the slab of its last page, the next free place there and the end; its first and last page. */
const OPEN_SLAB = 0;
const FREE = 1;
const LIMIT = 2;
const FIRST = 3;
const LAST = 4;
/** The values before the last page's free places are used. */
const CAPACITY = 5;

const PAGE_FIELDS = 4;
const GROUP_FIELDS = 6;

/** Values are placed this many at a time. The open pages of more than `CACHED_GROUPS` groups are out of the cache. */
const STRETCH = 256;
const CACHED_GROUPS = 2048;

/** The slab and the place of each, or -1. */
const places = /* @__PURE__ */ (() => new Int32Array(2 * STRETCH + 1))();

/** The fields of some values. */
export type ValuesData<List extends ValueList<List>> = Pick<
  Values<List>,
  'slabs' | 'weightSlabs' | 'pages' | 'pageCount' | 'chains' | 'total'
>;

/** A group's values side by side. */
export interface Gathered<List> {
  readonly count: number;
  readonly values: List;
  /** Nothing if each weighs 1. */
  readonly weights: List | undefined;
}

/** The values of each group in input order, with their weights. */
export class Values<List extends ValueList<List>> {
  readonly slabs: List[] = [];
  /** A slab has weights once one of its values has come with a weight. */
  readonly weightSlabs: (List | undefined)[] = [];
  /** The first is not used, so that 0 can end a chain. */
  pages = new Int32Array(0);
  pageCount = 1;
  chains = new Int32Array(0);
  total = 0;
  /** The slab that new pages are cut from, and how much of it is taken. */
  private slab = -1;
  private used = 0;
  private gathered: [List, List] | undefined = undefined;

  constructor(private readonly List: ListClass<List>) {}

  reserve(groups: number): void {
    this.chains = grown(this.chains, groups * GROUP_FIELDS);
  }

  add(groups: Int32Array, values: List, weights: List | undefined, count: number): void {
    for (let from = 0; from < count; from += STRETCH) {
      const to = Math.min(count, from + STRETCH);
      this.takePlaces(groups, values.heads, from, to);
      this.store(values, weights, from, to);
    }
  }

  private takePlaces(groups: Int32Array, heads: Float64Array, from: number, to: number): void {
    const { chains } = this;
    let added = 0;
    for (let row = from, i = 0; row < to; row++, i += 2) {
      places[i] = -1;
      if (Number.isNaN(heads[row])) continue;
      const at = groups[row] * GROUP_FIELDS;
      if (chains[at + FREE] === chains[at + LIMIT]) this.addPage(at);
      places[i] = chains[at + OPEN_SLAB];
      places[i + 1] = chains[at + FREE]++;
      added++;
    }
    this.total += added;
  }

  private store(values: List, weights: List | undefined, from: number, to: number): void {
    const { slabs } = this;
    const { heads } = values;
    const plain = !values.extras;
    if (this.chains.length > CACHED_GROUPS * GROUP_FIELDS) {
      // JavaScript has no prefetch. The misses of reads overlap, where those of writes come one by one.
      let touched = 0;
      for (let i = 0; i < 2 * (to - from); i += 2) if (places[i] >= 0) touched += slabs[places[i]].heads[places[i + 1]];
      places[2 * STRETCH] = touched;
    }
    for (let row = from, i = 0; row < to; row++, i += 2) {
      const slab = places[i];
      if (slab < 0) continue;
      if (plain) slabs[slab].heads[places[i + 1]] = heads[row];
      else slabs[slab].assign(places[i + 1], values, row);
      if (weights) this.weightsOf(slab).assign(places[i + 1], weights, row);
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
      // The free places of that page are not ours to fill.
      chains[at + FREE] = chains[at + LIMIT] = otherChains[from + FREE];
    }
  }

  count(group: number): number {
    return countIn(this.chains, group * GROUP_FIELDS);
  }

  /** A group's values side by side. The next call overwrites them. */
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

  /** Ends a group's last page at its last value, and goes on with a chain of pages. */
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
    const room = this.slab < 0 ? 0 : slabs[this.slab].heads.length;
    if (this.used + length > room) {
      this.slab = slabs.push(new this.List(Math.min(Math.max(2 * room, MIN_SLAB, length), MAX_SLAB))) - 1;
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
