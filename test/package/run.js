import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** Runs a program, which must succeed, and returns what it printed. */
export function run(cwd, [program, ...args], input) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 26 });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout.trim();
}
