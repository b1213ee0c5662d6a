import { firstIndices } from '../../exact/exact-column.js';
import { grown } from '../../grow.js';
import { ByteStrings, isComposed, isPadded } from '../cells/byte-strings.js';
import type { Batch } from '../scan/batch.js';
import { ByteTable } from './byte-table.js';
import { LabelCache } from './label-cache.js';

/** The fields of a `Labels` that a merge reads. */
export interface LabelsData {
  readonly texts: Pick<ByteStrings, 'count' | 'words' | 'offsets'>;
}

/** The distinct texts of one input's column, numbered in order of first appearance. */
export class Labels {
  private readonly table = new ByteTable();
  readonly texts = this.table.strings;
  /** Raw cells that differ from their text, as by padding or encoding, and the label number of each. */
  private readonly spellings = new ByteTable();
  private spellingLabels = new Int32Array(0);
  private readonly encoded = new ByteStrings();
  /** It lies in a kernel's memory, and so must not go to another thread with the other fields. */
  readonly #cache = new LabelCache();

  read(batch: Batch, column: number, into: Int32Array): void {
    const { words, bounds, width, count, unicode } = batch;
    const resolve = (start: number, end: number) => this.resolve(batch, start, end);
    const findAll = (rows: Int32Array, numbers: Int32Array) => {
      const cells = { words, bounds: bounds.subarray(2 * column), stride: 2 * width };
      if (unicode) this.table.findAll(cells, rows, numbers, resolve);
      else
        for (const row of rows)
          numbers[row] = resolve(cells.bounds[row * 2 * width], cells.bounds[row * 2 * width + 1]);
    };
    if (!this.#cache.read(batch, column, this.texts.count, into, findAll)) findAll(firstIndices(count), into);
  }

  numberOf(text: string): number {
    const { encoded } = this;
    encoded.count = 0;
    encoded.addText(text);
    return this.table.find(encoded.words, 0, encoded.offsets[1], true);
  }

  /** Adds the texts of another `Labels`, and returns the number that each has here. */
  numberAll({ count, words, offsets }: LabelsData['texts']): Int32Array {
    const numbers = new Int32Array(count);
    this.table.findAll({ words, bounds: offsets, stride: 1 }, firstIndices(count), numbers);
    return numbers;
  }

  *all(): Generator<string> {
    for (let i = 0; i < this.texts.count; i++) yield this.texts.text(i);
  }

  private resolve(batch: Batch, start: number, end: number): number {
    const { bytes, words, unicode } = batch;
    if (end < 0) return this.numberOf(batch.textAt(start, end));
    if (!isPadded(bytes, start, end) && isComposed(bytes, start, end, unicode))
      return this.table.find(words, start, end, true);
    const known = this.spellings.find(words, start, end, false);
    if (known >= 0) return this.spellingLabels[known];
    const number = this.numberOf(batch.textAt(start, end));
    if (unicode && this.table.find(words, start, end, false) === number) return number;
    const spelling = this.spellings.find(words, start, end, true);
    this.spellingLabels = grown(this.spellingLabels, spelling + 1);
    this.spellingLabels[spelling] = number;
    return number;
  }
}
