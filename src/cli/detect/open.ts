import { checkWestern, decoderFor, hidesAscii, scannable } from '../io/encoding.js';
import type { Chunks, Input } from '../io/input.js';
import { unpack } from '../io/unpack.js';
import { MAX_RECORD_BYTES } from '../limits.js';
import { CommandError } from '../messages.js';
import { CR, LF } from '../scan/batch.js';
import { recordTooLong } from '../scan/batches.js';
import type { JsonColumns } from '../scan/json.js';
import { detectLayout } from './layout.js';
import type { Expectations, ReadOptions } from './options.js';
import { takeSample } from './sample.js';
import { Table } from './table.js';

async function openTable(raw: Chunks, file: string, expected: Expectations, json: JsonColumns): Promise<Table> {
  const { encoding, chunks } = await scannable(await unpack(raw, file), expected.encoding, file);
  const sample = await takeSample(chunks, file);
  const { head, whole } = sample;
  const lastLineEnd = Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR));
  if (head.length > MAX_RECORD_BYTES && lastLineEnd < 0) throw recordTooLong(file, 1);
  // The sample may end inside a character.
  if (!expected.encoding) checkWestern(whole ? head : head.subarray(0, lastLineEnd + 1), file);
  const layout = detectLayout(sample, decoderFor(encoding), expected, json);
  if (hidesAscii(encoding) && (layout.json || layout.dialect.delimiter >= 0x40)) {
    throw new CommandError(`this layout cannot be read safely in ${encoding}; convert the file to UTF-8`, { file });
  }
  return new Table(sample, chunks, layout, encoding, expected);
}

/**
 * Opens inputs one after another, and passes over empty ones. Whether the first has a header goes for all of them,
 * and `inherit` can hand on more. Files of JSON Lines share the columns in `json`.
 */
export async function* openTables(
  inputs: readonly Input[],
  expected: Expectations,
  json: JsonColumns,
  inherit?: (first: Table) => ReadOptions,
): AsyncGenerator<Table, void, undefined> {
  let first: Table | undefined;
  for (const input of inputs) {
    const inherited = first && !first.json ? { header: first.hasHeader, ...inherit?.(first) } : {};
    const raw = input.chunks();
    try {
      const table = await openTable(raw, input.name, { ...expected, ...inherited }, json);
      if (table.isEmpty) continue;
      first ??= table;
      yield table;
    } finally {
      await raw.return();
    }
  }
}
