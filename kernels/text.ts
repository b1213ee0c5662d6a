// Finds, parses and adds up the cells of the command's input. The lookup tables use the first kilobyte of memory.
export { scanJson } from './text/json';
export { findLabels, rememberLabels } from './text/labels';
export { scanNumbers } from './text/numbers';
export { scanRows } from './text/rows';
export { fillTables } from './text/tables';
export { addToTotals, takeTotals } from './text/totals';
