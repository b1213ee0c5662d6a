import type { BigNumber } from 'bignumber.js';
import { Decimal } from 'decimal.js';
import { Fraction } from 'fraction.js';
import { correlation, fmean, geometricMean, linearRegression, mean, percentile, quantiles, stdev, sum } from 'ordstat';
import { typeOf } from './expect-type.js';

declare const decimals: Decimal[];
declare const fractions: Fraction[];
declare const rows: { price: Decimal | null }[];

typeOf(mean(decimals)).is<Decimal>();
typeOf(stdev([] as BigNumber[])).is<BigNumber>();
typeOf(mean([...fractions, 1n])).is<Fraction>();
typeOf(sum(rows, { key: 'price' })).is<Decimal>();
typeOf(stdev(decimals)).is<Decimal>();
typeOf(stdev(fractions)).is<number>();
typeOf(quantiles(fractions)).is<Fraction[]>();
typeOf(percentile(decimals, [50])).is<[Decimal]>();
typeOf(linearRegression(fractions, [1, 2])).is<{ slope: Fraction; intercept: Fraction }>();

typeOf(fmean(decimals)).is<number>();
typeOf(geometricMean(fractions)).is<number>();
typeOf(correlation(decimals, decimals)).is<number>();

typeOf(mean([1n], { as: Fraction })).is<Fraction>();
typeOf(sum([0.1], { as: Decimal })).is<Decimal>();
typeOf(mean(decimals, { as: Number })).is<number>();

// @ts-expect-error
fmean(decimals, { as: Decimal });

// @ts-expect-error It must not pass for an array of numbers.
[[new Decimal(1)]].map(mean);
