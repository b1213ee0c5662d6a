import type { ListClass, ValueList } from './list.js';

/** The minimum and the maximum of each group. Of values that tie, the first is kept. */
export class Extremes<List extends ValueList<List>> {
  readonly min: List;
  readonly max: List;

  constructor(List: ListClass<List>) {
    this.min = new List(0);
    this.max = new List(0);
  }

  reserve(groups: number): void {
    this.min.reserve(groups);
    this.max.reserve(groups);
  }

  add(groups: Int32Array, values: List, count: number): void {
    const { min, max } = this;
    const { heads } = values;
    const least = min.heads;
    const greatest = max.heads;
    const plain = !values.extras && !min.extras && !max.extras;
    for (let row = 0; row < count; row++) {
      const group = groups[row];
      const x = heads[row];
      // Every comparison with NaN is false, which covers both a missing value and an empty group.
      const isInside = plain ? x >= least[group] && x <= greatest[group] : x > least[group] && x < greatest[group];
      if (isInside || Number.isNaN(x)) continue;
      const empty = Number.isNaN(least[group]);
      if (plain) {
        if (empty || x < least[group]) least[group] = x;
        if (empty || x > greatest[group]) greatest[group] = x;
      } else {
        if (empty || min.compare(group, values, row) > 0) min.assign(group, values, row);
        if (empty || max.compare(group, values, row) < 0) max.assign(group, values, row);
      }
    }
  }

  merge(other: Pick<Extremes<List>, 'min' | 'max'>, groupMap: Int32Array): void {
    this.add(groupMap, other.min, groupMap.length);
    this.add(groupMap, other.max, groupMap.length);
  }
}
