import { parse } from 'csv-parse/sync';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { rounds } from '../support/sweep.js';
import { numerals } from './numerals.js';
import { failure, lines, output, randomIntegers, run } from './support.js';

test.each([
  ['-g k -s sum', 'k,v / x,1 / y,5 / x,2', 'k,column,sum / x,v,3 / y,v,5'],
  ['-s sum', 'p / 1200.10 / 34.20', 'column,sum / p,1234.3'],
  ['-c b -s mean', 'a;b / x;1,5 / y;2,5', 'column,mean / b,2'],
  ['-s p99.5', 'v / 0 / 1000', 'column,p99.5 / v,995'],
  ['-s sum', '0.1 / 0.2', 'column,sum / 1,0.3'],
  [
    '-s count,missing,stdev,pstdev',
    'k,v / a, / b,NA / c,n/a / d,NaN / e,null / f,4',
    'column,count,missing,stdev,pstdev / v,1,5,,0',
  ],
  ['-c v -s count,sum,mean,min,median,mode', 'k,v', 'column,count,sum,mean,min,median,mode / v,0,0,,,,'],
  ['-s mode', '3 / 1.0 / 2 / 1 / 3.00', 'column,mode / 1,3'],
  ['-s mean,max --digits 2', '12344.5 / 12344.5', 'column,mean,max / 1,12344,12344.5'],
  ['-g g -s count', 'g,v / 10,1 / NA,1 / 9,1 / 09,1', 'g,column,count / 09,v,1 / 9,v,1 / 10,v,1 / NA,v,1'],
  ['-g d -s count', 'd,v / 1 Mar 2020,1 / 2 Feb 2020,1', 'd,column,count / 2 Feb 2020,v,1 / 1 Mar 2020,v,1'],
  [
    '-g b,a -g c -s sum',
    'a,b,c,v / x,q,m,1 / y,p,m,2 / x,p,n,3 / x,q,m,4',
    'b,a,c,column,sum / p,x,n,v,3 / p,y,m,v,2 / q,x,m,v,5',
  ],
  ['-g k -s sum', 'k,v / é,1 / " é ",2 / e\u0301,3', 'k,column,sum / é,v,6'],
  ['-c "a,b" -s sum', '"a,b",c / 1,2', 'column,sum / "a,b",1'],
  [
    '--weights w -s count,mean,median,pvariance',
    'v,w / 10,1 / 20,1 / 30,4',
    'column,count,mean,median,pvariance / v,6,25,30,58.3333333333333',
  ],
  ['--weights w -s count,median,max', 'v,w / 1,0.1 / 2,0.2 / 4,0.3 / 9,0', 'column,count,median,max / v,0.6,3,4'],
  [
    '-s sum,missing',
    '{"a": 12345678901234567890} / {"a": 1, "b": 0.5} / {"a": null}',
    'column,sum,missing / a,12345678901234567891,1 / b,0.5,2',
  ],
  ['-g k -s sum', 'k,v / =1+1,1 / -5,1 / @x,1 / "a""b",1', `k,column,sum / -5,v,1 / '=1+1,v,1 / '@x,v,1 / "a""b",v,1`],
])('stats %s on %j gives %j', async (flags, input, expected) => {
  expect(await output(`stats --format csv ${flags}`, lines(input))).toBe(lines(expected));
});

const Wide = Decimal.clone({ precision: 2500, rounding: Decimal.ROUND_HALF_EVEN });
const STATS = 'count,sum,min,max,mean,pvariance,variance,stdev,q1,median,p99.5,mode';

