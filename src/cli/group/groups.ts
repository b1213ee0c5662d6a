import { argsortColumns, type GivenColumn } from '../../engine/argsort-columns.js';
import { MAX_GROUPS } from '../limits.js';
import { CommandError, type Place } from '../messages.js';
import type { Label } from '../report/text-buffer.js';
import type { Batch } from '../scan/batch.js';
import { MOST_ROWS } from '../scan/room.js';
import { Pairs } from '../stats/pairs.js';
import { touch } from '../touch.js';
import { LabelOrder, type LabelSetting } from './label-order.js';
import { Labels } from './labels.js';

/** Numbers the groups of records from 0. Without grouping columns there is one group. */
export class Groups {
  readonly labels: readonly Labels[];
  /** Each numbers the pairs of a group by the earlier columns and a label of the next. */
  private readonly pairs: readonly Pairs[];
  private readonly groups = new Int32Array(MOST_ROWS);
  private readonly numbers = new Int32Array(MOST_ROWS);

  /** There is a setting for each grouping column. */
  constructor(public settings: readonly LabelSetting[]) {
    this.labels = settings.map(() => new Labels());
    this.pairs = settings.slice(1).map(() => new Pairs());
  }

  get count(): number {
    return this.pairs.at(-1)?.count ?? this.labels[0]?.texts.count ?? 1;
  }

  /** The group of each record, whose labels are in `columns`. The next call overwrites the result. */
  assign(batch: Batch, columns: readonly number[]): Int32Array {
    const { groups } = this;
    this.combine(batch.count, (labels, level, into) => labels.read(batch, columns[level], into));
    if (this.count > MAX_GROUPS) throw tooManyGroups(batch.place(groups.indexOf(MAX_GROUPS)));
    return groups;
  }

  /** The group that has these labels. */
  numberOf(texts: readonly string[], place: Place): number {
    this.combine(1, (labels, level, into) => {
      into[0] = labels.numberOf(texts[level]);
    });
    if (this.count > MAX_GROUPS) throw tooManyGroups(place);
    return this.groups[0];
  }

  labelsOf(group: number): Label[] {
    return this.labels.map(({ texts }, level) => ({ texts, index: this.labelAt(group, level) }));
  }

  /** Brings the labels of some groups into the cache, where the groups are numbered as those are. */
  fetch(groups: Uint32Array, from: number, to: number): void {
    if (this.labels.length !== 1) return;
    const { bytes, offsets } = this.labels[0].texts;
    const starts = this.numbers;
    for (let i = from; i < to; i++) starts[i - from] = offsets[groups[i]];
    touch(bytes, starts, 0, to - from, 1);
  }

  /** The groups in the order of their labels. */
  async inOrder(): Promise<Uint32Array> {
    const { count, labels, settings } = this;
    if (count < 2) return new Uint32Array(count);
    if (labels.length === 1) return (await LabelOrder.of(labels[0], settings[0])).sorted();
    const columns: GivenColumn[] = [];
    for (const [level, each] of labels.entries()) {
      const ranks = (await LabelOrder.of(each, settings[level])).ranks();
      columns.push({ keys: new Float64Array(count).map((_, group) => ranks[this.labelAt(group, level)]) });
    }
    return argsortColumns(count, columns);
  }

  private combine(count: number, read: (labels: Labels, level: number, into: Int32Array) => void): void {
    const { labels, pairs, groups, numbers } = this;
    for (let level = 0; level < labels.length; level++) {
      read(labels[level], level, level === 0 ? groups : numbers);
      if (level > 0) pairs[level - 1].combine(groups, numbers, count, groups);
    }
  }

  private labelAt(group: number, level: number): number {
    let number = group;
    for (let i = this.pairs.length - 1; i >= level; i--) number = this.pairs[i].firsts[number];
    return level === 0 ? number : this.pairs[level - 1].seconds[number];
  }
}

function tooManyGroups(place: Place): CommandError {
  return new CommandError(`more groups than the limit of ${MAX_GROUPS}`, place);
}
