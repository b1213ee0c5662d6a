// The command under limits on memory, address space and open files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cpuQuota } from '../../src/cli/machine.js';
import { Opener } from '../../src/cli/table/open.js';
import { times } from '../support/random.js';
import { place, run, save, shell } from './support.js';

test.each([
  [{ 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': '150000 100000\n' }, 2],
  [
    {
      'proc/self/cgroup': '0::/a/b\n',
      'sys/fs/cgroup/a/b/cpu.max': 'max 100000\n',
      'sys/fs/cgroup/a/cpu.max': '50000 100000\n',
    },
    1,
  ],
  [
    {
      'proc/self/cgroup': '5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '300000\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    },
    3,
  ],
  [
    {
      'proc/self/cgroup': '1:cpu:/\n',
      'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n',
      'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
    Infinity,
  ],
  [{}, Infinity],
])("a container's quota of cores is read from its control group (%#)", (files, cores) => {
  const { home } = place();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  expect(cpuQuota(home)).toBe(cores);
});

describe.runIf(process.platform === 'linux')('under ulimit', () => {
  const large = save(times(600_000, (i) => `${(i * 7919) % 100_003}\n`).join(''));

  test.each(['-v 1200000', '-v 1500000', '-n 21'])('%s, input is read by the threads that can start', (limit) => {
    for (const args of [
      ['stats', large],
      ['sort', large],
      ['sort', save('3\n1\n2\n')],
    ]) {
      const { status, stdout, stderr } = shell(`ulimit ${limit}; ordstat ${args.join(' ')} --threads 2 | cksum`);
      expect([status, stderr, stdout]).toEqual([0, '', shell(`ordstat ${args.join(' ')} | cksum`).stdout]);
    }
  });

  test('sort -m merges more files than can be open at once', () => {
    const files = times(70, (i) => save(`${i}\n${i + 70}\n`));
    expect(shell(`ulimit -n 40; ordstat sort -m ${files.join(' ')}`)).toMatchObject({
      status: 0,
      stdout: times(140, (i) => `${i}\n`).join(''),
    });
  });
});

test.each(['sort', 'sort -c', 'sort -m'])(
  '%s reads JSON a few times, however many keys turn up late',
  async (command) => {
    // The filler takes each key past the sample, and the keys are text, which is not the type that is tried first.
    const filler = `{"a":"${'x'.repeat(2000)}"}\n`;
    const input = filler.repeat(600) + times(40, (i) => `{"a":"y${100 + i}","k${i}":"word"}\n`).join('');
    const open = vi.spyOn(Opener.prototype, 'open');
    const { status, stdout } = await run(command, input);
    expect([status, stdout === (command === 'sort -c' ? '' : input)]).toEqual([0, true]);
    expect(open.mock.calls.length).toBeLessThan(8);
    open.mockRestore();
  },
);
