import { firstIndices } from '../../exact/exact-column.js';
import { grown } from '../../grow.js';
import { ByteStrings, isComposed, isPadded } from '../cells/byte-strings.js';
import type { CellPlan } from '../cells/cells.js';
import { cellsOf } from '../cells/parse.js';
import { REPEATS, repeatsIn } from '../cells/repeats.js';
import type { Batch } from '../scan/batch.js';
import { ByteTable } from './byte-table.js';

function copyFrom(origins: Int32Array, numbers: Int32Array): void {
  for (let row = 0; row < origins.length; row++) numbers[row] = numbers[origins[row]];
}

/** Where few labels of a batch repeat, they are not looked for again until this many batches later. */
const RETRY_BATCHES = 32;

/** The fields of some labels that a merge reads. */
export interface LabelsData {
  readonly texts: Pick<ByteStrings, 'count' | 'words' | 'offsets'>;
}

/** The distinct texts of one input's column, numbered as they turn up. */
export class Labels {
  private readonly table = new ByteTable();
  readonly texts = this.table.strings;
  /** The bytes of cells that are not their text, and the number of each one's text. */
  private readonly spellings = new ByteTable();
  private meanings = new Int32Array(0);
  private readonly encoded = new ByteStrings();
  private plan: CellPlan = { column: -1, type: REPEATS.name, na: [] };
  /** Positive while finding repeats pays, and otherwise less the batches since it did. */
  private repeating = 1;

  read(batch: Batch, column: number, into: Int32Array): void {
    const { bounds, width, count, unicode, room } = batch;
    if (this.plan.column !== column) this.plan = { ...this.plan, column };
    const repeats = room.kernel && this.repeating-- > 0 ? repeatsIn(cellsOf(batch, this.plan)) : undefined;
    const rows = repeats?.firsts ?? firstIndices(count);
    if (repeats) this.repeating = 4 * rows.length < 3 * count ? 1 : 0;
    else if (this.repeating < -RETRY_BATCHES) this.repeating = 1;
    if (!unicode) into.fill(-1, 0, count);
    if (!unicode || this.table.findAll(batch, column, rows, into) > 0) {
      for (let i = 0; i < rows.length; i++) {
        const at = 2 * (rows[i] * width + column);
        if (into[rows[i]] < 0) into[rows[i]] = this.admit(batch, bounds[at], bounds[at + 1]);
      }
    }
    if (repeats) copyFrom(repeats.origins, into);
  }

  numberOf(text: string): number {
    const { encoded } = this;
    encoded.count = 0;
    encoded.addText(text);
    return this.table.find(encoded.words, 0, encoded.offsets[1], true);
  }

  /** The number here of each of some other texts. */
  numberAll({ count, words, offsets }: LabelsData['texts']): Int32Array {
    return new Int32Array(count).map((_, i) => this.table.find(words, offsets[i], offsets[i + 1], true));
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
