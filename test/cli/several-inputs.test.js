// Files that are given together, and states that are merged, give what one table gives, or an error that names a flag.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generator, times } from '../support/random.js';
import { sweep } from '../support/sweep.js';
import { lines, output, run, save, shell } from './support.js';
import { csvOf, cutUp } from './tables.js';

async function merged(flags, inputs, format = '--format csv') {
  const states = [];
  for (const input of inputs) states.push((await run(`stats --partial ${flags}`.trim(), input)).stdout);
  return run(`merge ${format}`, states);
}

const together = (flags, inputs, format = '--format csv') => run(`stats ${format} ${flags}`.trim(), inputs);

test("a later file's row is no row of units unless the first file has it too", async () => {
  const files = [lines('day / 2024-01-01'), lines('day / unknown / 2024-01-02')];
  for (const command of ['sort -k day', 'sort -k day -m'])
    expect((await run(command, [files[0], lines('day / unknown')])).stdout).toBe(lines('day / 2024-01-01 / unknown'));
  expect((await run('sort -k day', files)).stdout).toBe(lines('day / 2024-01-01 / 2024-01-02 / unknown'));
  expect((await together('-c day -s count', files)).stdout).toBe(lines('column,count / day,3'));
  expect(await merged('-c day -s count', files)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--header-rows'),
  });
  const withUnits = [lines('t,v / s,kg / 1,2'), lines('t,v / s,kg / 3,4')];
  expect(await output('sort', withUnits)).toBe(lines('t,v / s,kg / 1,2 / 3,4'));
  expect((await merged('-s sum', withUnits)).stdout).toBe(lines('column,sum / t,4 / v,6'));
});

describe.each([
  ['files', together],
  ['states', merged],
])('%s', (_, join) => {
  test.each([
    ['-g k', 'k,x / "a,b",1 / "c",1', 'k,x / "c",1 / "p,2 / q",3', /--quoting/],
    ['-s sum', 'p / $1', 'p / €2', /another unit/],
    ['-s max -g k', 'k,p / a,$1 / b,$1', 'k,p / b,€2', /another unit/],
    ['-s sum', 'x / 2,5', 'x / 1.234', /--decimal/],
    ['-s sum', 'k,x / a,"2,5"', 'k,x / a,1.234', /--decimal/],
    ['-s sum -c x', 'x\ty / 2\t2,5', 'x\ty / 1.234\t3', /--decimal/],
  ])('with %j, %j and %j are refused', async (flags, first, second, message) => {
    const { status, stdout, stderr } = await join(flags, [lines(first), lines(second)]);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  });

  test.each([
    ['-s sum -g k', 'k,p / a,$1', 'k,p / b,€2', 'k,column,sum / a,p,1 / b,p,2'],
    ['-s count,first,last', 'p / $1', 'p / €2', 'column,count,first,last / p,2,1,2'],
    ['-s sum -g k --quoting none', 'k,x / "c",1', 'k,x / "c",1 / "p,2', 'k,column,sum / """c""",x,2 / """p",x,2'],
  ])('with %j, %j and %j go together', async (flags, first, second, expected) => {
    expect((await join(flags, [lines(first), lines(second)])).stdout).toBe(lines(expected));
  });

  test('give the histogram of one run where a product underflows', async () => {
    const parts = [lines('1e300'), lines('-1e-300 / 1')];
    const { stdout } = await join('-s count', parts, '--format table');
    expect(stdout).toBe(await output('stats -s count', parts.join('')));
    expect(stdout).toMatch(/██ +█/);
  });
});

test('files may each decide their own decimal mark', async () => {
  for (const second of ['x / 1.25', 'x;y / 1.250;0.5', 'x,y / 1.250,1', '{"x": 1.250}'])
    expect((await together('-c x -s sum', [lines('x;y / 2,5;1'), lines(second)])).stdout, second).toBe(
      lines('column,sum / x,3.75'),
    );
});

test('a shard that fails, or is absent, fails the merge', () => {
  const good = save(lines('v,w / 1,1'));
  for (const bad of [save(lines('v,w / 1,1 / 1,2,3')), `${good}.absent`]) {
    for (const order of [`${good} ${bad}`, `${bad} ${good}`]) {
      const { status, stdout, stderr } = shell(
        `for f in ${order}; do ordstat stats --partial $f; done | ordstat merge --partial | ordstat merge`,
      );
      expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('cut short')]);
    }
  }
});

