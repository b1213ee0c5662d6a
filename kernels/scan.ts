// What the reader asks about a block, for sinks that take no sums.
export { leastOf } from './block/extreme';
export { allWithin, firstFraction, omitNaNs } from './block/scan';
