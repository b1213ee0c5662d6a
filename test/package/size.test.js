import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle } from './bundle.js';

// These are just above the sizes in docs/performance.md, to catch an import that pulls in much more than it needs.
test.each([
  ['{ mean }', 17_500],
  ['{ histogram }', 16_900],
  ['{ sorted }', 19_600],
  ['{ median }', 24_300],
  ['*', 85_500],
])('a bundle of %s, kernels included, is at most %i bytes gzipped', (names, limit) => {
  const code = bundle(`export ${names} from 'ordstat';`);
  // Every WebAssembly module starts with these bytes.
  expect(code).toContain('0061736d');
  expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
});

test('a bundle keeps nothing that its exports do not use', () => {
  expect(bundle("export { totalOrder } from 'ordstat';").length).toBeLessThan(1000);
});
