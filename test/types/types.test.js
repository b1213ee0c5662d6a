import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const compile = (folder) =>
  spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], { encoding: 'utf8' });

test.each(['test/types', 'test/types/newer'])(
  '%s compiles against the built declarations, with the types that it states',
  (folder) => {
    expect(compile(folder)).toMatchObject({ stdout: '', status: 0 });
  },
);

test('the error for a misspelt key names it', () => {
  const errors = compile('test/types/wrong').stdout.split(/^(?=\S)/m);
  expect(errors).toHaveLength(11);
  for (const error of errors) expect(error).toContain('"vv"');
});
