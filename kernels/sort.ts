// Stable sorting of 64-bit keys, alone or with indices, and of byte strings.
export { countBins, fillBuckets, formBuckets, planBins } from './sort/buckets';
export { decode, encode, setEncoding, wasLossy } from './sort/encode';
export { sortRange } from './sort/radix';
export { findRuns, mergeRuns } from './sort/runs';
export { arrange } from './sort/slots';
export { finishText, firstKeys, setText } from './sort/text';
