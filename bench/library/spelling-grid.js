import { median, times, verdict } from '../report/format.js';
import { runJob } from './jobs.js';
import { SPELLING_NAMES, STATISTICS } from './spellings.js';

const MAX_COST = 1.5;
const MIN_SPEED = 0.3;

const worst = (cells, sign) => cells.reduce((a, b) => (b.ratio * sign > a.ratio * sign ? b : a));
const where = ({ name, size }) => `${name} of ${size.toLocaleString('en')}`;

export const spellings = {
  name: 'spellings',
  columns: ['Statistic', ...SPELLING_NAMES.map((name) => `${name}: cost by size`), 'Bare call: speed-up'],
  cases: Object.keys(STATISTICS).map((name) => ({ name })),
  measure({ name }) {
    const { spellings, peers } = runJob('spellings', name, 'ordstat');
    const costs = SPELLING_NAMES.map((spelling) =>
      spellings
        .filter((cell) => cell.spelling === spelling)
        .map(({ ratio }) => (ratio > MAX_COST ? `**${ratio.toFixed(1)}**` : ratio.toFixed(1)))
        .join(' '),
    );
    const speeds = peers.map(({ ratio }) => verdict(times(ratio), ratio >= MIN_SPEED)).join(' ');
    const named = (cells) => cells.map((cell) => ({ name, ...cell }));
    return [{ cells: [name, ...costs, speeds], spellings: named(spellings), peers: named(peers) }];
  },
  summary(rows) {
    const line = (title, cells, sign) => {
      const cell = worst(cells, sign);
      return {
        cells: [title, cells.length, times(median(cells.map(({ ratio }) => ratio))), times(cell.ratio), where(cell)],
      };
    };
    const cells = rows.flatMap((row) => row.spellings);
    return {
      columns: ['Spelling', 'Cells', 'Median', 'Worst', 'Worst cell'],
      rows: [
        ...SPELLING_NAMES.map((name) =>
          line(
            `${name}: cost`,
            cells.filter(({ spelling }) => spelling === name),
            1,
          ),
        ),
        line(
          'bare array: speed-up over a peer',
          rows.flatMap((row) => row.peers),
          -1,
        ),
      ],
    };
  },
};
