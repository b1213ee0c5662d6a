// Finds, reads and adds up the cells of the command's input. Its tables take the first kilobyte of the memory.
export { scanJson } from './text/json';
export { findLabels, rememberLabels } from './text/labels';
export { scanNumbers } from './text/numbers';
export { scanRows } from './text/rows';
export { fillTables } from './text/tables';
export { addToTotals, takeTotals } from './text/totals';
