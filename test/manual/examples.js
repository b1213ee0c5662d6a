// Finds every ```js block of the README, the docs and the TSDoc.
import { readdirSync, readFileSync } from 'node:fs';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

export const read = (file) => readFileSync(file, 'utf8');
const blocksIn = (text) => Array.from(text.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code);
const withoutStars = (source) => source.replace(/^ +\* ?/gm, '');

export const SOURCES = filesIn('src', '.ts');

/** Each is a file, the number of a block in it, and its code. */
export const EXAMPLES = [
  ...['README.md', ...filesIn('docs', '.md').filter((file) => file !== 'docs/reference.md')].map((file) => [
    file,
    read(file),
  ]),
  ...SOURCES.map((file) => [file, withoutStars(read(file))]),
].flatMap(([file, text]) => blocksIn(text).map((code, i) => [file, i + 1, code]));

/** A statement starts at the margin, may go on in indented lines, and has its claim beside or below it. */
export const CLAIM = /^(\S.*(?:\n[ )\]}].*)*?);\s+\/\/ (=>|throws) (.+)$/gm;
