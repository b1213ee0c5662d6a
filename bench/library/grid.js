import { median, times } from '../report/format.js';
import { GRID_PATTERNS, GRID_SIZES, KEY_TYPES } from './grid-rows.js';
import { checkDigests, runJob } from './jobs.js';

const PATTERNS = Object.keys(GRID_PATTERNS);

export const grid = {
  name: 'grid',
  columns: ['Keys, size', ...PATTERNS],
  cases: Object.keys(KEY_TYPES).flatMap((type) =>
    GRID_SIZES.map((size) => ({ name: `${type}, ${size.toLocaleString('en')}`, type, size })),
  ),
  measure({ name, type, size }) {
    const rounds = Array.from({ length: size < 1e6 ? 3 : 1 }, () =>
      ['ordstat', 'built-in'].map((who) => runJob('grid', type, who, size)),
    );
    const ratios = PATTERNS.map((pattern, i) => {
      for (const [ours, theirs] of rounds)
        checkDigests(ours[i].digest, theirs[i].digest, `${name}, ${pattern}: built-in`);
      return median(rounds.map(([, theirs]) => theirs[i].ms)) / median(rounds.map(([ours]) => ours[i].ms));
    });
    const cells = ratios.map((ratio) => (ratio < 1 ? `**${times(ratio)}**` : times(ratio)));
    return [{ cells: [name, ...cells], type, ratios }];
  },
  summary(rows) {
    const span = ({ ratios }) => [Math.min(...ratios), median(ratios), Math.max(...ratios)].map(times).join(' / ');
    return {
      columns: ['Keys', ...GRID_SIZES.map((size) => `${size.toLocaleString('en')} items`)],
      rows: Object.keys(KEY_TYPES).map((type) => ({
        cells: [type, ...rows.filter((row) => row.type === type).map(span)],
      })),
    };
  },
};
