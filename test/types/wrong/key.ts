// Each call is an error, whose message must name the key.
import { describe, histogram, max, mean, percentile, rolling, sorted, stdev, summarize } from 'ordstat';

declare const rows: { v: number }[];

mean(rows, { key: 'vv' });
stdev(rows, { key: 'vv', missing: 'omit' });
percentile(rows, 50, { key: 'vv' });
describe(rows, { key: 'vv' });
histogram(rows, { key: 'vv' });
summarize(rows, { key: 'vv' });
summarize(rows, { stats: { total: ['sum', 'vv'] } });
summarize(rows, { by: { v: 'vv' }, stats: { n: 'count' } });
rolling(rows, 2, 'sum', { key: 'vv' });
max(rows, { key: 'vv' });
sorted(rows, { key: 'vv' });
