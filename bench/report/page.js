import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { drawChart } from './chart.js';

const inDocs = (name) => new URL(`../../docs/${name}`, import.meta.url);

/** Virtual machines give one name to processors of several generations, which only Linux tells apart. */
function generation() {
  const info = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  const [, family, model] = /^cpu family\s*: (\d+)\nmodel\s*: (\d+)/m.exec(info) ?? [];
  return family ? ` (family ${family}, model ${model})` : '';
}

export const hardware = (runtime = `Node ${process.versions.node}`) =>
  `${runtime}, ${type()}, ${cpus()[0]
    .model.replace(/\((R|TM)\)/g, '')
    .trim()}${generation()}, ${cpus().length} cores`;

export function formatTable(columns, rows) {
  const lines = [columns, columns.map(() => '---'), ...rows.map(({ cells }) => cells)];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces what stands between a section's two markers in the performance page. */
export function publish({ name, chart, runtime, ...table }) {
  // Targets are for whoever runs the benchmark.
  const shown = (_, i) => table.columns[i] !== 'Target';
  const columns = table.columns.filter(shown);
  const rows = table.rows.map((row) => ({ ...row, cells: row.cells.filter(shown) }));
  const page = readFileSync(inDocs('performance.md'), 'utf8');
  const [open, close] = [`<!-- ${name} -->`, `<!-- end of ${name} -->`];
  if (!page.includes(open) || !page.includes(close)) throw new Error(`docs/performance.md lacks ${open} or ${close}`);
  const source = `\`npm run bench -- ^${name}:\` on ${hardware(runtime)}.`;
  const [before, after] = [page.slice(0, page.indexOf(open)), page.slice(page.indexOf(close))];
  writeFileSync(inDocs('performance.md'), `${before}${open}\n${formatTable(columns, rows)}\n\n${source}\n${after}`);
  // The linter checks the page too, and wants its tables aligned.
  execSync('npx --no biome format --write performance.md', { cwd: inDocs(''), stdio: ['ignore', 'ignore', 'inherit'] });
  if (chart) writeFileSync(inDocs(chart), drawChart(rows, hardware()));
}
