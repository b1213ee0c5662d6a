import { CommandError, type Place } from '../messages.js';

/** The later of two inputs that are being combined: a file read after others, or a partial state. */
export interface JoinedInput {
  readonly kind: 'file' | 'state';
  readonly place: Place;
}

/** The error for an input that would be read differently if all were one table. `remedy` names the flag to give. */
export function conflict({ kind, place }: JoinedInput, cause: string, remedy: string): CommandError {
  return new CommandError(
    kind === 'state'
      ? `this state cannot be merged: ${cause}; give ${remedy} for every shard`
      : `this file cannot be read with those before it: ${cause}; give ${remedy}`,
    place,
  );
}
