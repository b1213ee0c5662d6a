import { Counts } from '../../aggregate/states/counts.js';
import type { ColumnData } from '../../exact/exact-column.js';
import { grown } from '../../grow.js';
import { textOf } from '../cells/byte-strings.js';
import { type Kind, kindOfCell } from '../detect/cell-kinds.js';
import { Labels } from '../group/labels.js';
import type { Batch } from '../scan/batch.js';
import type { DecimalBatch } from './decimal-batch.js';
import { onlyCounts, type Request } from './request.js';

/** The label of each row of the batch at hand, for every column in turn. */
let numbers = new Int32Array(0);

/** The weight of each distinct text of a column in each group. The code of a text is the number of its label. */
export class TextStates {
  readonly labels = new Labels();
  readonly counts: Counts;
  /** Where only counts are asked for, the first text of each kind stands for all. */
  private readonly samples: Map<Kind, number> | undefined;
  private readonly na: readonly string[];

  constructor(request: Request) {
    const needsLast = request.statistics.some((each) => each.state === 'ends' && each.of === 'last');
    this.counts = new Counts(1, needsLast);
    this.samples = onlyCounts(request) ? new Map() : undefined;
    this.na = request.na;
  }

  /** The number of the label of each entry of the counts. */
  get labelOf(): Int32Array {
    return this.counts.entries.columns[1];
  }

  add(batch: Batch, column: number, groups: Int32Array, weights: DecimalBatch | undefined): void {
    const { labels, samples } = this;
    const { count } = batch;
    numbers = grown(numbers, count);
    if (!samples) labels.read(batch, column, numbers);
    else for (let row = 0; row < count; row++) numbers[row] = this.numberOf(batch.text(row, column));
    for (let row = 0; weights && row < count; row++)
      if (weights.keys.heads[row] === 0) numbers[row] = labels.numberOf('');
    this.counts.add(groups, [numbers], weights?.exact(), count, numbers);
  }

  /** Adds some distinct texts to groups, and returns their entries. The next call overwrites those. */
  addTexts(groups: Int32Array, texts: readonly string[], weights: ColumnData): Int32Array {
    numbers = grown(numbers, texts.length);
    for (const [row, text] of texts.entries()) numbers[row] = this.numberOf(text);
    this.counts.add(groups, [numbers], weights, texts.length, numbers);
    return numbers;
  }

  /** Adds the states of texts that come after these. It reads only their fields. */
  merge({ labels: { texts }, counts }: TextStates, groupMap: Int32Array): void {
    const textAt = (_: number, i: number) => this.numberOf(textOf(texts, i));
    const labelMap = this.samples ? new Int32Array(texts.count).map(textAt) : this.labels.numberAll(texts);
    const codes = counts.entries.columns[1].subarray(0, counts.entries.count).map((label) => labelMap[label]);
    this.counts.merge(counts, groupMap, [codes]);
  }

  kindOf(text: string): Kind {
    return this.na.includes(text) ? 'missing' : kindOfCell(text);
  }

  private numberOf(text: string): number {
    const { samples, labels } = this;
    const kind = samples && this.kindOf(text);
    if (!samples || !kind || kind === 'missing') return labels.numberOf(text);
    if (!samples.has(kind)) samples.set(kind, labels.numberOf(text));
    return samples.get(kind) as number;
  }
}
