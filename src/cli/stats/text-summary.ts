import { roughDouble } from '../../exact/round.js';
import type { Decimal } from '../cells/decimal.js';
import { type Kind, kindOfCell } from '../detect/kinds.js';
import { Labels } from '../group/labels.js';
import type { Batch } from '../scan/batch.js';
import { MOST_ROWS } from '../scan/room.js';
import { Pairs } from './pairs.js';
import { onlyCounts, type Request } from './request.js';
import { Tally } from './tally.js';
import type { Weights } from './weights.js';

/** The weight of each distinct text of a column in each group. */
export class TextSummary {
  readonly labels = new Labels();
  /** Each pair of a group and a text, numbered in the order in which they were first seen. */
  readonly pairs = new Pairs();
  readonly tally = new Tally();
  /** Where only counts are asked for, the first text of each kind stands for all. */
  private readonly samples: Map<Kind, number> | undefined;
  private readonly numbers = new Int32Array(MOST_ROWS);

  constructor(private readonly request: Request) {
    if (onlyCounts(request)) this.samples = new Map();
  }

  add(batch: Batch, column: number, groups: Int32Array, weights: Weights | undefined): void {
    const { labels, numbers, samples } = this;
    const { count } = batch;
    if (!samples) labels.read(batch, column, numbers);
    else for (let row = 0; row < count; row++) numbers[row] = this.sampleFor(batch.text(row, column), samples);
    for (let row = 0; weights && row < count; row++)
      if (weights.keys.heads[row] === 0) numbers[row] = labels.numberOf('');
    this.pairs.combine(groups, numbers, count, numbers);
    this.tally.add(numbers, count, this.pairs.count, weights?.cells);
  }

  merge(group: number, text: string, weight: Decimal): void {
    const { numbers } = this;
    numbers[0] = this.labels.numberOf(text);
    this.pairs.combine(Int32Array.of(group), numbers, 1, numbers);
    this.tally.merge(numbers[0], weight);
  }

  /** Gives a function for the pairs of a group, in the order in which they were first seen. */
  byGroup(groups: number): (group: number) => number[] {
    const { firsts: groupOf, count } = this.pairs;
    const firsts = new Int32Array(groups).fill(-1);
    const following = new Int32Array(count);
    for (let pair = count - 1; pair >= 0; pair--) {
      following[pair] = firsts[groupOf[pair]];
      firsts[groupOf[pair]] = pair;
    }
    return (group) => {
      const pairs: number[] = [];
      for (let pair = firsts[group]; pair >= 0; pair = following[pair]) pairs.push(pair);
      return pairs;
    };
  }

  /** The kind of each text. */
  kinds(): Kind[] {
    return Array.from(this.labels.all(), (text) => this.kindOf(text));
  }

  /** Whether at least half of the records that have a value have a number. */
  isMostlyNumbers(): boolean {
    const kinds = this.kinds();
    let lead = 0;
    for (let pair = 0; pair < this.pairs.count; pair++) {
      const kind = kinds[this.pairs.seconds[pair]];
      const weight = this.tally.total(pair);
      if (kind !== 'missing')
        lead += (kind === 'number' ? 1 : -1) * (typeof weight === 'number' ? weight : roughDouble(weight));
    }
    return lead >= 0 && kinds.includes('number');
  }

  private kindOf(text: string): Kind {
    return this.request.na.includes(text) ? 'missing' : kindOfCell(text);
  }

  private sampleFor(text: string, samples: Map<Kind, number>): number {
    const kind = this.kindOf(text);
    if (kind === 'missing') return this.labels.numberOf(text);
    if (!samples.has(kind)) samples.set(kind, this.labels.numberOf(text));
    return samples.get(kind) as number;
  }
}
