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
}