/** The results of some decimals by their definitions. */
function reference(texts) {
  const xs = texts.map((text) => new Wide(text));
  const n = xs.length;
  const total = (terms) => terms.reduce((a, b) => a.plus(b));
  const sum = total(xs);
  const spread = total(xs.map((x) => x.times(x)))
    .times(n)
    .minus(sum.times(sum));
  const sorted = xs.toSorted((a, b) => a.cmp(b));
  const quantile = (p) => {
    const at = new Wide(p).times(n - 1);
    const [lower, upper] = [at.floor(), at.ceil()].map((rank) => sorted[rank.toNumber()]);
    return upper.minus(lower).times(at.mod(1)).plus(lower);
  };
  const counts = new Map();
  for (const x of xs) counts.set(String(x), (counts.get(String(x)) ?? 0) + 1);
  const mode = new Wide([...counts].reduce((a, b) => (b[1] > a[1] ? b : a))[0]);
  const variance = n > 1 ? spread.div(n * (n - 1)) : undefined;
  const Root = Wide.clone({ precision: 40 + Math.max(0, spread.e) });
  const others = [
    sum.div(n),
    spread.div(n * n),
    variance,
    variance && Root.sqrt(variance),
    ...['0.25', '0.5', '0.995'].map(quantile),
    mode,
  ];
  return [n, sum, sorted[0], sorted[n - 1], ...others.map((x) => x?.toSD(Math.max(15, x.e + 1)) ?? '')].map(String);
}

async function checkAgainstReference(rows, weighted) {
  const input = `g,v,w\n${rows.map((row) => row.join(',')).join('\n')}`;
  const found = parse(await output(`stats --format csv -g g -c v -s ${STATS}${weighted ? ' --weights w' : ''}`, input));
  const valuesOf = (group) => rows.flatMap(([g, v, w]) => (g === group ? Array(weighted ? Number(w) : 1).fill(v) : []));
  expect(found.slice(1).map(([group, , ...results]) => [group, results.map((x) => x && String(new Wide(x)))])).toEqual(
    [...new Set(rows.map(([group]) => group))].sort().map((group) => [group, reference(valuesOf(group))]),
  );
}

test('every statistic is the exact value rounded once, and whole weights equal repeated rows', async () => {
  const row = fc.tuple(fc.constantFrom('a', 'b'), numerals, fc.constantFrom('1', '2', '3.0'));
  await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1 }), fc.boolean(), checkAgainstReference), {
    seed: 1,
    numRuns: rounds(80),
  });
});

test.each([false, true])('long columns of every size of number stay exact (weighted: %s)', async (weighted) => {
  const random = randomIntegers(3);
  const makers = [
    () => `${random(200_000)}.${random(100)}`,
    () => `-${random(1e9)}.${random(1e5)}`,
    () => `${random(1e9)}${random(1e9)}.${random(1e9)}`,
    () => String(random(5)),
  ];
  const rows = Array.from({ length: 8000 }, (_, i) => [
    `g${i % 5}`,
    makers[i % 5 < 4 ? i % 5 : random(4)](),
    1 + random(3),
  ]);
  await checkAgainstReference(rows, weighted);
});

test('thousands of groups are kept apart', async () => {
  const keys = Array.from({ length: 5000 }, (_, i) => i);
  const input = `k,v\n${[...keys.toReversed(), ...keys].map((k) => `${k},${k}\n`).join('')}`;
  const expected = `k,column,sum,median\n${keys.map((k) => `${k},v,${2 * k},${k}\n`).join('')}`;
  expect(await output('stats --format csv -g k -s sum,median', input)).toBe(expected);
});

test('JSON has an object per group and column, and __proto__ is an ordinary name', async () => {
  const text = await output(
    'stats --format json -g __proto__ -s count,stdev',
    lines('__proto__,v / __proto__,1 / 7,2'),
  );
  const object = (label) => `{"group": {"__proto__": "${label}"}, "column": "v", "count": 1, "stdev": null}`;
  expect(text).toBe(`[\n  ${object(7)},\n  ${object('__proto__')}\n]\n`);
  const described = {
    count: 2,
    missing: 0,
    min: 1,
    q1: 1.75,
    median: 2.5,
    q3: 3.25,
    max: 4,
    mean: 2.5,
    stdev: 2.12132034355964,
  };
  expect(JSON.parse(await output('stats --format json', lines('v / 1 / 4')))).toEqual([
    { group: {}, column: 'v', ...described },
  ]);
  expect(await output('stats --format json -g k -c v', 'k,v\n')).toBe('[]\n');
});

