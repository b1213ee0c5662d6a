import { times } from '../support/random.js';

const two = (x) => String(x).padStart(2, '0');

/** For each kind of column, a function from a seeded generator to a cell. */
export const CELLS = {
  cents: (random) => (random() * 1e5 - 300).toFixed(random.below(3)),
  small: (random) => String(random.below(4)),
  doubles: (random) => String((random() - 0.3) * 10 ** random.below(5)),
  long: (random) => `${1 + random.below(9)}${'0'.repeat(random.pick([3, 20, 40]))}.${random.below(99)}`,
  close: (random) => random.pick(['1', '1.00000000000001']),
  money: (random) => `$${random.below(999)}.${two(random.below(100))}`,
  gaps: (random) => random.pick(['', 'NA', '-', '7', '2.5']),
  word: (random) =>
    random.pick(['Oslo', 'Lima', 'Köln', ' Ko\u0308ln', 'a,b', 'say "x"', 'a long label, the first', '東京']),
  day: (random) => `${13 + random.below(15)}/${1 + random.below(12)}/202${random.below(3)}`,
  moment: (random) =>
    `2024-01-${two(1 + random.below(28))}T09:${two(random.below(60))}:00${random.pick(['Z', '.25', '+01:00'])}`,
  size: (random) => `${1 + random.below(999)}${random.pick(['K', 'M', ' GB'])}`,
};

/** Rows with these kinds of cell. */
export const rowsOf = (random, kinds, count) => times(count, () => kinds.map((kind) => CELLS[kind](random)));

export const csvOf = (rows, newline = '\n') =>
  rows
    .map(
      (row) => row.map((cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',') + newline,
    )
    .join('');

/** A list cut at random places into `count` parts, of which some may be empty. */
export function cutUp(random, list, count) {
  const cuts = [0, ...times(count - 1, () => random.below(list.length + 1)).sort((a, b) => a - b), list.length];
  return times(count, (i) => list.slice(cuts[i], cuts[i + 1]));
}
