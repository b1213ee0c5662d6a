import { ExactColumn } from '../../exact/exact-column.js';
import { LabelledGroups } from '../group/groups.js';
import type { Place } from '../messages.js';
import type { DecimalBatch } from './decimal-batch.js';
import { NumberStates } from './number-states.js';
import type { Request } from './request.js';
import { TextStates } from './text-states.js';

/** What is kept of one column. Each part is there once a cell has gone to it. */
export interface CellStates {
  numbers?: NumberStates;
  texts?: TextStates;
}

/** The groups of some records, and all that is kept for them. Those of files, shards and threads merge alike. */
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

  /** A column's numbers, with room for all groups. */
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

  /** Gives every state room for all groups, as is needed before they are read or merged into others. */
  complete(): this {
    if (this.countsRecords) this.records.reserve(this.groups.count);
    for (const column of this.columns) column?.numbers?.reserve(this.groups.count);
    return this;
  }

  /**
   * Adds the complete states of records that come after these, and returns the group here of each of their groups. It
   * reads only fields, so they may have come from another thread. `columnOf` gives the place here of each column.
   */
  merge(other: States, place: Place, columnOf: (column: number) => number): Int32Array {
    const groupMap = this.groups.merge(other.groups, place);
    this.complete();
    if (this.countsRecords) this.records.add(groupMap, other.records, groupMap.length);
    for (const [i, column] of other.columns.entries()) {
      if (column?.numbers) this.numbersOf(columnOf(i)).merge(column.numbers, groupMap);
      if (column?.texts) this.textsOf(columnOf(i)).merge(column.texts, groupMap);
    }
    return groupMap;
  }
}
