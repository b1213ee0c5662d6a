// Seeded tables with the mess of real files, each with the truth about it.
import { times } from '../support/random.js';

const NAMES = ['alpha', 'mass', 'depth', 'score', 'zone', 'period', 'load', 'site'];
const WORDS = ['fig', 'yam', 'pear', 'kiwi', 'lime', 'plum', 'nut'];
const TITLES = [
  'Quarterly report',
  'Sales, by city',
  'Run 7',
  'Source: a, b, c, d, e, f',
  'Note; draft | v2',
  'Readings',
];
const COMMENTS = ['# made by a tool', '##key=<a,b,c>', '# 5" disks, 1, 2', '#', '#plain', '## a;b|c\td', '# step 3'];

/** How a row is written in each style, given the columns' widths. */
const STYLES = {
  comma: (cells) => cells.join(','),
  semicolon: (cells) => cells.join(';'),
  tab: (cells) => cells.join('\t'),
  pipe: (cells) => cells.join('|'),
  left: (cells, widths) =>
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  right: (cells, widths) => cells.map((cell, i) => cell.padStart(widths[i])).join(' '),
  markdown: (cells) => `| ${cells.join(' | ')} |`,
  box: (cells, widths) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`,
};

const DELIMITERS = { left: 'spaces', right: 'spaces', markdown: 'pipe', box: 'pipe' };

/**
 * `text` is the file. `values` are those of one column of whole numbers, which `column` names and `number` counts, and
 * `flags` decide all that a reader could be unsure of.
 */
export function messyTable(random) {
  const style = random.pick(Object.keys(STYLES));
  const isRuled = style === 'markdown' || style === 'box';
  const hasHeader = isRuled || random() < 0.75;
  const width = 2 + random.below(4);
  const target = random.below(width);
  const isNumeric = times(width, (i) => i === target || random() < 0.5);
  const names = times(width, (i) => NAMES[(i + target) % NAMES.length]);
  const cellOf = (i) =>
    i === target ? String(1 + random.below(900)) : isNumeric[i] ? (random() * 90).toFixed(1) : random.pick(WORDS);
  const rows = times(random.pick([3, 5, 12, 250]), () => times(width, cellOf));
  const odd = isNumeric.findIndex((numeric, i) => numeric && i !== target);
  if (odd >= 0 && random() < 0.3) {
    rows[0][odd] = random.pick(['?', 'NA', '-', '<0.5', 'nd']);
    if (random() < 0.5) rows[2][odd] = rows[0][odd];
  }
  const gap = style in DELIMITERS && !isRuled ? '-' : '';
  const under = [
    [],
    [],
    [],
    [isNumeric.map((numeric) => (numeric ? 'kg' : gap))],
    ['Q', 'Import'].map((word) => names.map((name) => word + name)),
  ];
  const header = hasHeader ? [names, ...(isRuled ? [] : random.pick(under))] : [];
  const values = rows.map((cells) => Number(cells[target]));
  const total = isNumeric.map((_, i) =>
    i === target ? String(values.reduce((a, b) => a + b)) : i === 0 ? 'Total' : gap,
  );
  const footer = target > 0 && random() < 0.2 ? [total] : [];
  const widths = names.map((_, i) => Math.max(...[...header, ...rows, ...footer].map((cells) => cells[i].length)));
  const write = (cells) => STYLES[style](cells, widths);
  const border = style === 'box' ? [`+${widths.map((size) => '-'.repeat(size + 2)).join('+')}+`] : [];
  const rule = style === 'markdown' ? [write(names.map(() => '---'))] : border;
  const length = () => random.pick([0, 0, 0, 1, 1, 2, 4, 70, 400]);
  const comments = length();
  const title = hasHeader ? times(length(), () => random.pick(TITLES)) : [];
  // Nothing tells a title that splits as the rows do from a header above a row of units.
  const looksLikeHeader = title.at(-1)?.split({ comma: ',', semicolon: ';', pipe: '|' }[style] ?? ' ').length === width;
  const above = [
    // Above a table without a header, a last comment that split as the rows do would be one.
    ...times(comments, (i) => (i === comments - 1 && !hasHeader ? '# end' : random.pick(COMMENTS))),
    ...title,
    ...(title.length > 0 && (random() < 0.6 || looksLikeHeader) ? [''] : []),
    ...border,
  ];
  const newline = random.pick(['\n', '\r\n']);
  const records = rows.map(write);
  const textOf = (some) =>
    [...above, ...header.map(write), ...rule, ...some, ...footer.map(write), ...border]
      .map((line) => line + newline)
      .join('');
  const number = target + 1 + +isRuled;
  return {
    text: textOf(records),
    sorted: textOf(
      Array.from(values.keys())
        .sort((a, b) => values[a] - values[b])
        .map((i) => records[i]),
    ),
    values,
    // To `sort`, the first column of aligned text is the whole line.
    number: number === 1 && DELIMITERS[style] === 'spaces' ? undefined : number,
    column: hasHeader ? names[target] : String(number),
    flags: {
      '--delimiter': ['--delimiter', DELIMITERS[style] ?? style],
      '--skip': ['--skip', String(above.length)],
      '--header': hasHeader ? ['--header-rows', String(header.length)] : ['--no-header'],
      '--footer': ['--footer', String(footer.length)],
    },
  };
}
