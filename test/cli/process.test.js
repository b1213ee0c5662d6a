import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { sheetOf, workbookOf } from './archives.js';
import { bundle, folder, place, save, shell, spawned } from './support.js';

const MANY = Array.from({ length: 200_000 }, (_, i) => `${(i * 7919) % 200_000}\n`).join('');

test('--version and --help succeed, and a usage error is one line with status 2', () => {
  expect(spawned(['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(spawned(['sort', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(spawned(['sort', '--chek'])).toMatchObject({
    status: 2,
    stderr: "ordstat: unknown option '--chek' (Did you mean --check?)\n",
  });
  for (const args of [['-h'], ['help'], ['help', 'merge'], ['stats', '-h']])
    expect(spawned(args)).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') });
  expect(spawned([]).status).toBe(2);
});

test('a file that cannot be read is named with the cause', () => {
  expect(spawned(['stats', 'absent.csv'], { cwd: folder }).stderr).toBe(
    'ordstat: absent.csv: cannot read: no such file or directory\n',
  );
});

test('a pipe is read again from its start when a late cell changes the type, and leaves no temporary file', () => {
  const { env, expectUntouched } = place();
  const input = `${MANY}x\n`;
  const { stdout, stderr } = spawned(['sort', '--memory', '1M'], { input, env });
  expect(stdout === `${input.trim().split('\n').sort().join('\n')}\n`).toBe(true);
  expect(stderr).toMatch(/^ordstat: stdin:200001: warning/);
  expectUntouched();
});

test('-o may name the input, through a link, and keeps its permissions and its compression', () => {
  const { home, target } = place(gzipSync('2\n1\n'), 'data.gz');
  const link = join(home, 'link.gz');
  symlinkSync('data.gz', link);
  chmodSync(target, 0o640);
  expect(spawned(['sort', link, '-o', link])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(gunzipSync(readFileSync(target)).toString()).toBe('1\n2\n');
  expect([statSync(target).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o640, true]);
  expect(readdirSync(home).sort()).toEqual(['data.gz', 'link.gz']);
});

test('a bad record after spilling leaves the -o target as it was', () => {
  const { target, env, expectUntouched } = place();
  const { status, stderr } = spawned(['sort', '-k', '1:num', '--memory', '1M', '-o', target], {
    input: `${MANY}x\n`,
    env,
  });
  expect([status, stderr]).toEqual([2, 'ordstat: stdin:200001: "x" in column "1" is not a number\n']);
  expectUntouched();
});

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test.each(['1G', '1M'])('a disk that fills up leaves the -o target as it was (--memory %s)', (memory) => {
    const { target, env, expectUntouched } = place();
    const { status, stderr } = shell(
      `ulimit -f 100; ordstat sort --memory ${memory} "${save(MANY)}" -o "${target}"`,
      env,
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^ordstat: .*: cannot write.*: file too large\n$/)]);
    expectUntouched();
  });

  test.each(['SIGINT', 'SIGTERM'])('%s leaves the -o target as it was', async (signal) => {
    const { home, target, env, expectUntouched } = place();
    const child = spawn(process.execPath, [bundle(), 'sort', '--memory', '1M', '-o', target], { env });
    await new Promise((done) => child.stdin.write(MANY, done));
    await vi.waitUntil(() => readdirSync(home).length > 1, { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expectUntouched();
  });

  test('a closed pipe ends quietly', () => {
    expect(shell(`set -o pipefail; ordstat sort "${save(MANY)}" | head -1`)).toMatchObject({
      status: 0,
      stdout: '0\n',
      stderr: '',
    });
  });

  test('an error ends the command while its input is still open', async () => {
    const child = spawn(process.execPath, [bundle(), 'stats', '-c', 'absent']);
    child.stdin.on('error', () => {}).write(`v\n${MANY}`);
    expect(await once(child, 'exit')).toEqual([2, null]);
  });

  test.skipIf(!existsSync('/dev/full'))('standard output that cannot be written is an error', () => {
    const stderr = 'ordstat: stdout: cannot write: no space left on device\n';
    expect(shell('echo 1 | ordstat stats > /dev/full')).toMatchObject({ status: 2, stderr });
  });

  const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
  const page = pages.map((path) => readFileSync(path, 'utf8')).join('');
  const examples = Array.from(page.matchAll(/```console\n(.*?)```/gs), ([, block]) => [
    block.slice(0, block.indexOf('\n')),
    block,
  ]);

  const date = (serial) => `<c s="1"><v>${serial}</v></c>`;

  test.each(examples)('the example in the docs that starts with %s prints what it shows', (_, block) => {
    const commands = block.match(/(?<=^\$ ).*/gm).join('\n');
    const orders = [
      ['Orders of 2024'],
      [],
      ['day', 'amount'],
      [date(45296), 10.1],
      [date(45310), 20.2],
      [date(45330), 5],
    ];
    const { home } = place(workbookOf({ Orders: sheetOf(orders) }, { formats: [14] }), 'orders.xlsx');
    copyFileSync('node_modules/vega-datasets/data/seattle-weather.csv', join(home, 'seattle-weather.csv'));
    const { stdout } = shell(`cd "${home}"; exec 2>&1\n${commands}`);
    expect(stdout).toBe(block.replace(/^\$ .*\n/gm, ''));
  });
});
