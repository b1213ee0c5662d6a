import {
  correlation,
  counts,
  covariance,
  describe,
  kde,
  linearRegression,
  Moments,
  max,
  mean,
  median,
  medianLow,
  mode,
  NormalDist,
  percentile,
  quantiles,
  sum,
  variance,
} from 'ordstat';
import { typeOf } from './expect-type.js';

interface Sale {
  city: string;
  price: number | null;
  units: bigint;
}
declare const sales: readonly Sale[];

typeOf(mean([1, null, 2], { missing: 'omit' })).is<number>();
typeOf(mean(new Float32Array(2))).is<number>();
typeOf(sum([])).is<number>();
typeOf(sum([1n, 2n])).is<bigint | 0>();
typeOf(sum([1n, 2])).is<number>();
typeOf(sum([1, 2], { as: BigInt })).is<bigint>();
typeOf(sum(sales, { key: 'units' })).is<bigint | 0>();
typeOf(median([1n, 2n])).is<number>();
typeOf(variance(sales, { key: (sale) => sale.price, weights: 'units', mean: 3 })).is<number>();
typeOf([[1, 2]].map(mean)).is<number[]>();
typeOf(quantiles([1, 2], { n: 10, method: 8 })).is<number[]>();
typeOf(percentile([1, 2], 50)).is<number>();
typeOf(percentile(sales, [5, 95], { key: 'price' })).is<[number, number]>();
typeOf(max(sales, { key: 'city', collate: 'natural' })).is<Sale>();
typeOf(medianLow(['a', 'b'])).is<string>();
typeOf(mode(sales, { key: 'city' })).is<string>();
typeOf(counts('text')).is<Map<string, number>>();
typeOf(describe(sales, { key: 'price' }).q1).is<number>();
typeOf(covariance([1, 2], new Int32Array(2))).is<number>();
typeOf(correlation(sales, { x: 'price', y: (sale) => sale.units, method: 'ranked' })).is<number>();
typeOf(linearRegression([[1, 2]])).is<{ slope: number; intercept: number }>();
typeOf(Moments.fromJSON(new Moments().add(1n, 2).toJSON()).stdev()).is<number>();
typeOf(NormalDist.fromSamples(sales, { key: 'price' }).add(1)).is<NormalDist>();
typeOf(kde([1, 2], 1, { kernel: 'cosine' })(1)).is<number>();

// @ts-expect-error
mean(['1']);
// @ts-expect-error
mean(sales);
// @ts-expect-error
mean(sales, { key: 'city' });
// @ts-expect-error
mean([1], { as: BigInt });
// @ts-expect-error
mean([1], { missing: 'last' });
// @ts-expect-error
quantiles([1], { method: 10 });
