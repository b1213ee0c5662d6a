import { scannable } from '../io/encoding.js';
import type { Input } from '../io/input.js';
import { linesOf } from '../io/lines.js';
import { unpack } from '../io/unpack.js';
import { CommandError, type Place, quote } from '../messages.js';
import { STATE_FORMAT, STATE_VERSION } from './header.js';
import { Damage } from './shape.js';
import { checksums } from './write.js';

/** Takes the lines of states. It throws `Damage` for one that is not as it must be. */
export interface StateListener {
  header(value: unknown, place: Place): void;
  line(value: unknown, place: Place): void;
}

function parseLine(text: string): Record<string, unknown> | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function checkFormat(value: Record<string, unknown> | null, place: Place): void {
  if (value?.format !== STATE_FORMAT)
    throw new CommandError('this is not a state that `ordstat stats --partial` wrote, or it is damaged', place);
  if (value.version !== STATE_VERSION)
    throw new CommandError(
      `this state has the unknown version ${quote(String(JSON.stringify(value.version)))}; a later ordstat may read it`,
      place,
    );
}

/** Reads the states of an input, of which there may be several, one after another. */
export async function readStates(input: Input, listener: StateListener): Promise<void> {
  const newHash = await checksums();
  const file = input.name;
  const raw = input.chunks();
  let hash: ReturnType<typeof newHash> | undefined;
  let line = 0;
  let states = 0;
  try {
    const { chunks } = await scannable(await unpack(raw, file), undefined, file);
    for await (const lines of linesOf(chunks)) {
      for (const each of lines) {
        // A state may have been through a program that adds a byte-order mark or carriage returns.
        const text = each.trim();
        const place = { file, line: ++line };
        if (text === '') continue;
        const value = parseLine(text);
        if (!hash) {
          checkFormat(value, place);
          hash = newHash();
          listener.header(value, place);
        } else if (value?.sha256 !== undefined) {
          if (value.sha256 !== hash.digest('hex')) throw new Damage('its checksum is wrong');
          hash = undefined;
          states++;
        } else if (!value || value.format !== undefined) throw new Damage('it is cut short');
        else listener.line(value, place);
        hash?.update(`${text}\n`);
      }
    }
    if (hash || states === 0) throw new Damage('it is cut short');
  } catch (error) {
    throw error instanceof Damage
      ? new CommandError(`the state is damaged: ${error.message}`, { file, line: line || undefined })
      : error;
  } finally {
    await raw.return();
  }
}
