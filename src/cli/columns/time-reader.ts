import { clockParts, parseTime, TIME } from '../cells/time.js';
import { type Place, quote, warn } from '../messages.js';
import { ColumnReader } from './column-reader.js';
import type { Evidence } from './evidence.js';

export function warnOfMixedTimes(column: string, place: Place): void {
  warn(`column ${quote(column)} has times of two parts and of three; two parts are read as hours and minutes`, place);
}

/** Reads the times of one column, and notices if they mix two parts with three. */
export class TimeReader extends ColumnReader {
  private firstMixed: Place | undefined;

  constructor(evidence: Evidence) {
    super(evidence, TIME);
  }

  override warnIfDoubtful(): void {
    super.warnIfDoubtful();
    if (this.firstMixed) warnOfMixedTimes(this.evidence.name, this.firstMixed);
  }

  protected override learn(text: string, place: Place): void {
    const { parts = [] } = this.plan;
    const count = clockParts(text);
    if (count > 0 && !parts.includes(count) && parseTime(text)) {
      this.plan = { ...this.plan, parts: [...parts, count] };
      if (parts.length > 0) this.firstMixed = place;
    }
  }
}
