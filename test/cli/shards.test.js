import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { generator, times } from '../support/random.js';
import { EXHAUSTIVE, sweep } from '../support/sweep.js';
import { failure, lines, output, run, save, shell } from './support.js';
import { csvOf, cutUp, rowsOf } from './tables.js';

const state = (flags, input) => output(`stats --partial ${flags}`.trim(), input);

async function states(flags, inputs) {
  const found = [];
  for (const input of inputs) found.push((await run(`stats --partial ${flags}`.trim(), input)).stdout);
  return found;
}

/** Merges neighbours at random until at most three states are left. */
async function mergedInTree(random, list) {
  const left = [...list];
  while (left.length > 3) {
    const at = random.below(left.length - 1);
    const some = left.slice(at, at + 2 + random.below(2));
    left.splice(at, some.length, (await run('merge --partial', random() < 0.5 ? some : some.join(''))).stdout);
  }
  return left;
}

const NUMERIC = ['cents', 'small', 'doubles', 'long', 'close', 'money', 'gaps'];
/** The last two need whole weights. */
const STATS = [
  '',
  '-s count,missing,sum,mean,pstdev,min,max',
  '-s mode,distinct,median',
  '-s count,missing',
  '-s sum',
  '-s first,last,skewness,kurtosis',
  '-s last,mad,iqr,mode',
];

test.each(
  sweep(
    times(60, (seed) => seed),
    6,
    1,
  ),
)('any cut and any tree of merges gives the bytes of one run (seed %i)', async (seed) => {
  const random = generator(seed);
  const kinds = [
    random.pick(['word', 'day', 'small', 'size']),
    random.pick(NUMERIC),
    random.pick(NUMERIC),
    random.pick(['word', 'moment']),
  ];
  const header = ['key', 'a', 'b', 'text', 'w'];
  const weights = random.pick([
    ['0', '1', '3'],
    ['0.1', '0.2', '0.3', '2'],
  ]);
  const rows = rowsOf(random, kinds, seed % 20 === 0 ? 10_000 : 1 + random.below(60)).map((row) => [
    ...row,
    random.pick(weights),
  ]);
  const results = random.pick(weights.includes('0.1') ? STATS.slice(0, -2) : STATS);
  const columns = random.pick(['', '-c b', /sum|skew|mad/.test(results) ? '-c b,a' : '-c text,a']);
  const flags = [random.pick(['', '-g key', '-g key,text']), columns, results, random.pick(['', '--weights w'])]
    .filter(Boolean)
    .join(' ');
  const asJson = (some) =>
    some
      .map(
        (row) => `${JSON.stringify(Object.fromEntries(row.flatMap((cell, i) => (cell ? [[header[i], cell]] : []))))}\n`,
      )
      .join('');
  const write =
    seed % 4 === 3 ? asJson : (some) => (some.length === 0 && random() < 0.5 ? '' : csvOf([header, ...some]));
  const left = await mergedInTree(random, await states(flags, cutUp(random, rows, 1 + random.below(7)).map(write)));
  for (const format of ['--format table', '--format csv --digits 40', '--format json']) {
    const whole = await run(`stats ${format} ${flags}`.trim(), write(rows));
    expect(whole.status, whole.stderr).toBe(0);
    const { stdout, stderr } = await run(`merge ${format}`, left);
    expect(stdout, `${flags}: ${stderr}`).toBe(whole.stdout);
  }
});

test('states of empty inputs merge to the error of an empty input', async () => {
  const empty = await output('merge --partial', await states('', ['', '']));
  expect(await failure('merge', empty)).toMatch(/no data/);
});

test('a state is small where no order statistic is asked for', async () => {
  const rows = rowsOf(generator(1), ['small', 'cents', 'word'], 20_000);
  expect((await state('-g 1 -c 2 -s count,mean,stdev,min,max', csvOf(rows))).length).toBeLessThan(2000);
  expect((await state('-c 3 -s count', csvOf(rows))).length).toBeLessThan(1000);
});

test.each([
  ['', 'k;v / a;1,5', 'k;v / a;1.5', /decimal mark.*--decimal/],
  ['--weights w -s sum', 'v;w / 1;1,5', 'v;w / 1;1.5', /decimal mark.*--decimal/],
  ['-g d', 'd,v / 13/01/2020,1', 'd,v / 01/13/2020,1', /date order.*--date-order/],
  ['-c d', 'd / 13/01/2020', 'd / 01/13/2020', /date order.*--date-order/],
  ['', 'name,v / a,1', 'name,v / a,x', /"v" is text in it, and numbers.*-c/],
  ['-c v', 'v / x', 'v / 1', /"v" is numbers in it, and text.*-c/],
  ['', 'v / $1', 'v / €1', /another unit.*-c/],
  ['-c v', 'v / 1ms', 'v / 1', /another unit.*-c/],
  ['', 'k,v / a,1', 'b,2', /no header.*--header/],
  ['-c 1', '{"a": 1}', '{"b": 1}', /"b" in place of column "a"/],
  ['-c c', '{"a": 1}', '{"b": 1}', /unknown column "c"/],
])('with %j, %j and %j do not merge', async (flags, first, second, message) => {
  expect(await failure('merge', await states(flags, [lines(first), lines(second)]))).toMatch(message);
});

