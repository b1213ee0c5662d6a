// Statistics of pairs, periods of time, the first records of groups, and times and sizes.
import { describe, expect, test } from 'vitest';
import { generator, times } from '../support/random.js';
import { failure, lines, output, run, save, shell } from './support.js';
import { csvOf, cutUp, rowsOf } from './tables.js';

const csv = async (flags, input) => (await output(`stats ${flags} --format csv`, input)).trim().split('\n').join(' / ');

test.each([
  [
    '-s skewness,kurtosis,iqr,mad,first,last --digits 6',
    'v / 1 / 2 / 4 / 9 / 14',
    'column,skewness,kurtosis,iqr,mad,first,last / v,0.889369,-0.711864,7,3,1,14',
  ],
  [
    '--against t -s covariance,correlation,slope,intercept --digits 6',
    't,km / 1,2 / 2,4 / 3,9 / 4,',
    'column,covariance,correlation,slope,intercept / km,3.5,0.970725,3.5,-2',
  ],
  ['-c k -s first,last', 'k,v / ,1 / b,1 / a,1 / c,1 / a,1 / ,1', 'column,first,last / k,b,a'],
  [
    '-c d -s first,last',
    'd,v / NA,1 / 2024-03-01,1 / 2024-01-01,1 / NA,1',
    'column,first,last / d,2024-03-01,2024-01-01',
  ],
  ['-s first,last,mad --weights w', 'v,w / 9,0 / 1,0.5 / 2,1 / 7,0.25 / 8,0', 'column,first,last,mad / v,1,7,0'],
  ['-c took -s sum', 'took / 00:45:00 / 01:30:00', 'column,sum / took,8100'],
  [
    '-c t -s count,mean,median,min,max,last',
    't / 900ms / NA / 1.2s / 1m 30s',
    'column,count,mean,median,min,max,last / t,3,30.7,1.2,900ms,1m 30s,1m 30s',
  ],
  ['-c t -s mean,max', 't / 900ms / 20ms', 'column,mean,max / t,460,900'],
  ['-c s -s sum,mode --weights w', 's,w / 512,2 / 12,1 / 1K,3', 'column,sum,mode / s,4108,1K'],
  [
    '-c t',
    't / 00:45:00 / 01:30:00',
    'column,count,missing,distinct,mode,min,max / t,2,0,2,00:45:00,00:45:00,01:30:00',
  ],
  ['-g d:month -s sum', 'd,d:month,n / 2024-01-01,x,1', 'd:month,column,sum / x,n,1'],
  ['-g d:year,d:quarter -s sum', 'd,n / 2024-05-01,1', 'd:year,d:quarter,column,sum / 2024,2024-Q2,n,1'],
])('stats %s of %j', async (flags, input, expected) => {
  expect(await csv(flags, lines(input))).toBe(expected);
});

test.each([
  ['stats -s slope', /needs pairs.*--against/],
  ['stats -s slope --against n --weights n', /takes no --weights/],
  ['stats -s slope --against d', /"2024-01-01" in column "d" is not a number/],
  ['stats -g n:month', /"1" in column "n" is not a date/],
  ['stats -g d:decade', /grouped by year, quarter/],
  ['sort -g d', /needs --top/],
  ['sort -m -g d --top 1', /cannot be used with/],
])('%s is refused', async (command, message) => {
  expect(await failure(command, lines('d,n / 2024-01-01,1'))).toMatch(message);
});

describe('a unit that changes late', () => {
  const input = lines(`t / ${'9ms / '.repeat(1000)}2s`);

  test('makes a column of times, in a file, in several and in the sample of a pipe', async () => {
    expect(await csv('-c t -s sum', input)).toBe('column,sum / t,11');
    expect(await csv('-c t -s sum', [lines('t / 9ms'), lines('t / 2s')])).toBe('column,sum / t,2.009');
    expect(shell(`cat ${save(input)} | ordstat stats -c t -s sum --format csv`).stdout).toBe(
      lines('column,sum / t,11'),
    );
  });

  test('to one that is no time is an error', async () => {
    expect(await failure('stats -c t -s sum', `${input}soon\n`)).toMatch(/"soon" in column "t" is not a time/);
  });
});

