import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** The public test files of a format by their names, from beside the checkout. There are none where that folder is absent. */
export function publicFiles(format) {
  const folder = new URL(`../../../shared/formats/${format}/`, import.meta.url);
  if (!existsSync(folder))
    console.warn(`../shared/formats is absent, so the tests of public ${format} files are skipped.`);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(format)) : [];
  return new Map(names.map((name) => [name, readFileSync(new URL(name, folder))]));
}
