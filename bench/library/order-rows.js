// Ordering as programs ask for it: of boxed numbers, by collation, by keys that are objects, and short of a full sort.
import Decimal from 'decimal.js';
import { times } from '../../test/support/random.js';
import { row } from './call-rows.js';
import { flat, MILLION, word } from './data.js';
import { measurement, parsed, records, withNulls } from './shapes.js';

const subtract = (a, b) => a - b;
const byUnits = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const rows = (random, n = MILLION, shape = undefined) => records(random, n, shape);
const byLabelAndValue = (a, b) => byUnits(a.label, b.label) || a.value - b.value;
const boxed = (random, n = MILLION) => withNulls(random, n).filter((x) => x !== null);

function name(random) {
  const one = () =>
    word(random).replace(/^.|[aeiou]/g, (letter, at) => {
      if (at === 0) return letter.toUpperCase();
      return random() < 0.15 ? random.pick('äåéöüí') : letter;
    });
  return `${one()} ${one()}`;
}

const fileName = (random) =>
  `${random.pick(['IMG_', 'scan-', 'Report ', 'track'])}${random.below(5000)}-v${random.below(30)}.${random.pick(['jpg', 'pdf'])}`;

function collated(title, make, collate, collator = collate) {
  return row(title, 3, (random, n = 200_000) => flat(times(n, () => make(random))), {
    ordstat: (lib, xs) => lib.sorted(xs, { collate }),
    'built-in': (_, xs) => xs.toSorted(collator.compare),
  });
}

const byBuiltIn = (title, target, make, compare) =>
  row(title, target, (random, n = 200_000) => times(n, () => make(random)), {
    ordstat: (lib, xs) => lib.sorted(xs),
    'built-in': (_, xs) => xs.toSorted(compare),
  });

function keepTen(data) {
  const best = [];
  for (const item of data) {
    if (best.length === 10 && item.value <= best[9].value) continue;
    let at = Math.min(best.length, 9);
    for (; at > 0 && best[at - 1].value < item.value; at--) best[at] = best[at - 1];
    best[at] = item;
  }
  return best;
}

const ids = (items) => items.map(({ id }) => id);
const firstIds = (groups) => groups.slice(0, 100).map(([, items]) => items[0].id + items.length);

function overTables(sortOne) {
  return (lib, tables, shape) => tables.reduce((sum, table) => sum + sortOne(lib, table, shape)[7].id, 0);
}

export const ORDER_ROWS = [
  row('sorted, of numbers left by a filter', 3, boxed, {
    ordstat: (lib, xs) => lib.sorted(xs),
    'built-in': (_, xs) => xs.toSorted(subtract),
    'built-in, through a typed array': (_, xs) => Array.from(new Float64Array(xs).sort()),
  }),
  {
    ...row('sort, of numbers left by a filter', undefined, boxed, {
      ordstat: (lib, xs) => lib.sort(xs),
      'built-in': (_, xs) => xs.sort(subtract),
    }),
    copies: true,
  },
  collated('200,000 names with an Intl.Collator', name, new Intl.Collator('en')),
  collated('200,000 names with a Czech collator', name, new Intl.Collator('cs')),
  collated("200,000 file names, 'natural'", fileName, 'natural', new Intl.Collator('en', { numeric: true })),
  collated('200,000 file names with a numeric collator', fileName, new Intl.Collator('en', { numeric: true })),
  byBuiltIn(
    '200,000 Decimals',
    undefined,
    (random) => new Decimal(measurement(random).toFixed(4)),
    (a, b) => a.cmp(b),
  ),
  byBuiltIn('200,000 bigints of 128 bits', undefined, (random) => (BigInt(random() * 2 ** 53) ** 2n) << 22n, byUnits),
  row('largest 10 by key', 0.8, rows, {
    ordstat: (lib, data, { value }) => ids(lib.largest(data, 10, { key: value })),
    'hand-written': (_, data) => ids(keepTen(data)),
  }),
  row('isSorted', 0.8, (random, n = MILLION) => parsed(times(n, random).sort(subtract)), {
    ordstat: (lib, xs) => +lib.isSorted(xs),
    'hand-written': (_, xs) => +xs.every((x, i) => i === 0 || xs[i - 1] <= x),
  }),
  row(
    'isSorted by key',
    0.8,
    (random, n, shape) =>
      parsed(rows(random, n, shape).sort((a, b) => (shape ? shape.value(a) - shape.value(b) : a.value - b.value))),
    {
      ordstat: (lib, data, { names }) => +lib.isSorted(data, { key: names[0] }),
      'hand-written': (_, data) => +data.every((r, i) => i === 0 || data[i - 1].value <= r.value),
    },
  ),
  row('isSorted of words', 0.8, (random, n = MILLION) => flat(times(n, () => word(random)).sort()), {
    ordstat: (lib, xs) => +lib.isSorted(xs),
    'hand-written': (_, xs) => +xs.every((x, i) => i === 0 || xs[i - 1] <= x),
  }),
  row('sortedGroups of 200 groups', 1, rows, {
    ordstat: (lib, data, { label }) => firstIds(lib.sortedGroups(data, { key: label })),
    'd3-array': (d3, data, { label }) => firstIds([...d3.group(data, label)].sort((a, b) => byUnits(a[0], b[0]))),
  }),
  row(
    'many tables of 50 by two columns',
    1,
    (random, n = 200_000, shape = undefined) => times(n / 50, () => records(random, 50, shape)),
    {
      ordstat: overTables((lib, table, { names }) => lib.sorted(table, { by: [names[2], names[0]] })),
      'built-in': overTables((_, table) => table.toSorted(byLabelAndValue)),
    },
  ),
  row(
    'comparator by two columns, in the built-in sort',
    0.6,
    (random, n = 200_000, shape = undefined) => records(random, n, shape),
    {
      ordstat: (lib, data, { names }) => data.toSorted(lib.comparator({ by: [names[2], names[0]] })),
      'hand-written': (_, data) => data.toSorted(byLabelAndValue),
    },
  ),
];
