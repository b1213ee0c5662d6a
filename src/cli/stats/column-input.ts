import { isPresent } from '../cells/missing.js';
import { isNumber } from '../cells/numeral.js';
import { type Evidence, evidenceOf } from '../detect/evidence.js';
import { areAddresses, kindOfColumn, unitWord, warnIfAmounts } from '../detect/kinds.js';
import { NumberReader } from '../detect/number-reader.js';
import type { Table } from '../detect/table.js';
import { CommandError, type Place, quote, warn } from '../messages.js';
import type { Batch } from '../scan/batch.js';
import { type Request, suitsText } from './request.js';
import type { ColumnSummary } from './summary.js';
import type { Weights } from './weights.js';

/** A column is taken for text, and no longer read, once it has this many more other cells than numbers. */
const TEXT_LEAD = 1000;

/** Reads one column, from file to file, into its summary. One that `-c` does not name is reported only if numeric. */
export class ColumnInput {
  /** What is known of it in the present file, if it is there. */
  private source: { table: Table; evidence: Evidence; reader: NumberReader } | undefined;
  private readonly readers: NumberReader[] = [];
  private numbers = 0;
  private others = 0;
  private fault: { cause: string; place: Place } | undefined;

  constructor(
    readonly summary: ColumnSummary,
    private readonly request: Request,
  ) {}

  private get named(): boolean {
    return this.summary.key === undefined;
  }

  leave(): void {
    this.source = undefined;
  }

  enter(table: Table, column: number): void {
    const evidence = evidenceOf(table, column);
    if (this.summary.kind === 'none' && this.numbers + this.others === 0) this.decide(evidence);
    this.summary.texts?.labels.enter();
    if (this.named) table.checkCells(column);
    this.follow(table, evidence);
  }

  read(batch: Batch, groups: Int32Array, groupCount: number, weights: Weights | undefined): void {
    const { summary } = this;
    if (this.source && this.named && summary.kind === 'none') this.decideLate(batch, this.source);
    const { source } = this;
    if (!source || this.others > this.numbers + TEXT_LEAD) return;
    if (summary.kind !== 'number') summary.texts?.add(batch, source.evidence.column, groups, weights);
    if (summary.kind === 'text' && !this.fault) return;
    const cells = source.reader.read(batch, (text, place) => this.reject(source.reader.complaint(text), place));
    this.numbers += cells.present();
    if (this.fault) return;
    if (this.numbers > 0) summary.kind = 'number';
    summary.numbers.reserve(groupCount);
    summary.numbers.add(groups, cells, weights);
  }

  /** Reports what is doubtful, and refuses a named column of numbers with text among them. */
  conclude(): void {
    const { summary, fault, request } = this;
    if (fault && this.numbers >= this.others) warn(`${fault.cause}, so the column is left out`, fault.place);
    for (const reader of summary.kind === 'number' ? this.readers : []) {
      const { mark, unit } = reader.plan;
      if (mark) summary.marks.add(mark);
      if (unit) summary.units.add(unit);
      reader.warnOfDoubts();
    }
    const { texts, name, setting } = summary;
    if (summary.kind !== 'text' || !texts) return;
    const labels = () => Array.from(texts.labels.all());
    if (texts.isMostlyNumbers() && !areAddresses(labels(), setting.options)) {
      const odd = labels().find((text) => isPresent(text) && !isNumber(text) && !request.na.includes(text)) ?? '';
      throw new CommandError(`${quote(odd)} in column ${quote(name)} is not a number, as most of its cells are`, {
        file: setting.file,
      });
    }
    const lacking = request.figures.filter((figure) => !suitsText(figure)).map((figure) => figure.name);
    if (request.named && lacking.length > 0)
      warn(`column ${quote(name)} is text, which has no ${lacking.join(', ')}`, { file: setting.file });
  }

  private follow(table: Table, evidence: Evidence): void {
    const reader = new NumberReader(evidence, this.summary.word || undefined);
    this.source = { table, evidence, reader };
    this.readers.push(reader);
  }

  /** Takes the column for text or numbers, if its first cells tell. */
  private decide(evidence: Evidence): void {
    const { summary, named } = this;
    const { first, options, name, place } = evidence;
    const kind = kindOfColumn(first);
    const isAddresses = areAddresses(first, options);
    if (isAddresses) warnIfAmounts(evidence);
    if (isAddresses && named && !summary.texts)
      throw new CommandError(`column ${quote(name)} holds IPv4 addresses, and no numbers (see --decimal)`, place);
    if (kind === 'missing') return;
    const word = kind === 'text' ? unitWord(first) : undefined;
    if (word && !named)
      warn(`column ${quote(name)} has a unit in its cells, so it is left out unless -c names it`, place);
    if (word && named) summary.word = word;
    const isNumeric = (kind === 'number' && !isAddresses) || (named && (word !== undefined || !summary.texts));
    if (!isNumeric) summary.kind = 'text';
    else if (named) summary.kind = 'number';
  }

  private decideLate(batch: Batch, { table, evidence }: { table: Table; evidence: Evidence }): void {
    const cells = Array.from({ length: batch.count }, (_, row) => batch.text(row, evidence.column));
    this.decide({ ...evidence, first: cells.filter((cell) => !this.request.na.includes(cell)) });
    if (this.summary.word) this.follow(table, evidence);
  }

  private reject(cause: string, place: Place): void {
    if (this.named) throw new CommandError(cause, place);
    this.others++;
    this.fault ??= { cause, place };
    this.summary.kind = 'text';
  }
}
