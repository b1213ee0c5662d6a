import { argsortColumns } from '../../engine/argsort-columns.js';
import type { Table } from '../detect/table.js';
import { MAX_GROUPS } from '../limits.js';
import { CommandError } from '../messages.js';
import { BATCH_RECORDS, type Batch } from '../scan/batch.js';
import { SortKey, untilSettled } from '../sort/key.js';
import { KeyBlock } from '../sort/order.js';
import { ByteTable } from './byte-table.js';

/** The distinct texts of one grouping column, numbered as they turn up. */
class Labels {
  readonly name: string;
  readonly texts: string[] = [];
  private readonly key: SortKey;
  private readonly file: string;
  private readonly codes = new Map<string, number>();
  private spellings = new ByteTable();
  private column = 0;

  constructor(
    private readonly wanted: string,
    table: Table,
  ) {
    const column = table.column(wanted);
    this.name = table.names[column];
    this.file = table.file;
    this.key = new SortKey(table, column, { descending: false }, true);
  }

  /** Turns to another file, where the same bytes may mean other text. Returns the column's index there. */
  enter(table: Table): number {
    this.spellings = new ByteTable();
    this.column = table.column(this.wanted);
    return this.column;
  }

  read(batch: Batch, into: Int32Array): void {
    const { bytes, bounds, width, count } = batch;
    const { spellings } = this;
    for (let row = 0, at = 2 * this.column; row < count; row++, at += 2 * width) {
      const start = bounds[at];
      const end = bounds[at + 1];
      let code = end < 0 ? -1 : spellings.get(bytes, start, end);
      if (code < 0) {
        code = this.codeOf(batch.textAt(start, end));
        if (end >= 0) spellings.add(bytes, start, end, code);
      }
      into[row] = code;
    }
  }

  /** Each label's place in the order of `sort`. Labels of equal value, such as 1 and 01, go by their text. */
  async ranks(): Promise<Float64Array> {
    const { key, texts, file } = this;
    const byText = argsortColumns(texts.length, [{ keys: texts, collate: 'codepoint' }]);
    const order = await untilSettled(() => {
      const block = new KeyBlock({ keys: [key], missing: 'last' }, texts.length);
      for (let i = 0; i < texts.length; i++) block.values[0].set(i, texts[byText[i]], { file });
      key.checkSettled();
      return block.argsort(texts.length);
    });
    const ranks = new Float64Array(texts.length);
    for (let rank = 0; rank < order.length; rank++) ranks[byText[order[rank]]] = rank;
    return ranks;
  }

  private codeOf(text: string): number {
    const code = this.codes.get(text) ?? this.texts.push(text) - 1;
    this.codes.set(text, code);
    return code;
  }
}

/** Numbers the pairs of a group by the earlier columns and a label of the next. */
class Pairs {
  readonly groups: number[] = [];
  readonly codes: number[] = [];
  private readonly numbers = new Map<number, number>();

  /** Replaces each of `groups` by the number of its pair. */
  combine(groups: Int32Array, codes: Int32Array, count: number): void {
    for (let row = 0; row < count; row++) {
      const pair = groups[row] * 2 * MAX_GROUPS + codes[row];
      let number = this.numbers.get(pair);
      if (number === undefined) {
        number = this.groups.push(groups[row]) - 1;
        this.codes.push(codes[row]);
        this.numbers.set(pair, number);
      }
      groups[row] = number;
    }
  }
}

/** Numbers the groups of records from 0. Without grouping columns there is one group. */
export class Groups {
  private readonly labels: readonly Labels[];
  private readonly pairs: readonly Pairs[];
  private readonly groups = new Int32Array(BATCH_RECORDS);
  private readonly codes = new Int32Array(BATCH_RECORDS);

  constructor(wanted: readonly string[], table: Table) {
    const distinct = new Map(wanted.map((column) => [table.column(column), column]));
    this.labels = Array.from(distinct.values(), (column) => new Labels(column, table));
    this.pairs = this.labels.slice(1).map(() => new Pairs());
  }

  get names(): string[] {
    return this.labels.map((labels) => labels.name);
  }

  get count(): number {
    return this.pairs.at(-1)?.groups.length ?? this.labels[0]?.texts.length ?? 1;
  }

  /** Turns to a file, and returns the indices of the grouping columns in it. */
  enter(table: Table): number[] {
    return this.labels.map((labels) => labels.enter(table));
  }

  /** The group of each record. The next call overwrites the result. */
  assign(batch: Batch): Int32Array {
    const { labels, groups, codes } = this;
    labels[0]?.read(batch, groups);
    for (const [i, pairs] of this.pairs.entries()) {
      labels[i + 1].read(batch, codes);
      pairs.combine(groups, codes, batch.count);
    }
    if (this.count <= MAX_GROUPS) return groups;
    throw new CommandError(`more groups than the limit of ${MAX_GROUPS}`, batch.place(groups.indexOf(MAX_GROUPS)));
  }

  labelsOf(group: number): string[] {
    return this.labels.map((labels, level) => labels.texts[this.codeAt(group, level)]);
  }

  /** The groups in the order of their labels. */
  async inOrder(): Promise<Uint32Array> {
    const { count, labels } = this;
    if (count < 2) return new Uint32Array(count);
    const ranks = await Promise.all(labels.map((column) => column.ranks()));
    const keysAt = (level: number) =>
      new Float64Array(count).map((_, group) => ranks[level][this.codeAt(group, level)]);
    return argsortColumns(
      count,
      labels.map((_, level) => ({ keys: keysAt(level) })),
    );
  }

  private codeAt(group: number, level: number): number {
    let number = group;
    for (let i = this.pairs.length - 1; i >= level; i--) number = this.pairs[i].groups[number];
    return level === 0 ? number : this.pairs[level - 1].codes[number];
  }
}
