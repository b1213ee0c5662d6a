import { Content } from '../io/decompress.js';
import { toAsciiCompatible } from '../io/encoding.js';
import type { Input } from '../io/input.js';
import { linesOf } from '../io/lines.js';
import { MAX_STATE_LINE } from '../limits.js';
import { CommandError, type Place, quote } from '../messages.js';
import { CorruptStateError } from './checks.js';
import { STATE_FORMAT, STATE_VERSION } from './header.js';
import { loadHashFactory } from './write.js';

/** Receives the parsed lines of states. It throws `CorruptStateError` for an invalid one. */
export interface StateListener {
  header(value: unknown, version: number, place: Place): void;
  line(value: unknown, place: Place): void;
  /** Called at the end of a state, once its checksum is verified. */
  end(): void;
}

type JsonObject = Record<string, unknown> | null;

/** The heap bytes that a parsed line takes: per byte of its text, and per list, object or item in it. */
const HEAP_PER_BYTE = 6;
const HEAP_PER_ITEM = 160;

/** Refuses a long line that is past the limit, or that the heap could not hold once it is parsed. */
function lineGuard(heap: number, place: () => Place): (piece: Buffer, length: number) => void {
  let items = 0;
  return (piece, length) => {
    if (length === piece.length) items = 0;
    for (let i = 0; i < piece.length; i++) items += +(piece[i] === 0x2c || (piece[i] | 0x20) === 0x7b);
    if (length > MAX_STATE_LINE)
      throw new CommandError(`the line is longer than the limit of ${MAX_STATE_LINE >> 20} MB`, place());
    if (length * HEAP_PER_BYTE + items * HEAP_PER_ITEM > heap)
      throw new CommandError("the line is longer than the limit of Node's heap (see --max-old-space-size)", place());
  };
}

function parseLine(text: string): JsonObject {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function versionOf(value: JsonObject, place: Place): number {
  if (value?.format !== STATE_FORMAT)
    throw new CommandError('this is not a state that `ordstat stats --partial` wrote, or it is damaged', place);
  if (value.version === 1 || value.version === STATE_VERSION) return value.version;
  const version = quote(String(JSON.stringify(value.version)));
  throw new CommandError(`this state has the unknown version ${version}; a later ordstat may read it`, place);
}

const TRUNCATED = 'it is cut short; the command that wrote it may have failed';

/** Reads the states of an input, of which there may be several, one after another. */
export async function readStates(input: Input, listener: StateListener): Promise<void> {
  const newHash = await loadHashFactory();
  const heap = (await import('node:v8')).getHeapStatistics().heap_size_limit;
  const file = input.name;
  const content = new Content(input);
  let hash: ReturnType<typeof newHash> | undefined;
  let awaitsHeader = false;
  let line = 0;
  let states = 0;
  try {
    await content.decompress();
    content.checkIsOneFile();
    const { chunks } = await toAsciiCompatible(content.chunks, undefined, file);
    for await (const lines of linesOf(
      chunks,
      lineGuard(heap, () => ({ file, line: line + 1 })),
    )) {
      for (const each of lines) {
        // A state may have been through a program that adds a byte-order mark or carriage returns.
        const text = each.trim();
        const place = { file, line: ++line };
        if (text === '') continue;
        const value = parseLine(text);
        if (!hash) {
          // In version 1, the header is a part of the first line.
          awaitsHeader = versionOf(value, place) > 1;
          hash = newHash();
          if (!awaitsHeader) listener.header(value, 1, place);
        } else if (!value || value.format !== undefined) throw new CorruptStateError(TRUNCATED);
        else if (awaitsHeader) {
          awaitsHeader = false;
          listener.header(value, STATE_VERSION, place);
        } else if (value.sha256 === undefined) listener.line(value, place);
        else {
          if (value.sha256 !== hash.digest('hex')) throw new CorruptStateError('its checksum is wrong');
          hash = undefined;
          states++;
          listener.end();
        }
        hash?.update(text).update('\n');
      }
    }
    if (hash || states === 0) throw new CorruptStateError(TRUNCATED);
  } catch (error) {
    throw error instanceof CorruptStateError
      ? new CommandError(`the state is damaged: ${error.message}`, { file, line: line || undefined })
      : error;
  } finally {
    await content.close();
  }
}
