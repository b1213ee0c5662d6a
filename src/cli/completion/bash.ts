import type { Suggestions, Syntax } from './syntax.js';

function assign({ words, isList, files }: Suggestions): string {
  return `words='${words.join(' ')}' list=${isList ? 1 : 0} files=${files ? 1 : 0}`;
}

/** The branches of a `case` on "command previous-word current-word". */
function branches(name: string, { flags, operands }: Syntax): string[] {
  const pattern = (previous: string): string => `'${name} ${previous} '*`;
  return [
    ...flags.flatMap(({ names, values }) => (values ? `${names.map(pattern).join('|')}) ${assign(values)} ;;` : [])),
    `'${name} '*' -'*) ${assign({ words: flags.flatMap(({ names }) => names) })} ;;`,
    `'${name} '*) ${assign(operands)} ;;`,
  ];
}

export function bashScript(program: Syntax): string {
  const cases = [...program.subcommands.flatMap((each) => branches(each.name, each)), ...branches('', program)];
  return `_ordstat() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  local command= words= list=0 files=0 prefix=
  ((COMP_CWORD > 1)) && command=\${COMP_WORDS[1]}
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  case "$command $previous $current" in
    ${cases.join('\n    ')}
  esac
  if ((list)) && [[ $current == *,* ]]; then prefix=\${current%,*},; fi
  COMPREPLY=($(compgen -P "$prefix" -W "$words" -- "\${current#"$prefix"}"))
  ((files)) || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _ordstat ordstat
`;
}
