import { CALL_ROWS } from './call-rows.js';
import { GROUP_ROWS } from './group-rows.js';
import { ORDER_ROWS } from './order-rows.js';
import { SORT_ROWS } from './sort-rows.js';
import { STATISTICS_ROWS } from './statistics-rows.js';

/** Every row of the speed table. */
export const ROWS = [...SORT_ROWS, ...ORDER_ROWS, ...STATISTICS_ROWS, ...CALL_ROWS, ...GROUP_ROWS];