describe('-g COLUMN:UNIT', () => {
  const input = lines(
    't,n / ,1 / 2021-01-03T23:30:59.5-01:00,2 / 2021-01-03,4 / 1969-12-31T23:59:59.9999999999999Z,8 / 2024-12-30 09:05:00,16',
  );

  test.each([
    ['year', '1969 8,2021 6,2024 16'],
    ['quarter', '1969-Q4 8,2021-Q1 6,2024-Q4 16'],
    ['month', '1969-12 8,2021-01 6,2024-12 16'],
    ['week', '1970-W01 8,2020-W53 4,2021-W01 2,2025-W01 16'],
    ['day', '1969-12-31 8,2021-01-03 4,2021-01-04 2,2024-12-30 16'],
    ['hour', '1969-12-31T23 8,2021-01-03T00 4,2021-01-04T00 2,2024-12-30T09 16'],
    ['minute', '1969-12-31T23:59 8,2021-01-03T00:00 4,2021-01-04T00:30 2,2024-12-30T09:05 16'],
  ])('groups by %s in UTC, with missing dates last, also from a state', async (unit, groups) => {
    const expected = lines(
      `t,column,sum / ${`${groups}, 1`.replaceAll(',', ' / ').replace(/ (\d+)( \/|$)/g, ',n,$1$2')}`,
    );
    expect(await output(`stats -g t:${unit} -s sum --format csv`, input)).toBe(expected);
    expect(await output('merge --format csv', await output(`stats -g t:${unit} -s sum --partial`, input))).toBe(
      expected,
    );
  });

  test('reads a file again if its date order shows late, and refuses one that never does or differs', async () => {
    const early = `t,n / ${'01/02/2024,1 / '.repeat(1500)}`;
    expect(await csv('-g t:month -s sum', lines(`${early}01/13/2024,1`))).toBe('t,column,sum / 2024-01,n,1501');
    expect(await failure('stats -g t:month', lines(`${early}01/12/2024,1`))).toMatch(/--date-order/);
    expect(await failure('stats -g t:month', [lines('t,n / 13/01/2024,1'), lines('t,n / 01/13/2024,1')])).toMatch(
      /--date-order/,
    );
  });
});

describe('sort --top N -g', () => {
  test('writes the first records of each group, with the groups in the order of stats', async () => {
    expect(await output('sort -k v:desc --top 2 -g g', lines('g,v / b,1 / a,5 / b,7 / a,9 / b,3 / a,6'))).toBe(
      lines('g,v / a,9 / a,6 / b,7 / b,3'),
    );
    expect(await output('sort -r -k v --top 1 -g g', lines('g,v / 10,1 / ,2 / 9,3 / 09,4 / 9,5'))).toBe(
      lines('g,v / 09,4 / 9,5 / 10,1 / ,2'),
    );
    expect(
      await output(
        'sort -k v --top 1 -g d:year',
        '[{"d":"2025-01-01","v":2},{"d":"2024-01-01","v":3},{"d":"2025-06-01","v":1}]',
      ),
    ).toBe('[{"d":"2024-01-01","v":3},{"d":"2025-06-01","v":1}]\n');
    expect(await output('sort --top 0 -g g', lines('g,v / a,1'))).toBe(lines('g,v'));
  });

  test.each(times(10, (seed) => seed))(
    'is a whole sort with the later records of each group left out (seed %i)',
    async (seed) => {
      const random = generator(seed);
      const kinds = [random.pick(['cents', 'small', 'gaps', 'long', 'day', 'size']), 'small'];
      const rows = rowsOf(random, kinds, 9000).map((row, i) => [
        `g${random.below(seed % 2 ? 900 : 7)}`,
        ...row,
        String(i),
      ]);
      const files = cutUp(random, rows, 2).map((some) => csvOf([['name', 'a', 'b', 'id'], ...some]));
      const top = 1 + random.below(4);
      const keys = `-k a${random.pick(['', ':desc'])} ${random.pick(['-k b', '-u', '--missing first'])}`;
      const seen = new Map();
      const expected = (await run(`sort -k name ${keys}`, files)).stdout.split(/(?<=\n)/).filter((line) => {
        const [name] = line.split(',');
        return seen.set(name, (seen.get(name) ?? 0) + 1).get(name) <= top;
      });
      expect(
        (await run(`sort ${keys} --top ${top} -g name --memory ${random.pick(['100K', '1G'])}`, files)).stdout,
      ).toBe(expected.join(''));
    },
  );
});
