/**
 * The data has no answer: there is none, too little, or it lacks what the statistic needs.
 *
 * @example
 * ```js
 * mean([]); // throws StatisticsError
 * ```
 */
export class StatisticsError extends RangeError {
  override get name(): string {
    return 'StatisticsError';
  }

  /** An accessor needs no statement at the top level, which a bundler would have to keep. */
  override set name(value: string) {
    Object.defineProperty(this, 'name', { value, writable: true, enumerable: true, configurable: true });
  }
}
