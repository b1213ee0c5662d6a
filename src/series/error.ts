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

  /**
   * `name` is an accessor because setting it on the prototype takes a top-level statement, which bundlers must keep.
   */
  override set name(value: string) {
    Object.defineProperty(this, 'name', { value, writable: true, enumerable: true, configurable: true });
  }
}
