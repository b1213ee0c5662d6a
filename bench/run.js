// Usage: npm run bench -- [FILTER]
// The filter is a pattern for "section: row", such as `speed`, `grid: strings` or `median`. A section that runs in
// full is written to docs/performance.md.
import { accuracy } from './accuracy.js';
import { command, commandMemory } from './command.js';
import { bundles } from './library/bundles.js';
import { grid } from './library/grid.js';
import { memory, scale, stream } from './library/scale.js';
import { bun, cold, importTime, speed } from './library/speed.js';
import { spellings } from './library/spelling-grid.js';
import { formatTable, hardware, publish } from './report/page.js';

/**
 * Each has a `name`, `columns`, `cases` with names, and `measure(case)`, which gives the table rows of one case. One
 * with too many cells to publish has a `summary(rows)`.
 */
const SECTIONS = [
  speed,
  bun,
  cold,
  importTime,
  bundles,
  grid,
  spellings,
  scale,
  memory,
  stream,
  accuracy,
  command,
  commandMemory,
];

const pattern = process.argv.slice(2).join(' ');
const filter = new RegExp(pattern, 'i');
const chosen = (section) => section.cases.filter(({ name }) => filter.test(`${section.name}: ${name}`));

if (SECTIONS.every((section) => chosen(section).length === 0)) {
  console.error(`No row matches "${pattern}". The sections are ${SECTIONS.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

console.log(hardware());
for (const section of SECTIONS) {
  const cases = chosen(section);
  if (cases.length === 0) continue;
  console.log(`\n${section.name}\n${formatTable(section.columns, [])}`);
  const rows = [];
  for (const each of cases) {
    for (const row of await section.measure(each)) {
      rows.push(row);
      console.log(`| ${row.cells.join(' | ')} |`);
    }
  }
  if (cases.length < section.cases.length || rows.length < cases.length) continue;
  publish({ ...section, rows, ...section.summary?.(rows) });
}
