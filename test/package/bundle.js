import { buildSync } from 'esbuild';

/** Bundles a module for browsers, as a user's build would. It may import `ordstat` and what `resolveDir` resolves. */
export function bundle(contents, resolveDir = 'test/package') {
  const stdin = { contents, resolveDir };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
}
