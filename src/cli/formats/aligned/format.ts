import { SPACES } from '../../scan/plan.js';
import type { Format } from '../format.js';
import { alignedCandidates } from './candidates.js';
import { AlignedScanner, alignedRows } from './scanner.js';

/** Columns with runs of blanks between them, as `ps` and `df` print them. */
export const ALIGNED: Format = {
  name: 'aligned',
  candidates: (search, rivals) =>
    alignedCandidates(search, { ...search.base, format: ALIGNED.name, delimiter: SPACES }, rivals),
  scanner: (plan, line) => new AlignedScanner(plan, line),
  rows: alignedRows,
  describe: ({ quoting }) => ({
    format: 'aligned',
    separator: 'spaces',
    flags: ['--delimiter', 'spaces', '--quoting', quoting],
  }),
};
