import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle } from './bundle.js';

test.each([
  ['{ sorted }', 19_000],
  ['{ mean }', 17_000],
  ['*', 86_500],
])('a bundle of %s, kernels included, is at most %i bytes gzipped', (names, limit) => {
  const code = bundle(`export ${names} from 'ordstat';`);
  // Every WebAssembly module starts with these bytes.
  expect(code).toContain('0061736d');
  expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
});

test('a bundle keeps nothing that its exports do not use', () => {
  expect(bundle("export { totalOrder } from 'ordstat';").length).toBeLessThan(1000);
});
