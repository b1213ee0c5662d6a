import type { Command, Option } from 'commander';
import { statisticNames } from '../../aggregate/statistics/names.js';

/** What can be completed at one place of a command line. With no `words` and no `files`, nothing is offered. */
export interface Suggestions {
  readonly words: readonly string[];
  /** Whether several words may be given, separated by commas. */
  readonly isList?: boolean;
  readonly files?: boolean;
}

export interface Flag {
  /** Its short form, if it has one, and its long form, with their dashes. */
  readonly names: readonly string[];
  readonly description: string;
  /** Undefined for a flag that takes no value. */
  readonly values: Suggestions | undefined;
}

/** A command's syntax, as the scripts of all shells need it. */
export interface Syntax {
  readonly name: string;
  readonly description: string;
  readonly flags: readonly Flag[];
  readonly operands: Suggestions;
  readonly subcommands: readonly Syntax[];
}

/** For the flags that check their own values, and so list no choices. */
function suggestionsFor({ long }: Option): Suggestions | undefined {
  if (long === '--stats') return { words: statisticNames(), isList: true };
  if (long === '--delimiter') return { words: ['tab', 'spaces', 'none'] };
  if (long === '--decimal') return { words: ['point', 'comma'] };
  return undefined;
}

function flagOf(option: Option): Flag {
  const values = suggestionsFor(option) ?? { words: option.argChoices ?? [], files: option.flags.endsWith('<FILE>') };
  return {
    names: [option.short, option.long].filter((name) => name !== undefined),
    description: option.description,
    values: option.required ? values : undefined,
  };
}

/** Reads the syntax from the definitions that parse the command line, so that the two cannot differ. */
export function syntaxOf(command: Command): Syntax {
  const help = command.createHelp();
  const subcommands = help.visibleCommands(command).map(syntaxOf);
  const names = subcommands.map(({ name }) => name);
  const choices = command.registeredArguments[0]?.argChoices;
  return {
    name: command.name(),
    description: command.description(),
    flags: help.visibleOptions(command).map(flagOf),
    operands: names.length > 0 ? { words: names } : { words: choices ?? [], files: !choices },
    subcommands: subcommands.map((each) => (each.name === 'help' ? { ...each, operands: { words: names } } : each)),
  };
}
