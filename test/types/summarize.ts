import { Decimal } from 'decimal.js';
import { cumulativeSum, type PairStatistic, rolling, type SeriesStatistic, Summarizer, summarize } from 'ordstat';
import { typeOf } from './expect-type.js';

interface Order {
  city: string;
  day: Date;
  price: number;
  units: number | null;
  cents: bigint;
  net: Decimal;
  buyer: string;
  timing: { ms: number };
}
declare const orders: Order[];

typeOf(
  summarize(orders, {
    by: { city: 'city', year: (o) => o.day.getUTCFullYear() },
    stats: {
      n: 'count',
      revenue: ['sum', 'price'],
      p95: ['p95', 'timing.ms'],
      buyers: ['distinct', 'buyer'],
      latest: ['max', 'day'],
      r: ['correlation', 'units', 'price'],
    },
  }),
).is<
  {
    city: string;
    year: number;
    n: number;
    revenue: number;
    p95: number;
    buyers: number;
    latest: Date | undefined;
    r: number;
  }[]
>();

typeOf(
  summarize(orders, {
    by: ['city'],
    key: (o) => o.net,
    weights: 'units',
    stats: { sum: 'sum', mean: 'mean', skew: 'skewness', cents: ['sum', (o) => o.cents], first: ['first', 'units'] },
  }),
).is<
  {
    group: [string];
    sum: Decimal | 0;
    mean: Decimal | number | undefined;
    skew: number;
    cents: bigint | 0;
    first: number | undefined;
  }[]
>();

typeOf(summarize([1, 2], { stats: { m: 'mad' } })[0].m).is<number>();
typeOf(summarize(orders, { key: 'price', stats: ['iqr'] })[0].iqr).is<number>();

const options = { by: { city: { key: 'city', reverse: true } }, stats: { top: ['max', 'price'] } } as const;
const summarizer = new Summarizer([] as Order[], options).add(orders[0]).merge(new Summarizer(orders, options));
typeOf(summarizer.rows()).is<{ city: string; top: number | undefined }[]>();
typeOf(new Summarizer(orders, { key: (o) => o.price, stats: { m: 'mean', d: ['last', (o) => o.day] } }).rows()[0].d).is<
  Date | undefined
>();
typeOf(new Summarizer([1, 2]).rows()[0].q1).is<number>();
typeOf(new Summarizer(orders, { key: 'price', stats: ['sum'] }).rows()[0].sum).is<number>();

typeOf(rolling(orders, 86_400_000, 'mad', { key: 'net', over: 'day' })).is<number[]>();
typeOf(rolling(orders, 7, 'sum', { key: (o) => o.price, over: (o) => o.day })).is<number[]>();
typeOf(cumulativeSum([new Decimal(1)])).is<Decimal[]>();
typeOf(cumulativeSum(orders, { key: 'cents' })).is<(bigint | 0)[]>();
export const names: [SeriesStatistic, PairStatistic] = ['first', 'slope'];

// @ts-expect-error
summarize(orders, { stats: { total: ['sum', 'city'] } });
// @ts-expect-error
summarize(orders, { stats: { total: 'sum' } });
// @ts-expect-error
summarize(orders, { stats: { r: ['slope', 'price'] } });
// @ts-expect-error
summarize(orders, { by: { city: 'city' }, key: 'price' });
// @ts-expect-error
rolling([1], 2, 'slope');
// @ts-expect-error
new Summarizer(orders, { weights: [1], stats: { n: 'count' } });
