import { NUMBER, withoutWord } from '../cells/number.js';
import { type DecimalMark, hasDecimalMark, infinitySign, isNumber, parseNumber, provenMark } from '../cells/numeral.js';
import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits.js';
import { CommandError, type Place } from '../messages.js';
import { COMMA, SEMICOLON } from '../scan/plan.js';
import { ColumnReader } from './column-reader.js';
import { type Evidence, firstProvenMark } from './evidence.js';

/** Why a point was assumed to be the decimal mark: commas separate the cells, or there was no evidence. */
export type PointAssumed = 'separator' | 'default';

/** Reads the numbers of one column, which have one decimal mark and one unit. */
export class NumberReader extends ColumnReader {
  /** Why the decimal mark is a point, if no cell of the table says so. */
  pointAssumed: PointAssumed | undefined;

  /** `word` is the unit that every number ends in, such as `kg`. */
  constructor(evidence: Evidence, word?: string, infinite = false) {
    super(evidence, NUMBER);
    this.plan = { ...this.plan, word, infinite };
  }

  override rejectionMessage(cell: string): string {
    const { mark, unit, word } = this.plan;
    const subject = this.describe(cell);
    const text = withoutWord(cell, this.plan);
    const number = parseNumber(text ?? '', mark ?? '.');
    if (text === undefined || (number?.unit && unit && number.unit !== unit))
      return `${subject} is not in ${word ?? unit} like the cells above`;
    if (number || text.length > MAX_NUMBER_LENGTH)
      return `${subject} is past the limits of a number (${MAX_NUMBER_LENGTH} characters, exponent ±${MAX_EXPONENT})`;
    if (isNumber(text)) return `${subject} is not a number with the decimal mark "${mark}" (see --decimal)`;
    return `${subject} is not a ${infinitySign(text) ? 'finite ' : ''}number`;
  }

  protected override learn(cell: string, place: Place): void {
    const text = withoutWord(cell, this.plan) ?? '';
    if (!this.plan.mark && hasDecimalMark(text) && isNumber(text))
      this.plan = { ...this.plan, mark: provenMark(text) ?? this.inferMark(text, place) };
    const unit = this.plan.unit ? undefined : parseNumber(text, this.plan.mark ?? '.')?.unit;
    if (unit) this.plan = { ...this.plan, unit };
  }

  private *sampled(): Generator<string> {
    for (const cell of this.evidence.cells()) yield withoutWord(cell, this.plan) ?? '';
  }

  /** Infers the decimal mark of an ambiguous cell, such as `1.500` or `1,500`, from the cells around it. */
  private inferMark(text: string, place: Place): DecimalMark {
    const { tableContext } = this.evidence;
    const { delimiter } = tableContext;
    const hasPoint = /[.．]/.test(text);
    const bySeparator = hasPoint && delimiter === COMMA;
    const mark = firstProvenMark(this.sampled()) ?? (bySeparator ? undefined : tableContext.mark());
    if (mark) return mark;
    this.pointAssumed = bySeparator ? 'separator' : 'default';
    // A semicolon delimiter suggests a locale in which a point separates thousands.
    const isSmall = (cell: string) => /^\D*\d{1,3}\D*$/.test(cell) && !hasDecimalMark(cell) && isNumber(cell);
    if (delimiter !== SEMICOLON && (hasPoint || Array.from(this.sampled()).some(isSmall))) return '.';
    const cause = 'may have a decimal mark or a thousands separator; give --decimal point or comma';
    throw new CommandError(`${this.describe(text)} ${cause}`, place);
  }
}
