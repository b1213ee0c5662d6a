import type { ListClass, ValueList } from './list.js';

/** The first and the last value of each group. */
export class Ends<List extends ValueList<List>> {
  readonly first: List;
  readonly last: List;

  constructor(List: ListClass<List>) {
    this.first = new List(0);
    this.last = new List(0);
  }

  reserve(groups: number): void {
    this.first.reserve(groups);
    this.last.reserve(groups);
  }

  add(groups: Int32Array, values: List, count: number): void {
    const { first, last } = this;
    const { heads } = values;
    const plain = !values.extras && !last.extras;
    for (let row = 0; row < count; row++) {
      const group = groups[row];
      if (Number.isNaN(heads[row])) continue;
      if (Number.isNaN(first.heads[group])) first.assign(group, values, row);
      if (plain) last.heads[group] = heads[row];
      else last.assign(group, values, row);
    }
  }

  /** Adds the first and last values of rows that come after these. */
  merge(other: Pick<Ends<List>, 'first' | 'last'>, groupMap: Int32Array): void {
    this.add(groupMap, other.first, groupMap.length);
    this.add(groupMap, other.last, groupMap.length);
  }
}
