import { shellWord } from '../shell-word.js';
import type { Flag, Suggestions, Syntax } from './syntax.js';

function action({ words, isList, files }: Suggestions): string {
  if (files) return '_files';
  if (isList) return `_values -s , value ${words.join(' ')}`;
  return words.length > 0 ? `(${words.join(' ')})` : ' ';
}

/** A specification for `_arguments` of each of a flag's names. Every flag may be repeated. */
function flagSpecs({ names, description, values }: Flag): string[] {
  const about = `[${description.replace(/[[\]\\]/g, '\\$&')}]`;
  return names.map((name) =>
    values ? `*${name}${name.startsWith('--') ? '=' : '+'}${about}:value:${action(values)}` : `*${name}${about}`,
  );
}

function callArguments({ flags }: Syntax, ...operandSpecs: string[]): string {
  return ['_arguments -s -S', ...[...flags.flatMap(flagSpecs), ...operandSpecs].map(shellWord)].join(' \\\n      ');
}

/** It works both when sourced and as a file `_ordstat` in `fpath`. */
export function zshScript(program: Syntax): string {
  const { subcommands } = program;
  const branch = (each: Syntax): string =>
    `${each.name}) ${callArguments(each, `*:operand:${action(each.operands)}`)} ;;`;
  return `#compdef ordstat
_ordstat() {
  local context state state_descr line
  local -A opt_args
  local -a subcommands=(${subcommands.map(({ name, description }) => shellWord(`${name}:${description}`)).join(' ')})
  ${callArguments(program, '1:command:{_describe command subcommands}', '*::operand:->operands')} && return
  [[ $state == operands ]] || return 1
  case $words[1] in
    ${subcommands.map(branch).join('\n    ')}
  esac
}
if [[ $funcstack[1] == _ordstat ]]; then _ordstat "$@"; else compdef _ordstat ordstat; fi
`;
}
