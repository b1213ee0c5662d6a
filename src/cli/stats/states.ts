import { ExactColumn } from '../../exact/exact-column.js';
import { LabelledGroups } from '../group/groups.js';
import type { Place } from '../messages.js';
import type { DecimalBatch } from './decimal-batch.js';
import { NumberStates } from './number-states.js';
import type { Request } from './request.js';
import { TextStates } from './text-states.js';

/** The states of one column. Each is created on first use. */
export interface CellStates {
  numbers?: NumberStates;
  texts?: TextStates;
}

/** The groups of some records, and their states. Files, shards and threads all use the same merge. */
export class States {
  readonly groups: LabelledGroups;
  /** The weight of each group's records. */
  readonly records = new ExactColumn();
  readonly columns: CellStates[] = [];

  constructor(
    private readonly request: Request,
    groupColumns: number,
    /** Whether `records` is needed. */
    private readonly countsRecords: boolean,
  ) {
    this.groups = new LabelledGroups(groupColumns);
  }

  addRecords(groups: Int32Array, count: number, weights: DecimalBatch | undefined): void {
    if (!this.countsRecords) return;
    this.records.reserve(this.groups.count);
    if (weights) this.records.add(groups, weights.exact(), count);
    else this.records.increment(groups, count);
  }

  /** A column's number states, with capacity for all groups. */
  numbersOf(column: number): NumberStates {
    this.columns[column] ??= {};
    const states = this.columns[column];
    states.numbers ??= new NumberStates(this.request);
    states.numbers.reserve(this.groups.count);
    return states.numbers;
  }

  textsOf(column: number): TextStates {
    this.columns[column] ??= {};
    const states = this.columns[column];
    states.texts ??= new TextStates(this.request);
    return states.texts;
  }

  /** Grows every state to cover all groups, as is needed before they are read or merged into others. */
  reserveAllGroups(): this {
    if (this.countsRecords) this.records.reserve(this.groups.count);
    for (const column of this.columns) column?.numbers?.reserve(this.groups.count);
    return this;
  }

  /**
   * Merges in the states of later records, on which `reserveAllGroups` has been called. Returns the map from their group
   * numbers to ours; `columnOf` does the same for columns. It calls no method of `other`, which may therefore have come
   * from another thread.
   */
  merge(other: States, place: Place, columnOf: (column: number) => number): Int32Array {
    const groupMap = this.groups.merge(other.groups, place);
    this.reserveAllGroups();
    if (this.countsRecords) this.records.add(groupMap, other.records, groupMap.length);
    for (const [i, column] of other.columns.entries()) {
      if (column?.numbers) this.numbersOf(columnOf(i)).merge(column.numbers, groupMap);
      if (column?.texts) this.textsOf(columnOf(i)).merge(column.texts, groupMap);
    }
    return groupMap;
  }
}
