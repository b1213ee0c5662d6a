import type { Command } from 'commander';
import { standardOutput } from '../io/output.js';
import { bashScript } from './bash.js';
import { fishScript } from './fish.js';
import { syntaxOf } from './syntax.js';
import { zshScript } from './zsh.js';

export const SHELLS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** Prints the script that makes a shell complete the program's commands, flags and values. */
export function completionCommand(program: Command, shell: keyof typeof SHELLS): Promise<void> {
  return standardOutput().write(Buffer.from(SHELLS[shell](syntaxOf(program))));
}
