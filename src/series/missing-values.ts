import { oneOf } from '../input/options.js';
import { missingError } from '../order/missing.js';
import { StatisticsError } from './error.js';
import type { MissingPolicy } from './statistic-types.js';

const POLICIES = ['propagate', 'omit', 'warn', 'throw'] as const;

export function readPolicy(missing: unknown, defaultPolicy: MissingPolicy = 'propagate'): MissingPolicy {
  return missing === undefined ? defaultPolicy : oneOf('missing', missing, POLICIES);
}

/** The missing values that one call has met, and its policy for them. */
export class MissingValues {
  count = 0;
  private warned = false;
  /** The index of the first missing value. */
  first: number | undefined = undefined;

  constructor(
    readonly caller: string,
    readonly policy: MissingPolicy,
  ) {}

  note(index: number | undefined, count = 1): void {
    if (this.policy === 'throw') throw missingError(index);
    if (this.count === 0) this.first = index;
    this.count += count;
  }

  /** Gives the one warning, once the data has been read. */
  finish(): void {
    if (this.count === 0 || this.policy !== 'warn' || this.warned) return;
    this.warned = true;
    console.warn(`ordstat: ${this.caller} omitted ${this.count} missing value${this.count > 1 ? 's' : ''}`);
  }

  get omits(): boolean {
    return this.policy === 'omit' || this.policy === 'warn';
  }

  /** Whether the result is NaN. */
  get propagates(): boolean {
    return this.count > 0 && this.policy === 'propagate';
  }

  /** The error for a result that would be NaN, but whose type has none. */
  nanError(type: string): StatisticsError {
    const fault = `${this.caller} found a missing value at index ${this.first}, and ${type} cannot be NaN`;
    return new StatisticsError(`${fault}; pass {missing: 'omit'} to leave such values out`);
  }
}
