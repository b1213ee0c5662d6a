import { argsortColumns, type GivenColumn } from '../../engine/argsort-columns.js';
import { invertIndices } from '../../engine/indices.js';
import { DecimalKeys } from '../cells/decimal-keys.js';
import { cellsOf } from '../cells/parse.js';
import { TEXT } from '../cells/text.js';
import { retryOnRestart } from '../columns/column-reader.js';
import type { Evidence } from '../columns/evidence.js';
import { Batch } from '../scan/batch.js';
import { smallBuffers } from '../scan/buffers.js';
import { type Dialect, LF } from '../scan/plan.js';
import { SortKey } from '../sort/key.js';
import { GUESS_ROWS } from '../table/first-rows.js';
import type { LabelledGroups } from './groups.js';
import type { Labels } from './labels.js';

/** What is needed to infer the type of a column's labels, besides the labels themselves. */
export interface LabelContext extends Pick<Evidence, 'name' | 'options' | 'mark' | 'tableContext'> {
  readonly file: string;
  /** The unit of time, if the labels name periods. Their text then sorts chronologically. */
  readonly period?: string;
}

/** Labels as the records of a table with one column. */
function* batchesOf({ texts }: Labels, file: string): Generator<Batch> {
  const dialect: Dialect = {
    format: '',
    encoding: 'utf-8',
    newline: '\n',
    delimiter: LF,
    quoting: 'none',
    multiline: false,
  };
  const batch = new Batch({ file, dialect }, smallBuffers(), texts.bytes);
  for (let from = 0; from < texts.count; from += batch.count) {
    batch.clear(1);
    batch.count = Math.min(batch.capacity, texts.count - from);
    for (let row = 0; row < batch.count; row++) {
      batch.starts[row] = batch.bounds[2 * row] = texts.offsets[from + row];
      batch.ends[row] = batch.bounds[2 * row + 1] = texts.offsets[from + row + 1];
    }
    yield batch;
  }
}

/** The sort columns for labels under the key's current type. The caller breaks ties by text. */
function columnsOf(labels: Labels, key: SortKey, file: string): GivenColumn[] {
  if (key.type === TEXT) return [];
  const { count } = labels.texts;
  const values = new DecimalKeys(key.reader ? count : 0);
  let at = 0;
  for (const batch of batchesOf(labels, file)) {
    key.learn(batch);
    if (key.reader) values.read(cellsOf(batch, key.reader.plan), at);
    at += batch.count;
  }
  key.chooseType();
  const { sortKey } = key.type;
  if (sortKey) return [{ keys: Array.from(labels.all(), (text) => sortKey(text) ?? '\uffff') }];
  if (!key.reader) return [{ keys: Array.from(labels.all()), collate: key.type.collate }];
  return values.columns(count).map((keys) => ({ keys }));
}

/** Orders labels as `sort` orders a key. The order depends only on the labels, not on how the input was split up. */
export class LabelOrder {
  private constructor(
    private readonly labels: Labels,
    readonly key: SortKey | undefined,
    private readonly columns: readonly GivenColumn[],
  ) {}

  static async of(labels: Labels, context: LabelContext): Promise<LabelOrder> {
    const { file, options } = context;
    const { texts } = labels;
    if (context.period) {
      const isEmpty = new Float64Array(texts.count).map((_, i) => +(texts.offsets[i] === texts.offsets[i + 1]));
      return new LabelOrder(labels, undefined, [{ keys: isEmpty }]);
    }
    function* cells(): Generator<string> {
      for (const text of labels.all()) if (!options.na?.includes(text)) yield text;
    }
    const first: string[] = [];
    for (const text of cells()) if (first.push(text) === GUESS_ROWS) break;
    const evidence = { ...context, column: 0, place: { file }, first, padded: false, cells };
    const key = new SortKey(evidence, { descending: false, quiet: true });
    const columns = await retryOnRestart(() => columnsOf(labels, key, file));
    return new LabelOrder(labels, key, columns);
  }

  /** The labels' numbers in order. Labels of equal value, such as 1 and 01, are ordered by their text. */
  sorted(): Uint32Array {
    const { texts } = this.labels;
    this.key?.reader?.checkUnambiguous();
    return argsortColumns(texts.count, [...this.columns, { keys: texts }]);
  }

  /** Each label's place in that order. */
  ranks(): Uint32Array {
    const order = this.sorted();
    const ranks = new Uint32Array(order.length);
    invertIndices(ranks, order, 0, order.length);
    return ranks;
  }
}

/** The group numbers in the order of their labels. There is a context for each grouping column. */
export async function groupsInOrder(groups: LabelledGroups, contexts: readonly LabelContext[]): Promise<Uint32Array> {
  const { count, labels } = groups;
  if (count < 2) return new Uint32Array(count);
  if (labels.length === 1) return (await LabelOrder.of(labels[0], contexts[0])).sorted();
  // The ranks of neighbouring columns are combined into one key for as long as a double holds it exactly.
  const columns: { keys: Float64Array }[] = [];
  let capacity = 0;
  for (const [level, each] of labels.entries()) {
    const ranks = (await LabelOrder.of(each, contexts[level])).ranks();
    if (capacity < ranks.length) {
      columns.push({ keys: new Float64Array(count) });
      capacity = 2 ** 53;
    }
    capacity /= ranks.length;
    const { keys } = columns[columns.length - 1];
    for (let group = 0; group < count; group++)
      keys[group] = keys[group] * ranks.length + ranks[groups.labelAt(group, level)];
  }
  return argsortColumns(count, columns);
}
