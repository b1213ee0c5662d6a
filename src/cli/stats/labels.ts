import { ByteStrings, isComposed, isPadded } from '../cells/byte-strings.js';
import { grown } from '../grow.js';
import type { Batch } from '../scan/batch.js';
import { ByteTable } from './byte-table.js';

/** The distinct texts of a column, numbered as they turn up. */
export class Labels {
  private readonly table = new ByteTable();
  readonly texts = this.table.strings;
  /** The bytes of cells in the present file that are not their text, and the number of each one's text. */
  private spellings = new ByteTable();
  private meanings = new Int32Array(0);
  private readonly encoded = new ByteStrings();

  /** Turns to another file, where the same bytes may mean other text. */
  enter(): void {
    this.spellings = new ByteTable();
  }

  read(batch: Batch, column: number, into: Int32Array): void {
    const { bounds, width, count, unicode } = batch;
    if (!unicode) into.fill(-1, 0, count);
    else if (this.table.findAll(batch, column, into) === 0) return;
    for (let row = 0, at = 2 * column; row < count; row++, at += 2 * width) {
      if (into[row] < 0) into[row] = this.admit(batch, bounds[at], bounds[at + 1]);
    }
  }

  numberOf(text: string): number {
    const { encoded } = this;
    encoded.count = 0;
    encoded.addText(text);
    return this.table.find(encoded.words, 0, encoded.offsets[1], true);
  }

  *all(): Generator<string> {
    for (let i = 0; i < this.texts.count; i++) yield this.texts.text(i);
  }

  private admit(batch: Batch, start: number, end: number): number {
    const { bytes, words, unicode } = batch;
    if (end < 0) return this.numberOf(batch.textAt(start, end));
    if (!isPadded(bytes, start, end) && isComposed(bytes, start, end, unicode))
      return this.table.find(words, start, end, true);
    const known = this.spellings.find(words, start, end, false);
    if (known >= 0) return this.meanings[known];
    const number = this.numberOf(batch.textAt(start, end));
    if (unicode && this.table.find(words, start, end, false) === number) return number;
    const spelling = this.spellings.find(words, start, end, true);
    this.meanings = grown(this.meanings, spelling + 1);
    this.meanings[spelling] = number;
    return number;
  }
}
