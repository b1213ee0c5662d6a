import { compare, type Exact } from '../../exact/value.js';
import { exactOfHead } from '../cells/decimal-keys.js';
import { grown } from '../grow.js';

/** The least and the greatest value of each group. */
export class GroupExtremes {
  /** Of the short numbers: the least, and the negative of the greatest. */
  private cells = new Float64Array(0);
  private readonly long = new Map<number, { min: Exact; max: Exact; low: number; high: number }>();

  reserve(groups: number): void {
    this.cells = grown(this.cells, 2 * groups, Infinity);
  }

  /** Adds a short number, as its double. */
  add(group: number, x: number): void {
    const { cells } = this;
    if (x < cells[2 * group]) cells[2 * group] = x;
    if (-x < cells[2 * group + 1]) cells[2 * group + 1] = -x;
  }

  /** Adds a long number. Its head spares most exact comparisons. */
  addLong(group: number, x: Exact, head: number): void {
    const known = this.long.get(group);
    if (!known) this.long.set(group, { min: x, max: x, low: head, high: head });
    else if (head <= known.low && compare(x, known.min) < 0) Object.assign(known, { min: x, low: head });
    else if (head >= known.high && compare(x, known.max) > 0) Object.assign(known, { max: x, high: head });
  }

  get(group: number, which: 'min' | 'max'): Exact | undefined {
    const sign = which === 'min' ? 1 : -1;
    const cell = this.cells[2 * group + (which === 'min' ? 0 : 1)];
    const long = this.long.get(group)?.[which];
    if (cell === Infinity) return long;
    const short = exactOfHead(sign * cell);
    return long && sign * compare(long, short) < 0 ? long : short;
  }
}
