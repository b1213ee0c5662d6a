import { DecimalKeys } from '../cells/decimal-keys.js';
import type { NumberReader, Reading } from '../detect/number-reader.js';
import { grown } from '../grow.js';

/** A group's values lie in a chain of pages, which are cut from slabs. Nothing is ever copied to make room. */
const PAGE = 16;
const SLAB_PAGES = 256;

/** A group's cells: its number of values, its first page and its last. */
const [COUNT, FIRST, LAST, CELLS] = [0, 1, 2, 3];

/** The numbers of each group, in input order. */
export class GroupValues {
  private readonly slabs: DecimalKeys[] = [];
  private cells = new Int32Array(0);
  private following = new Int32Array(0);
  private pages = 0;
  private gathered = new DecimalKeys(0);

  reserve(groups: number): void {
    this.cells = grown(this.cells, groups * CELLS);
  }

  /** Adds the number that `reader` has just read. */
  add(group: number, reader: NumberReader, reading: Reading): void {
    const { cells } = this;
    const at = group * CELLS;
    const offset = cells[at + COUNT]++ % PAGE;
    if (offset === 0) this.addPage(at);
    const page = cells[at + LAST];
    this.slabs[(page / SLAB_PAGES) | 0].set((page % SLAB_PAGES) * PAGE + offset, reader, reading);
  }

  count(group: number): number {
    return this.cells[group * CELLS + COUNT];
  }

  /** A group's numbers side by side. The next call overwrites them. */
  gather(group: number): DecimalKeys {
    const count = this.count(group);
    if (count > this.gathered.heads.length) this.gathered = new DecimalKeys(Math.ceil(count * 1.25));
    this.gathered.clear();
    for (
      let done = 0, page = this.cells[group * CELLS + FIRST];
      done < count;
      done += PAGE, page = this.following[page]
    ) {
      const slab = this.slabs[(page / SLAB_PAGES) | 0];
      slab.copyTo(this.gathered, done, (page % SLAB_PAGES) * PAGE, Math.min(PAGE, count - done));
    }
    return this.gathered;
  }

  private addPage(at: number): void {
    const { cells } = this;
    const page = this.pages++;
    if (page % SLAB_PAGES === 0) {
      this.slabs.push(new DecimalKeys(SLAB_PAGES * PAGE));
      this.following = grown(this.following, page + SLAB_PAGES);
    }
    if (cells[at + COUNT] === 1) cells[at + FIRST] = page;
    else this.following[cells[at + LAST]] = page;
    cells[at + LAST] = page;
  }
}