test.each(['-c v', '-g k', '-s sum', '--weights w', '--na x', '--comment #', '--decimal point', '--date-order dmy'])(
  'a state made with %s does not merge with one made without',
  async (flags) => {
    const input = lines('k,v,w / a,1,1');
    expect(await failure('merge', [await state('', input), await state(flags, '')])).toContain(
      `another ${flags.split(' ')[0]} `,
    );
  },
);

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

describe.each(['v1-totals', 'v1-values', 'v2-totals', 'v2-values'])('the stored state %s', (name) => {
  const stored = fixture(`partial-${name}.jsonl`);
  const results = fixture(`partial-${name}.txt`);

  test('opens whole, also compressed or with the line ends of Windows', async () => {
    const again = (await run('merge --partial', stored)).stdout;
    for (const content of [stored, again, gzipSync(stored), `\ufeff${stored.replaceAll('\n', '\r\n')}`])
      expect((await run('merge --digits 30', content)).stdout).toBe(results);
  });

  test('is refused wherever it is cut or changed', async () => {
    const random = generator(1);
    for (let at = 0; at < stored.length - 1; at += 1 + random.below(EXHAUSTIVE ? 9 : 60)) {
      const changed =
        stored.slice(0, at) + random.pick([...'07"{,x\n'].filter((each) => each !== stored[at])) + stored.slice(at + 1);
      for (const content of [stored.slice(0, at), changed])
        expect(await failure('merge', content), content).toMatch(/^in/);
    }
    const all = stored.split(/(?<=\n)/);
    for (const i of all.keys()) expect(await failure('merge', all.toSpliced(i, 1).join(''))).toMatch(/damaged/);
    expect(await failure('merge', all.slice(0, -1).join('') + stored)).toMatch(/cut short/);
  });

  test('gives results or one clear line, whatever stands under a right checksum', async () => {
    const random = generator(2);
    const others = ['null', '-1', '1e400', '0', '"-1"', '"0"', '"1e-99999999"', '"x"', '[]', '{}', 'true', '["1"]'];
    const body = stored.slice(0, stored.lastIndexOf('{'));
    for (const { 0: token, index } of sweep([...body.matchAll(/(?<=[:,[])("[^"]*"(?!:)|[\w.+-]+|\[[^[\]{]*\])/g)], 4)) {
      const text = body.slice(0, index) + random.pick(others) + body.slice(index + token.length);
      const { status, stderr } = await run('merge', [
        stored,
        `${text}{"sha256":"${createHash('sha256').update(text).digest('hex')}"}\n`,
      ]);
      expect([0, 2]).toContain(status);
      expect(stderr, text).toMatch(/^(ordstat: in(:\d+)?: .*\n)*$/);
    }
  });
});

test('a later version, and a file that is no state, are refused as such', async () => {
  expect(await failure('merge', '{"format":"ordstat.partial","version":3}\n')).toMatch(/version "3"/);
  expect(await failure('merge', 'a,b\n1,2\n')).toMatch(/not a state/);
});

describe('sort --merge', () => {
  test.each(
    sweep(
      times(24, (seed) => seed),
      6,
      3,
    ),
  )('of sorted shards gives the bytes of one sort (seed %i)', async (seed) => {
    const random = generator(seed);
    const kinds = times(3, () => random.pick(['cents', 'small', 'long', 'gaps', 'word', 'day', 'moment', 'size']));
    const rows = rowsOf(random, kinds, seed % 8 === 0 ? 6000 : 80).map((row, i) => [...row, String(i)]);
    const write = (some) => csvOf([['name', 'b', 'c', 'id'], ...some]);
    const type = (i) => (kinds[i] === 'gaps' ? ':num' : '');
    const flags = [
      `-k name${type(0)}`,
      random.pick(['', `-k b${type(1)}:desc`]),
      random.pick(['', '-u', '-r', '--top 9']),
      random.pick(['', '--memory 1M']),
    ];
    const command = ['sort', ...flags.filter(Boolean)].join(' ');
    const shards = [];
    for (const some of cutUp(random, rows, 1 + random.below(12))) shards.push(await output(command, write(some)));
    expect((await output(`${command} --merge`, [...shards, ''])) === (await output(command, write(rows)))).toBe(true);
  });

  test('keeps comments and the frame of JSON arrays', async () => {
    expect(await output('sort --merge --comment #', [lines('n / #a / 2'), lines('n / #b / 1')])).toBe(
      lines('n / #a / #b / 1 / 2'),
    );
    expect(await output('sort -m -k n', ['[]', '[{"n":1}, {"n":3}]\n', '[{"n":2}]'])).toBe(
      '[{"n":1}, {"n":2}, {"n":3}]\n',
    );
  });

  test('reads files as text where a late cell says so, and refuses disorder', async () => {
    const text = `${'10\n'.repeat(2000)}9\nx\n`;
    expect((await run('sort --merge -u', [text, '100\n'])).stdout).toBe(lines('10 / 100 / 9 / x'));
    expect(await run('sort --merge', ['1\n2\n', '1\n3\n2\n'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/in:3: out of order/),
    });
  });

  test.skipIf(process.platform === 'win32')('streams pipes, and refuses a type that changes past their sample', () => {
    expect(shell('ordstat sort --merge <(yes 2) <(seq 3) | head -3').stdout).toBe(lines('1 / 2 / 2'));
    const late = save(`${'1\n'.repeat(1e6)}x\n`);
    expect(shell(`cat "${late}" | ordstat sort --merge >/dev/null`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('give the key a type'),
    });
  });
});
