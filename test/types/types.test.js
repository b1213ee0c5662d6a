import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the files in this folder compile against the built declarations, with the types that they state', () => {
  const args = ['node_modules/typescript/bin/tsc', '-p', 'test/types'];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
