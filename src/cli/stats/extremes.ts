import { DecimalKeys } from '../cells/decimal-keys.js';

/** The least and the greatest value of each group. A group that has none has an infinite head. */
export class GroupExtremes {
  readonly min = new DecimalKeys(0);
  readonly max = new DecimalKeys(0);

  reserve(groups: number): void {
    this.min.reserve(groups, Infinity);
    this.max.reserve(groups, -Infinity);
  }

  add(groups: Int32Array, values: DecimalKeys, count: number): void {
    const { min, max } = this;
    const { heads } = values;
    const least = min.heads;
    const greatest = max.heads;
    const short = values.isShort && min.isShort && max.isShort;
    for (let row = 0; row < count; row++) {
      const group = groups[row];
      const x = heads[row];
      if (short) {
        if (x < least[group]) least[group] = x;
        if (x > greatest[group]) greatest[group] = x;
      } else {
        if (x <= least[group] && values.compare(row, min, group) < 0) min.assign(group, values, row);
        if (x >= greatest[group] && values.compare(row, max, group) > 0) max.assign(group, values, row);
      }
    }
  }
}
