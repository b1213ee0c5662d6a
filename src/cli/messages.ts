import { getSystemErrorMap } from 'node:util';
import { clearProgress } from './progress.js';

/** Where in the input something was found. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

function located(text: string, place?: Place): string {
  return place ? `${place.file}${place.line === undefined ? '' : `:${place.line}`}: ${text}` : text;
}

/** An error in the arguments, the input or the environment, which ends the command with status 2. */
export class CommandError extends Error {
  constructor(cause: string, place?: Place) {
    super(located(cause, place));
  }
}

export function noData(file: string): CommandError {
  return new CommandError('no data: the input is empty', { file });
}

/** Turns a failed system call into a `CommandError`. EPIPE is returned unchanged, as a closed pipe is no failure. */
export function systemError(error: unknown, action: string, file: string): unknown {
  if (error instanceof CommandError || isClosedPipe(error)) return error;
  const { errno, syscall, message } = error as NodeJS.ErrnoException;
  const cause = (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || message;
  return new CommandError(`cannot ${action}: ${cause}`, { file });
}

export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Characters that a terminal interprets: control characters, line separators and bidirectional controls. */
export const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

/** A user's text for a message: in quotes, and cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Writes one line to standard error. */
export function report(text: string, place?: Place): void {
  clearProgress();
  process.stderr.write(`ordstat: ${escapeControls(located(text, place))}\n`);
}

const warned = new Set<string>();

/** Reports a warning, only once even if the input is read again. */
export function warn(text: string, place?: Place): void {
  const line = located(`warning: ${text}`, place);
  if (!warned.has(line)) report(line);
  warned.add(line);
}
