import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundle } from '../../test/package/bundle.js';
import { verdict } from '../report/format.js';

/** The kilobytes of a module that exports these names from a package, once bundled, minified and gzipped. */
function kilobytes(names, from) {
  const source = `export ${names ? `{ ${names} }` : '*'} from '${from}';`;
  return gzipSync(bundle(source, fileURLToPath(new URL('.', import.meta.url)))).length / 1000;
}

export const bundles = {
  name: 'bundles',
  columns: ['Imports', 'Size', "d3-array's nearest", 'Target'],
  cases: [
    { name: '`mean`', ours: 'mean', d3: 'mean', limit: 16 },
    { name: '`histogram`', ours: 'histogram', d3: 'bin', limit: 20 },
    { name: '`sorted`', ours: 'sorted', d3: 'sort', limit: 19 },
    { name: '`median`', ours: 'median', d3: 'median', limit: 25 },
    {
      name: '`sorted`, `mean`, `median` and `histogram`',
      ours: 'sorted, mean, median, histogram',
      d3: 'sort, mean, median, bin',
    },
    { name: '`summarize`', ours: 'summarize', d3: 'rollup, sort, sum, mean, deviation, quantile, extent' },
    { name: 'everything', limit: 75 },
  ],
  measure({ name, ours, d3, limit }) {
    const sizes = [kilobytes(ours, '../../dist/index.js'), kilobytes(d3, 'd3-array')];
    const target = limit ? verdict(`${limit} kB`, sizes[0] <= limit) : '';
    return [{ cells: [name, ...sizes.map((size) => `${size.toFixed(1)} kB`), target] }];
  },
};
