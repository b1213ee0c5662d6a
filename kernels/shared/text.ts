export { scanNumbers } from './text/numbers';
export { findRepeats } from './text/repeats';
export { scanRows } from './text/rows';
