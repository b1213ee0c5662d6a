import type { CellType } from './cell-type.js';

/** By code point, which is the order of UTF-8 bytes. */
export const TEXT: CellType = { name: 'text', noun: 'text', collate: 'codepoint', fits: () => true };

export const CASELESS: CellType = { name: 'caseless', noun: 'text', collate: 'caseless' };
