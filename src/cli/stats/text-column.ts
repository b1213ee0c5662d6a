import { needsNumbers } from '../../aggregate/statistics/rules.js';
import { approximateDouble } from '../../exact/round.js';
import type { CellType } from '../cells/cell-type.js';
import { isMissingPlaceholder, isPresent } from '../cells/missing.js';
import { isNumber, mayBeNumber } from '../cells/numeral.js';
import { clockParts, TIME } from '../cells/time.js';
import { warnOfMixedTimes } from '../columns/time-reader.js';
import { areAddresses, typeOfMost } from '../detect/cell-kinds.js';
import { CommandError, quote, warn } from '../messages.js';
import { quantityType } from './quantities.js';
import { onlyCounts } from './request.js';
import type { StatsSummary } from './summary.js';
import type { TextStates } from './text-states.js';

/** No text that stands for a missing value has more bytes, unless `--na` names it. */
const MAX_MARK_BYTES = 13;

/** Properties of a whole column, found from its distinct texts. Each check stops at the first text that decides it. */
export class TextColumn {
  readonly states: TextStates;
  /** `TIME` or `SIZE`, if the column holds times or sizes. */
  readonly quantity: CellType | undefined;
  private readonly name: string;

  constructor(
    private readonly summary: StatsSummary,
    index: number,
  ) {
    this.states = summary.states.textsOf(index);
    this.name = summary.decisions.columns[index].name;
    this.quantity = quantityType(this.texts());
  }

  /** Whether a column is reported as text. Missing-value marks such as `None` are text if it has nothing else. */
  static isText({ decisions, states, request }: StatsSummary, index: number): boolean {
    const { kind } = decisions.columns[index];
    const labels = kind === 'none' ? states.columns[index]?.texts?.labels.all() : undefined;
    return (
      kind === 'text' ||
      Array.from(labels ?? []).some((text) => isMissingPlaceholder(text) && !request.na.includes(text))
    );
  }

  /** Whether numeric statistics are reported for it, in seconds or bytes. */
  get hasNumbers(): boolean {
    const { statistics, named } = this.summary.request;
    const asked = named || this.summary.decisions.columns.some(({ kind }) => kind !== 'text');
    return this.quantity !== undefined && asked && statistics.some(needsNumbers);
  }

  /**
   * For each label: 0 if it is a value, 2 if it is missing, and 1 if it is a mark such as `NA`, which is counted but
   * can be the minimum or maximum only when the column is ordered as text.
   */
  missingLevelsByLabel(): Uint8Array {
    const { states } = this;
    const { na } = this.summary.request;
    const { count, offsets, bytes } = states.labels.texts;
    // `NA` may be a real value, such as a country code, but not among dates, or times whose mean is asked for.
    const isTyped = this.hasNumbers || this.isDates();
    const longest = Math.max(MAX_MARK_BYTES, ...na.map((text) => Buffer.byteLength(text)));
    const missingLevels = new Uint8Array(count);
    for (let label = 0; label < count; label++) {
      const length = offsets[label + 1] - offsets[label];
      const last = bytes[offsets[label + 1] - 1];
      if (length > longest || (length > 0 && na.length === 0 && last >= 0x30 && last <= 0x39)) continue;
      const text = states.labels.texts.text(label);
      if (text === '' || na.includes(text)) missingLevels[label] = 2;
      else if (!isPresent(text)) missingLevels[label] = isTyped ? 2 : 1;
    }
    return missingLevels;
  }

  /** Throws for a column of numbers with text among them, and warns of requested statistics that text lacks. */
  check(): void {
    const { request, options, file } = this.summary;
    const { name, quantity } = this;
    const misfit = (fits: CellType['fits']) => quote(Array.from(this.texts()).find((text) => !fits?.(text)) ?? '');
    if (!quantity && this.isMostlyNumbers() && !areAddresses(Array.from(this.texts()), options))
      throw new CommandError(`${misfit(isNumber)} in column ${quote(name)} is not a number, as most of its cells are`, {
        file,
      });
    if (!quantity && request.statistics.every(needsNumbers)) {
      const type = typeOfMost(Array.from(this.texts()));
      throw new CommandError(
        `${misfit(type?.fits ?? isNumber)} in column ${quote(name)} is not ${type?.noun ?? 'a number'}`,
        { file },
      );
    }
    if (quantity === TIME && this.hasNumbers && new Set(Array.from(this.texts(), clockParts).filter(Boolean)).size > 1)
      warnOfMixedTimes(name, { file });
    const lacking = request.statistics.filter((each) => (quantity ? each.state === 'pairTotals' : needsNumbers(each)));
    if (request.named && lacking.length > 0 && !onlyCounts(request))
      warn(`column ${quote(name)} is text, which has no ${lacking.map((each) => each.name).join(', ')}`, { file });
  }

  /** The texts that are neither missing nor a missing-value mark. */
  private *texts(): Generator<string> {
    for (const text of this.states.labels.all())
      if (isPresent(text) && !this.summary.request.na.includes(text)) yield text;
  }

  private isDates(): boolean {
    let any = false;
    for (const text of this.texts()) {
      if (this.states.kindOf(text) !== 'date') return false;
      any = true;
    }
    return any;
  }

  /** Whether at least half of the records that have a value have a number. */
  private isMostlyNumbers(): boolean {
    const { states } = this;
    const { counts, labelOf } = states;
    const { count, offsets, bytes } = states.labels.texts;
    const missingLevels = this.missingLevelsByLabel();
    const isNumberAt = (label: number) =>
      mayBeNumber(bytes, offsets[label], offsets[label + 1]) &&
      states.kindOf(states.labels.texts.text(label)) === 'number';
    const weights = new Float64Array(count);
    let total = 0;
    for (let entry = 0; entry < counts.entries.count; entry++) {
      const weight = missingLevels[labelOf[entry]] ? 0 : counts.weights.at(entry);
      const rough = typeof weight === 'number' ? weight : approximateDouble(weight);
      weights[labelOf[entry]] += rough;
      total += rough;
    }
    let others = 0;
    let any = false;
    for (let label = 0; label < count && 2 * others <= total; label++) {
      if (missingLevels[label]) continue;
      if (isNumberAt(label)) any = true;
      else others += weights[label];
    }
    return any && 2 * others <= total;
  }
}

/** Checks each named column of text. */
export function checkTextColumns(summary: StatsSummary): void {
  for (const [index, { key, kind }] of summary.decisions.columns.entries())
    if (key === undefined && kind === 'text') new TextColumn(summary, index).check();
}
