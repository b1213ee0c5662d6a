// Each shell loads its script and completes a line. Bash and zsh do that only on a terminal, which `script` gives them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const home = mkdtempSync(join(tmpdir(), 'ordstat-completion-'));
const cwd = join(home, 'work');
mkdirSync(cwd);
writeFileSync(join(cwd, 'sales.csv'), '');
afterAll(() => rmSync(home, { recursive: true, force: true }));

const env = { PATH: process.env.PATH, HOME: home, TERM: 'dumb' };
const run = (program, args, input) =>
  execFileSync(program, args, { cwd, env, input, encoding: 'utf8', timeout: 60_000 });
const ordstat = (...args) => run(process.execPath, [resolve('dist/cli.js'), ...args]);

function saveScript(shell, name = `script.${shell}`) {
  writeFileSync(join(home, name), ordstat('completion', shell));
  return join(home, name);
}

/** Types each line and a tab, and gives the arguments that the command then gets. */
function completeOnTerminal(shell, setUp, lines) {
  const typed = [setUp, 'ordstat() { echo "<$*>"; }', ...lines.map((line) => `ordstat ${line}\t`), 'exit\n'];
  const screen = run('script', ['-qec', shell, '/dev/null'], typed.join('\n'));
  return Array.from(screen.matchAll(/<([^$>]*)>\r/g), ([, args]) => args);
}

/** Fish lists its offers without a terminal, the best one first. */
function completeInFish(lines) {
  const calls = lines.map((line) => `echo (complete -C 'ordstat ${line}' | string split -f1 \\t)[1]`);
  const offers = run('fish', ['--no-config', '-c', [`source ${saveScript('fish')}`, ...calls].join('\n')]).split('\n');
  return lines.map((line, i) => (offers[i] ? line.replace(/\S*$/, offers[i]) : line.trim()));
}

const SHELLS = {
  bash: (lines) => completeOnTerminal('bash --norc -i', `source ${saveScript('bash')}`, lines),
  zsh: (lines) => completeOnTerminal('zsh -f -i', `autoload compinit; compinit -u; source ${saveScript('zsh')}`, lines),
  'zsh, from fpath': (lines) => {
    saveScript('zsh', '_ordstat');
    return completeOnTerminal('zsh -f -i', `fpath+=(${home}); autoload compinit; compinit -u -D`, lines);
  },
  fish: completeInFish,
};

const CASES = {
  so: 'sort',
  '--vers': '--version',
  'help insp': 'help inspect',
  'completion fi': 'completion fish',
  'sort --uniq': 'sort --unique',
  'sort -r sales.csv --no-h': 'sort -r sales.csv --no-header',
  'stats --weig': 'stats --weights',
  'sort --weig': 'sort --weig',
  'stats --format mark': 'stats --format markdown',
  'stats --format=mark': 'stats --format=markdown',
  'inspect --format mark': 'inspect --format mark',
  'stats -t spa': 'stats -t spaces',
  'stats -s kurt': 'stats -s kurtosis',
  'stats -s sum,kurt': 'stats -s sum,kurtosis',
  'stats --stats=sum,kurt': 'stats --stats=sum,kurtosis',
  'stats sal': 'stats sales.csv',
  'sort -u sal': 'sort -u sales.csv',
  'sort -o sal': 'sort -o sales.csv',
  'stats --digits sal': 'stats --digits sal',
};

// Zsh ends a flag that takes a value with `=`.
const completed = (shell, lines) => SHELLS[shell](lines).map((line) => line.replace(/=$/, ''));

test.each(Object.keys(SHELLS))('%s completes commands, flags, their values and files', (shell) => {
  expect(completed(shell, Object.keys(CASES))).toEqual(Object.values(CASES));
});

test.each(Object.keys(SHELLS))('%s completes every long flag that the help lists', (shell) => {
  const lines = ['sort', 'stats', 'merge', 'inspect'].flatMap((command) => {
    const flags = ordstat('help', command).match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
    const isUnique = (flag) => flags.filter((other) => other.startsWith(flag.slice(0, -1))).length === 1;
    return flags.filter(isUnique).map((flag) => `${command} ${flag}`);
  });
  expect(lines.length).toBeGreaterThan(50);
  expect(
    completed(
      shell,
      lines.map((line) => line.slice(0, -1)),
    ),
  ).toEqual(lines);
});
