// Checks on a block's values, and their extremes, for sinks that need no sums.
export { leastOf } from './block/extreme';
export { allWithin, firstNonInteger, omitNaNs } from './block/scan';
