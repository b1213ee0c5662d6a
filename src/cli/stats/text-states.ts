import { Counts } from '../../aggregate/states/counts.js';
import type { ColumnData } from '../../exact/exact-column.js';
import { grown } from '../../grow.js';
import { textOf } from '../cells/byte-strings.js';
import { type Kind, kindOfCell } from '../detect/cell-kinds.js';
import { Labels } from '../group/labels.js';
import type { Batch } from '../scan/batch.js';
import type { DecimalBatch } from './decimal-batch.js';
import { onlyCounts, type Request } from './request.js';

/** Scratch space shared by all columns: the label number of each row of the current batch. */
let numbers = new Int32Array(0);

/** The weight of each distinct text of a column in each group. The code of a text is the number of its label. */
export class TextStates {
  readonly labels = new Labels();
  readonly counts: Counts;
  /** If only counts are asked for, the first text of each kind stands in for all texts of that kind. */
  private readonly representatives: Map<Kind, number> | undefined;
  private readonly na: readonly string[];

  constructor(request: Request) {
    const needsLast = request.statistics.some((each) => each.state === 'ends' && each.of === 'last');
    this.counts = new Counts(1, needsLast);
    this.representatives = onlyCounts(request) ? new Map() : undefined;
    this.na = request.na;
  }

  /** The label number of each entry in `counts`. */
  get labelOf(): Int32Array {
    return this.counts.entries.columns[1];
  }

  add(batch: Batch, column: number, groups: Int32Array, weights: DecimalBatch | undefined): void {
    const { labels, representatives } = this;
    const { count } = batch;
    numbers = grown(numbers, count);
    if (!representatives) labels.read(batch, column, numbers);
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
    const labelMap = this.representatives ? new Int32Array(texts.count).map(textAt) : this.labels.numberAll(texts);
    const codes = counts.entries.columns[1].subarray(0, counts.entries.count).map((label) => labelMap[label]);
    this.counts.merge(counts, groupMap, [codes]);
  }

  kindOf(text: string): Kind {
    return this.na.includes(text) ? 'missing' : kindOfCell(text);
  }

  private numberOf(text: string): number {
    const { representatives, labels } = this;
    const kind = representatives && this.kindOf(text);
    if (!representatives || !kind || kind === 'missing') return labels.numberOf(text);
    if (!representatives.has(kind)) representatives.set(kind, labels.numberOf(text));
    return representatives.get(kind) as number;
  }
}