test('the table is aligned, with wide characters too, and escapes control characters', async () => {
  expect(await output('stats -g k -s sum,stdev', lines('k,v / 東京,1 / 東京,15 / "a\n\x1b",100'))).toBe(
    lines(
      'k          column  sum    stdev  histogram / a\\n\\u001b  v       100        -  █ / 東京       v        16  9.89949  █             █',
    ),
  );
});

test('a column with a few cells that are not numbers is left out with a warning', async () => {
  const { status, stdout, stderr } = await run('stats --format csv -s sum', lines('t,a,b / x,1,1 / y,2,oops / z,3,3'));
  expect([status, stdout]).toEqual([0, lines('column,sum / a,6')]);
  expect(stderr).toBe(
    'ordstat: in:3: warning: "oops" in column "b" is not a number, so the column is left out; if it stands for a missing value, give it to --na\n',
  );
});

test('fractional weights leave the default results that need whole ones undefined, with a warning', async () => {
  const { stdout, stderr } = await run('stats --format csv --weights w', lines('v,w / 1,1.5 / 3,0.5'));
  expect(stdout.split('\n')[1]).toBe('v,2,0,1,,1,,3,1.5,');
  expect(stderr).toMatch(/^ordstat: in:2: warning: .*q1, q3, stdev/);
});

test('files of different layouts are matched by column name', async () => {
  const files = ['k,v\na,1.5\n', 'V;K\n2,5;a\n', '{"k": "a", "v": 1}\n'];
  expect(await output('stats --format csv -g k -s sum', files)).toBe(lines('k,column,sum / a,v,5'));
});

test.each([
  ['-s p120', 'v / 0 / 1000', 'the percentile "p120" is not between p0 and p100'],
  ['-s average', 'v / 1', /^unknown statistic "average"; choose from count, /],
  ['-c v', 'v / 1 / \x1b[2J', 'in:3: "\\u001b[2J" in column "v" is not a number'],
  ['-c v', 'v / 1 / inf', 'in:3: "inf" in column "v" is not a finite number'],
  ['-c v', 'v / $1 / €2', 'in:3: "€2" in column "v" is not in $ like the cells above'],
  ['-c v', 'v / 1e999999999', /^in:2: .* is past the limits of a number/],
  ['-g k', 'k,name / a,b', /^in: no numeric column/],
  ['--weights w', 'v,w / 1,-1', 'in:2: the weight in column "w" is negative'],
  ['--weights w', 'v,w / 1,', 'in:2: the weight in column "w" is missing'],
  ['--weights w -s variance', 'v,w / 1,0.1 / 2,2', /^in:2: the weight "0.1" is not whole.*pvariance/],
  ['--digits 0', '1', /--digits.*from 1 to 1000/],
  ['--format csv', '', 'in: no data: the input is empty'],
])('stats %s on %j is refused', async (flags, input, message) => {
  expect(await failure(`stats ${flags}`, lines(input))).toMatch(message);
});

test.each([
  [
    200,
    [
      'city                     column  count  min  max  histogram',
      'Santa Cruz de la Sierra  v           2    1  900  █             █',
    ],
  ],
  [52, ['city                     column  count  min  max', 'Santa Cruz de la Sierra  v           2    1  900']],
  [26, ['city    column  count  min', 'Santa…  v           2    1', '', 'city    column  max', 'Santa…  v       900']],
])('on a terminal of %i columns the table fits', async (columns, expected) => {
  Object.assign(process.stdout, { isTTY: true, columns });
  onTestFinished(() => Object.assign(process.stdout, { isTTY: undefined, columns: undefined }));
  const input = lines('city,v / Santa Cruz de la Sierra,1 / Santa Cruz de la Sierra,900');
  expect(await output('stats -g city -s count,min,max', input)).toBe(`${expected.join('\n')}\n`);
});
