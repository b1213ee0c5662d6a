import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { minCountOf, needsNumbers, needsWholeWeights, takesWeights } from '../../src/aggregate/statistics/rules.js';
import { percentileDefinition, STATISTICS } from '../../src/aggregate/statistics/table.js';

const PAGE = 'docs/statistics.md';

function rowOf([name, definition]) {
  const takes = definition.state === 'pairTotals' ? 'Pairs' : needsNumbers(definition) ? 'Numbers' : 'Any values';
  const weights = !takesWeights(definition) ? 'None' : needsWholeWeights(definition) ? 'Whole' : 'Any';
  return [name, definition.about, takes, String(minCountOf(definition)), weights];
}

/** A table as Biome aligns it. */
function tableOf(rows) {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const lines = rows.toSpliced(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |\n`).join('');
}

test("the manual's table of statistics by name is the source's", async () => {
  const entries = Object.entries(STATISTICS).map(([name, definition]) => [`\`${name}\``, definition]);
  entries.push(['`p0` to `p100`, such as `p99.5`', percentileDefinition('50')]);
  const table = tableOf([['Name', 'Result', 'Takes', 'Fewest values', 'Weights'], ...entries.map(rowOf)]);
  const page = readFileSync(PAGE, 'utf8');
  const place = /(?<=<!-- names -->\n).*?(?=\n<!-- end of names -->)/s;
  expect(page).toMatch(place);
  await expect(page.replace(place, () => table)).toMatchFileSnapshot(`../../${PAGE}`);
});
