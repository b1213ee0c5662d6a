import { buildSync } from 'esbuild';

/** Bundles a module for browsers, as a user's build would. It may import `ordstat` and files in this folder. */
export function bundle(contents) {
  const stdin = { contents, resolveDir: 'test/package' };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
}
