import type { Format } from '../format.js';
import { JsonArrayScanner } from './array.js';
import { jsonCandidates } from './candidates.js';
import { JsonLinesScanner } from './lines.js';

/** JSON Lines, and an array of objects that is a document or lies within one. */
export const JSON_FORMAT: Format = {
  name: 'json',
  isKeyed: true,
  decimalMark: '.',
  candidates: (search) => jsonCandidates(search, { ...search.base, format: JSON_FORMAT.name, quoting: 'json' }),
  scanner: (plan, line, columns) => new (plan.dialect.list ? JsonArrayScanner : JsonLinesScanner)(plan, line, columns),
  describe: ({ list }) => ({
    format: list ? 'json' : 'jsonl',
    flags: list?.path === undefined ? [] : ['--records', list.path],
  }),
};
