import { TupleTable } from '../../aggregate/states/tuple-table.js';
import { grown } from '../../grow.js';
import { MAX_GROUPS } from '../limits.js';
import { CommandError, type Place } from '../messages.js';
import { DenseTuples } from './dense-tuples.js';
import { Labels, type LabelsData } from './labels.js';

/** The fields of a `LabelledGroups` that a merge reads. */
export interface GroupsData {
  readonly labels: readonly LabelsData[];
  readonly tuples: Pick<TupleTable, 'count' | 'columns'> | undefined;
}

function countOf({ labels, tuples }: GroupsData): number {
  return tuples?.count ?? labels[0]?.texts.count ?? 1;
}

/** Numbers the groups of records from 0, in order of first appearance. Without grouping columns there is one group. */
export class LabelledGroups {
  readonly labels: readonly Labels[];
  /** With several columns, a group is a tuple of the numbers of its labels. With one, it has its label's number. */
  readonly tuples: TupleTable | undefined;
  readonly #dense: DenseTuples | undefined;
  private numbers: Int32Array[];

  constructor(columns: number) {
    this.labels = Array.from({ length: columns }, () => new Labels());
    this.tuples = columns > 1 ? new TupleTable(columns) : undefined;
    this.#dense = this.tuples && new DenseTuples(this.tuples);
    this.numbers = Array.from({ length: Math.max(columns, 1) }, () => new Int32Array(0));
  }

  get count(): number {
    return countOf(this);
  }

  /** Whether merging `other` is sure to stay within `MAX_GROUPS`. A merge could not say which line exceeds it. */
  hasRoomFor(other: GroupsData): boolean {
    return this.count + countOf(other) <= MAX_GROUPS;
  }

  /**
   * The group number of each of `count` records. `read` writes their label numbers for one grouping column. The next
   * call overwrites the result.
   */
  assign(count: number, read: (level: number, into: Int32Array) => void, placeOf: (row: number) => Place): Int32Array {
    if (count > this.numbers[0].length) this.numbers = this.numbers.map((numbers) => grown(numbers, count));
    const { numbers } = this;
    for (let level = 0; level < this.labels.length; level++) read(level, numbers[level]);
    const limits = this.labels.map(({ texts }) => texts.count);
    if (!this.#dense?.numberAll(numbers, limits, count, numbers[0])) this.tuples?.numberAll(numbers, count, numbers[0]);
    if (this.count > MAX_GROUPS)
      throw new CommandError(`more groups than the limit of ${MAX_GROUPS}`, placeOf(numbers[0].indexOf(MAX_GROUPS)));
    return numbers[0];
  }

  /** The group that has these labels. */
  numberOf(texts: readonly string[], place: Place): number {
    const read = (level: number, into: Int32Array) => {
      into[0] = this.labels[level].numberOf(texts[level]);
    };
    return this.assign(1, read, () => place)[0];
  }

  /** Adds the groups of `other`, and returns the number that each has here. The next call overwrites the result. */
  merge(other: GroupsData, place: Place): Int32Array {
    const { labels, tuples } = other;
    const count = countOf(other);
    const read = (level: number, into: Int32Array) => {
      const numbers = this.labels[level].numberAll(labels[level].texts);
      const own = tuples?.columns[level];
      for (let group = 0; group < count; group++) into[group] = numbers[own ? own[group] : group];
    };
    return this.assign(count, read, () => place).subarray(0, count);
  }

  /** The numbers of some groups' labels in one of the columns. */
  labelsOf(groups: Uint32Array, level: number): Uint32Array {
    const own = this.tuples?.columns[level];
    const numbers = own ? new Uint32Array(groups.length) : groups;
    for (let i = 0; own && i < groups.length; i++) numbers[i] = own[groups[i]];
    return numbers;
  }

  /** The number of a group's label in one of the columns. */
  labelAt(group: number, level: number): number {
    return this.tuples ? this.tuples.columns[level][group] : group;
  }
}
