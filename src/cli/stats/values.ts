import { DecimalKeys } from '../cells/decimal-keys.js';
import { grown } from '../grow.js';
import { MAX_VALUES } from '../limits.js';
import { CommandError } from '../messages.js';

/**
 * A group's values lie in a chain of pages, which are cut from slabs, so that nothing is copied to make room. A page
 * is as long as those before it, within these bounds, and the place behind it holds the address of the next.
 */
const LEAST_PAGE = 3;
const MOST_PAGE = 127;
const SLAB_BITS = 16;
const SLAB = 1 << SLAB_BITS;

/** A group's cells: its number of values, the address of its first page, and that of its next free place and last. */
const COUNT = 0;
const FIRST = 1;
const FREE = 2;
const END = 3;
const CELLS = 4;

function pageAfter(count: number): number {
  return Math.max(LEAST_PAGE, Math.min(count, MOST_PAGE));
}

/** The numbers of each group, in input order. */
export class GroupValues {
  private readonly slabs: DecimalKeys[] = [];
  private cells = new Int32Array(0);
  private used = 0;
  private gathered = new DecimalKeys(0);

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  /** Adds to its row's group each of `count` values whose row has a number in `present`. */
  add(groups: Int32Array, values: DecimalKeys, count: number, present: Float64Array): void {
    const { cells, slabs } = this;
    const { heads, isShort } = values;
    for (let row = 0; row < count; row++) {
      if (Number.isNaN(present[row])) continue;
      const at = groups[row] * CELLS;
      if (cells[at + FREE] === cells[at + END]) this.addPage(at);
      const address = cells[at + FREE]++;
      cells[at + COUNT]++;
      if (isShort) slabs[address >> SLAB_BITS].heads[address & (SLAB - 1)] = heads[row];
      else slabs[address >> SLAB_BITS].assign(address & (SLAB - 1), values, row);
    }
  }

  count(group: number): number {
    return this.cells[group * CELLS + COUNT];
  }

  /** A group's numbers side by side. The next call overwrites them. */
  gather(group: number): DecimalKeys {
    const count = this.count(group);
    if (count > this.gathered.heads.length) this.gathered = new DecimalKeys(Math.ceil(count * 1.25));
    const { gathered } = this;
    const into = gathered.heads;
    gathered.clear();
    for (let done = 0, address = this.cells[group * CELLS + FIRST]; done < count; ) {
      const slab = this.slabs[address >> SLAB_BITS];
      const { heads } = slab;
      const start = address & (SLAB - 1);
      const length = Math.min(pageAfter(done), count - done);
      if (slab.isShort) for (let i = 0; i < length; i++) into[done + i] = heads[start + i];
      else for (let i = 0; i < length; i++) gathered.assign(done + i, slab, start + i);
      done += length;
      address = heads[start + length] | 0;
    }
    return gathered;
  }

  private addPage(at: number): void {
    const { cells, slabs } = this;
    const length = pageAfter(cells[at + COUNT]);
    if (this.used + length >= slabs.length * SLAB) {
      this.used = slabs.length * SLAB;
      if (this.used >= MAX_VALUES) throw new CommandError(`more values in a column than the limit of ${MAX_VALUES}`);
      slabs.push(new DecimalKeys(SLAB));
    }
    const link = cells[at + END];
    if (cells[at + COUNT] === 0) cells[at + FIRST] = this.used;
    else slabs[link >> SLAB_BITS].heads[link & (SLAB - 1)] = this.used;
    cells[at + FREE] = this.used;
    cells[at + END] = this.used + length;
    this.used += length + 1;
  }
}
