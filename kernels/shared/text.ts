export { scanNumbers } from './text/numbers';
export { scanRows } from './text/rows';
