import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const node = (args, env) =>
  spawnSync(process.execPath, ['--enable-source-maps', ...args], { encoding: 'utf8', env, input: 'a\n1\n' });

/** The source text from the place that the first line of a stack trace names. */
function sourceAtTop(stack) {
  const [, path, line, column] = /^ {4}at .*?(src\/\S+\.ts):(\d+):(\d+)/m.exec(stack);
  return readFileSync(path, 'utf8')
    .split('\n')
    [line - 1].slice(column - 1);
}

test("with ORDSTAT_DEBUG, the command's error has a stack trace that points into the source", () => {
  const args = ['dist/cli.js', 'stats', '-c', 'absent'];
  expect(node(args, {}).stderr).toMatch(/^ordstat: .+\n$/);
  const { status, stderr } = node(args, { ORDSTAT_DEBUG: '1' });
  expect(status).toBe(2);
  expect(sourceAtTop(stderr)).toMatch(/^new CommandError/);
});

test.each(['index.js', 'workerd.js', 'commonjs/index.js'])('a stack trace of %s points into the source', (file) => {
  const { stdout } = node([
    '-e',
    `import('./dist/${file}').then((m) => (m.default ?? m).mean([])).catch((e) => console.log(e.stack))`,
  ]);
  expect(sourceAtTop(stdout)).toMatch(/^new StatisticsError/);
});

test.each(['cli.js', 'worker.cjs'])('%s is ASCII, which V8 keeps in half the memory, and names its map', (file) => {
  const code = readFileSync(`dist/${file}`, 'utf8');
  expect(code.search(/[\x80-\uffff]/)).toBe(-1);
  expect(code.split('\n').at(-2)).toBe(`//# sourceMappingURL=${file}.map`);
});
