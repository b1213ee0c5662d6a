import { grown } from '../../grow.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { MAX_VALUES } from '../limits.js';
import { CommandError } from '../messages.js';

/**
 * A group's values lie in a chain of pages, which are cut from slabs, so that nothing is copied to make room. A page
 * is as long as those before it, within these bounds, and the place behind it holds the address of the next.
 */
const LEAST_PAGE = 3;
const MOST_PAGE = 255;
const SLAB_BITS = 16;
const SLAB = 1 << SLAB_BITS;

/** A group's cells: the places in its pages, and the addresses of its first page, its next free place and its last. */
const PLACES = 0;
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
  /** The heads of each slab. */
  private readonly pages: Float64Array[] = [];
  private cells = new Int32Array(0);
  private used = 0;
  private gathered = new DecimalKeys(0);

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  /** Adds to its row's group each of `count` values whose row has a number in `present`. */
  add(groups: Int32Array, values: DecimalKeys, count: number, present: Float64Array): void {
    const { cells, slabs, pages } = this;
    const { heads, isShort } = values;
    for (let row = 0; row < count; row++) {
      if (Number.isNaN(present[row])) continue;
      const at = groups[row] * CELLS;
      let address = cells[at + FREE];
      if (address === cells[at + END]) address = this.addPage(at);
      cells[at + FREE] = address + 1;
      if (isShort) pages[address >> SLAB_BITS][address & (SLAB - 1)] = heads[row];
      else slabs[address >> SLAB_BITS].assign(address & (SLAB - 1), values, row);
    }
  }

  count(group: number): number {
    const { cells } = this;
    const at = group * CELLS;
    return cells[at + PLACES] - (cells[at + END] - cells[at + FREE]);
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
      address = heads[start + length] | 0;
      if (!slab.isShort) for (let i = 0; i < length; i++) gathered.assign(done + i, slab, start + i);
      else if (length > 64) into.set(heads.subarray(start, start + length), done);
      else for (let i = 0; i < length; i++) into[done + i] = heads[start + i];
      done += length;
    }
    return gathered;
  }

  /** Returns the address of the new page. */
  private addPage(at: number): number {
    const { cells, slabs } = this;
    const length = pageAfter(cells[at + PLACES]);
    if (this.used + length >= slabs.length * SLAB) {
      this.used = slabs.length * SLAB;
      if (this.used >= MAX_VALUES) throw new CommandError(`more values in a column than the limit of ${MAX_VALUES}`);
      slabs.push(new DecimalKeys(SLAB));
      this.pages.push(slabs[slabs.length - 1].heads);
    }
    const link = cells[at + END];
    if (cells[at + PLACES] === 0) cells[at + FIRST] = this.used;
    else slabs[link >> SLAB_BITS].heads[link & (SLAB - 1)] = this.used;
    cells[at + PLACES] += length;
    cells[at + END] = this.used + length;
    this.used += length + 1;
    return this.used - length - 1;
  }
}
