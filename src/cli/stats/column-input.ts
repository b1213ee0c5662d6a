import { needsNumbers } from '../../aggregate/statistics/rules.js';
import { isPresent } from '../cells/missing.js';
import { isNumber } from '../cells/numeral.js';
import { NA_HELP, Restart } from '../columns/column-reader.js';
import { type Evidence, evidenceOf, warnIfAmounts } from '../columns/evidence.js';
import { NumberReader } from '../columns/number-reader.js';
import type { ColumnDecisions, ColumnKind } from '../decisions/record.js';
import { areAddresses, kindOfColumn, unitWord } from '../detect/cell-kinds.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { checkCells } from '../table/check-encoding.js';
import { namingOf } from '../table/find-column.js';
import type { Table } from '../table/table.js';
import type { ColumnPlan } from './batch-adder.js';
import { readingOf } from './operands.js';
import { quantityType } from './quantities.js';
import type { Request } from './request.js';

/** A column that mixes numbers and other cells is no longer read once either kind leads by more than this. */
const MAX_UNDECIDED_LEAD = 1000;

/** What is known about a column from the files so far. It keeps no reference to their buffers. */
export class ColumnHistory {
  kind: ColumnKind = 'none';
  /** The word that its numbers end in. */
  word = '';
  numbers = 0;
  others = 0;
  /**
   * The first cell that does not parse like those above it, and whether it is still a number, as in another currency.
   */
  firstBadCell: { cause: string; place: Place; isNumber: boolean } | undefined;
  /** Warnings to print if the column turns out to be numeric. */
  readonly pendingWarnings: [string, Place | undefined][] = [];

  /**
   * `key` identifies the column across files, unless `-c` names it. `isQuantity` says that it holds times or sizes, and
   * is carried over a restart.
   */
  constructor(
    readonly key: string | undefined,
    public isQuantity = false,
  ) {}

  /** Prints the column's warnings, after the last file. */
  conclude(): void {
    const { firstBadCell } = this;
    if (firstBadCell && (firstBadCell.isNumber || this.numbers >= this.others))
      warn(
        `${firstBadCell.cause}, so the column is left out${firstBadCell.isNumber ? '' : NA_HELP}`,
        firstBadCell.place,
      );
    if (this.kind === 'number') for (const warning of this.pendingWarnings) warn(...warning);
  }
}

/** Works out how one column of one file is read. One that `-c` does not name is reported only if it is numeric. */
export class ColumnInput {
  reader: NumberReader;
  private readonly evidence: Evidence;
  private readonly named: boolean;
  /** Whether `-c` names the column and some requested statistic applies to text. */
  private readonly takesText: boolean;

  constructor(
    private readonly table: Table,
    readonly column: number,
    readonly history: ColumnHistory,
    private readonly request: Request,
  ) {
    this.evidence = evidenceOf(table, column);
    this.named = history.key === undefined;
    this.takesText = this.named && !request.statistics.every(needsNumbers);
    if (history.kind === 'none' && history.numbers + history.others === 0) this.decide(this.evidence);
    if (this.named) checkCells(table, column);
    this.reader = new NumberReader(this.evidence, history.word || undefined);
  }

  get plan(): ColumnPlan {
    const { kind } = this.history;
    const countsTexts = this.named && (kind === 'text' || (kind === 'none' && this.takesText));
    const numbers = kind === 'text' ? undefined : this.reader.plan;
    return { column: this.column, countsTexts, numbers, addsNumbers: kind === 'number' };
  }

  /** Whether it has been left out, and is still read to see whether most of its cells are numbers. */
  get isInDoubt(): boolean {
    const { firstBadCell, numbers, others } = this.history;
    return firstBadCell !== undefined && Math.abs(others - numbers) <= MAX_UNDECIDED_LEAD;
  }

  /** Reads the cells of a batch that the current plan cannot, and updates the plan. */
  learn(batch: Batch): void {
    const { history } = this;
    if (this.named && history.kind === 'none') this.decideLate(batch);
    if (history.kind === 'text' && !this.isInDoubt) return;
    const cells = this.reader.read(batch, (text, place) => this.reject(text, place));
    history.numbers += cells.present();
    if (!history.firstBadCell && history.numbers > 0) history.kind = 'number';
  }

  conclude(): ColumnDecisions {
    const { history, reader, table } = this;
    const { key, kind, word } = history;
    reader.warnIfDoubtful((text, place) => history.pendingWarnings.push([text, place]));
    const reading =
      kind === 'number'
        ? readingOf(table, reader)
        : { ...namingOf(table, this.column), marks: [], orders: [], units: [] };
    return { ...reading, key, kind, word };
  }

  /** Classifies the column as text or numbers, unless its first cells are all missing. */
  private decide(evidence: Evidence): void {
    const { history, named, takesText } = this;
    const { first, options, name, place } = evidence;
    const kind = kindOfColumn(first);
    const isAddresses = areAddresses(first, options);
    if (isAddresses) warnIfAmounts(evidence);
    if (isAddresses && named && !takesText)
      throw new CommandError(`column ${quote(name)} holds IPv4 addresses, and no numbers (see --decimal)`, place);
    if (kind === 'missing') return;
    const word = kind === 'text' ? unitWord(first) : undefined;
    if (word && !named)
      warn(`column ${quote(name)} has a unit in its cells, so it is left out unless -c names it`, place);
    // A pipe cannot be read again after a wrong guess, so its whole sample is used.
    const cells = word && named && !this.table.isRepeatable ? [...first, ...evidence.cells()] : first;
    history.isQuantity ||= named && quantityType(cells) !== undefined && !(word && unitWord(cells));
    if (word && named && !history.isQuantity) history.word = word;
    const isNumeric = (kind === 'number' && !isAddresses) || (named && (word !== undefined || !takesText));
    if (history.isQuantity || !isNumeric) history.kind = 'text';
    else if (named) history.kind = 'number';
  }

  private decideLate(batch: Batch): void {
    const { evidence, history } = this;
    const cells = Array.from({ length: batch.count }, (_, row) => batch.text(row, this.column));
    this.decide({ ...evidence, first: cells.filter((cell) => !this.request.na.includes(cell)) });
    if (history.word) this.reader = new NumberReader(evidence, history.word);
  }

  private reject(text: string, place: Place): void {
    const { history } = this;
    const cause = this.reader.rejectionMessage(text);
    if (this.named) {
      const above = history.word ? [`1${history.word}`] : this.evidence.first.filter(isPresent);
      history.isQuantity = quantityType([...above, text]) !== undefined;
      if (history.isQuantity)
        throw new Restart(`${cause}; times and sizes in several units need a file, not a pipe`, place);
      throw new CommandError(cause, place);
    }
    history.others++;
    history.firstBadCell ??= { cause, place, isNumber: isNumber(text) };
    history.kind = 'text';
  }
}
