// Makes docs/reference.md. Descriptions, errors and examples come from the TSDoc, signatures from
// test/types/signatures.ts, and each function's options from the function itself.
import { readdirSync, readFileSync } from 'node:fs';
import * as ordstat from '../../src/index.js';

const INTRODUCTION = `# Reference

<!-- Made from the TSDoc by test/manual/reference.js; \`npx vitest run -u\` rewrites it. -->

Signatures are shown for arrays and for numbers. With a \`key\`, a statistic takes any items, and its options are named
as in \`StatisticOptions<Row>\`. The types also infer typed arrays, lists of \`p\` and
[other number types](statistics.md#number-types). [Sorting](sorting.md#options) and
[Statistics](statistics.md#options) say what the options mean. Beside the errors listed, a wrong type or an unknown
option is a \`TypeError\`, and a bad value of an option a \`RangeError\`.`;

const DECLARATIONS = readdirSync('dist/types', { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .map((name) => readFileSync(`dist/types/${name}`, 'utf8'));

const withoutStars = (comment) => comment.replace(/^ *\* ?/gm, '').trim();

/** An export's TSDoc in its parts, and for a class its declaration. */
export function docOf(name) {
  const declared = new RegExp(
    `/\\*\\*((?:(?!\\*/)[^])*?@example(?:(?!\\*/)[^])*)\\*/\\nexport declare (?:function|const|(class)) ${name}\\b`,
  );
  const { 1: comment, 2: isClass, input, index } = DECLARATIONS.map((text) => declared.exec(text)).find(Boolean);
  const [text, example] = withoutStars(comment).split('@example');
  const [description, ...errors] = text.split('@throws ').map((part) => part.trim());
  const members = isClass && /^export declare (class .*?^})/ms.exec(input.slice(index))[1];
  return { description, errors, example: example.trim(), members };
}

const ARGUMENTS = { k: 1, p: 1, h: 1, size: 1, statistic: 'sum', value: 1, item: 1, arrays: [[]] };

/** Calls a function with no data, and with these options. */
export function callEmpty({ name, parameters }, options) {
  return ordstat[name](
    ...parameters.map((parameter) => (parameter === 'options' ? options : (ARGUMENTS[parameter] ?? []))),
  );
}

/** The options that a function lists when it is given one that it does not know. */
function optionsOf(signature) {
  try {
    callEmpty(signature, { '?????': 1 });
  } catch ({ message }) {
    return /it takes (.*)/.exec(message)[1].split(', ');
  }
  throw new Error(`${signature.name} takes any option`);
}

export const SECTIONS = readFileSync('test/types/signatures.ts', 'utf8')
  .split(/\n\n\/\/ /)
  .slice(1)
  .map((section) => ({
    title: section.slice(0, section.indexOf('\n')),
    signatures: Array.from(section.matchAll(/export const (\w+): (.*?) =\s+\(\s*\.\.\.given/gs), ([, name, type]) => {
      const flat = type.replace(/\s+/g, ' ').replace('( ', '(').replace(', )', ')');
      const parameters = Array.from(
        flat.slice(0, flat.indexOf(') =>')).matchAll(/(?:\(|, )(\w+)\??:/g),
        (match) => match[1],
      );
      return { name, parameters, text: `function ${name}${flat.replace(') =>', '):')};` };
    }),
  }));

export const CLASSES = ['Moments', 'NormalDist', 'StatisticsError', 'Summarizer'];

function entryOf(signature) {
  const { name, text, parameters = [] } = signature;
  const { description, errors, example, members } = docOf(name);
  const code = (word) => `\`${word}\``;
  const facts = [
    ...(parameters.includes('options') ? [`- Options: ${optionsOf(signature).map(code).join(', ')}.`] : []),
    ...errors.map((error) => `- Throws a ${error.replace(/^\w+/, code)}`),
  ];
  const parts = [`### ${name}`, `\`\`\`ts\n${members ?? text}\n\`\`\``, description, facts.join('\n'), example];
  return parts.filter(Boolean).join('\n\n');
}

export function referencePage() {
  const sections = [...SECTIONS, { title: 'Classes', signatures: CLASSES.map((name) => ({ name })) }];
  const link = ({ name }) => `[${name}](#${name.toLowerCase()})`;
  const contents = sections.map(({ title, signatures }) => `- ${title}: ${signatures.map(link).join(', ')}`);
  const bodies = sections.flatMap(({ title, signatures }) => [`## ${title}`, ...signatures.map(entryOf)]);
  return `${[INTRODUCTION, contents.join('\n'), ...bodies].join('\n\n')}\n`;
}