test('a state has each distinct value once, and merges with one of version 1', async () => {
  const random = generator(1);
  const input = csvOf([['ms'], ...times(50_000, () => [String(random.below(300) / 4)])]);
  const state = await output('stats --partial -s median,mode,first,last,distinct', input);
  expect(state.length).toBeLessThan(6000);
  expect(await output('merge', [state, state])).toBe(
    await output('stats -s median,mode,first,last,distinct', [input, input]),
  );
  for (const name of ['totals', 'values']) {
    const old = readFileSync(new URL(`fixtures/partial-v1-${name}.jsonl`, import.meta.url));
    const renewed = (await run('merge --partial', old)).stdout;
    expect(renewed).toMatch(/^{"format":"ordstat.partial","version":2}\n/);
    expect((await run('merge', [renewed, old])).stdout).toBe((await run('merge', [old, old])).stdout);
  }
});

test('long texts take several lines of a state', async () => {
  const input = csvOf([['name'], ...times(30, (i) => [`${'x'.repeat(200_000)}${i}`])]);
  const state = await output('stats --partial -c name -s distinct', input);
  expect(Math.max(...state.split('\n').map(({ length }) => length))).toBeLessThan(3e6);
  expect(await output('merge --format csv', state)).toBe(lines('column,distinct / name,30'));
});

test("a line that Node's heap cannot hold is refused", () => {
  const path = save(`{"format":"ordstat.partial","version":2}\n[${'{},'.repeat(6e6)}`);
  const { status, stderr } = shell(`ordstat merge ${path}`, {
    ...process.env,
    NODE_OPTIONS: '--max-old-space-size=64',
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^ordstat: .*:2: the line is longer than the limit.*\n$/),
  ]);
});

/** Kinds of column whose odd cells can mislead whoever sees only a part of the table. */
const MESSY = [
  (random) => random.pick(['1', '20', '3', '', 'NA', 'unknown']),
  (random) => random.pick(['1', '1.234', '2.500', '7']),
  (random) => random.pick(['1', '1.234', '2,5', '7']),
  (random) => random.pick(['$1', '$2', '3', '€4']),
  (random) => random.pick(['2024-01-01', '2024-01-02', 'unknown', '']),
  (random) => random.pick(['01/02/2024', '13/02/2024', '03/04/2024']),
  (random) => random.pick(['a', 'b', '"c"', '"d', 'e"', 'kg']),
  (random) => String(random.below(9)),
];

test.each(
  sweep(
    times(400, (seed) => seed),
    4,
  ),
)('messy tables agree under any cut, or there is an error (seed %i)', async (seed) => {
  const random = generator(seed);
  const delimiter = random.pick([',', ';', '\t']);
  const kinds = times(2 + random.below(2), () => random.pick(MESSY));
  const cell = (text) => (text.includes(delimiter) ? `"${text}"` : text);
  const rows = times(
    2 + random.below(8),
    (id) => `${[...kinds.map((kind) => cell(kind(random))), id].join(delimiter)}\n`,
  );
  const header = `${[...['name', 'value', 'more'].slice(0, kinds.length), 'id'].join(delimiter)}\n`;
  const parts = cutUp(random, rows, 2 + random.below(2)).map((some) => header + some.join(''));
  const flags = random.pick([
    '-s count,missing,sum',
    '-g name -s count,max',
    '-c value,id -s count,missing,min',
    '-g name,value -c id -s sum',
  ]);
  const whole = await together(flags, header + rows.join(''));
  for (const join of [together, merged]) {
    const { status, stdout } = await join(flags, parts);
    // Two currencies may stand in different groups of different files, but not in one column of one table.
    if (status === 0 && whole.status === 0 && !/is not in [$€]/.test(whole.stderr))
      expect(stdout, JSON.stringify([flags, parts])).toBe(whole.stdout);
    else expect([0, 2]).toContain(status);
  }
  const sorted = await run('sort -k name', parts);
  const records = (text) =>
    text
      .split(/(?<=\n)/)
      .filter((line) => line !== header)
      .sort();
  if (sorted.status === 0) expect(records(sorted.stdout), JSON.stringify(parts)).toEqual(records(rows.join('')));
});
