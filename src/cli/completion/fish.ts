import type { Flag, Suggestions, Syntax } from './syntax.js';

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function offer({ words, isList, files }: Suggestions): string {
  if (files) return '-F';
  const list = words.join(' ');
  return `-f -a ${quoted(isList ? `(__ordstat_list ${list})` : list)}`;
}

function flagOptions({ names, description, values }: Flag): string {
  const forms = names.map((name) => (name.startsWith('--') ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`));
  return `${forms.join(' ')} -d ${quoted(description)}${values ? ` -r ${offer(values)}` : ''}`;
}

export function fishScript({ flags, subcommands }: Syntax): string {
  const rule = (command: string, options: string): string =>
    `complete -c ordstat -n '__ordstat_in ${command}' ${options}`;
  const rules = [
    ...flags.map((flag) => rule('', flagOptions(flag))),
    ...subcommands.flatMap((each) => [
      rule('', `-f -a ${each.name} -d ${quoted(each.description)}`),
      rule(each.name, offer(each.operands)),
      ...each.flags.map((flag) => rule(each.name, flagOptions(flag))),
    ]),
  ];
  return `# Whether the command line has this subcommand, or with no argument none yet.
function __ordstat_in
    set -l words (commandline -opc)
    test "$words[2]" = "$argv"
end
# Offers each word after what has been typed up to the last comma.
function __ordstat_list
    set -l typed (commandline -ct | string replace -r -- '^(--[a-z]+=|-[a-z])' '' | string replace -r -- '[^,]*$' '')
    printf '%s\\n' "$typed"$argv
end
${rules.join('\n')}
`;
}
