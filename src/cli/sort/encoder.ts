import { canReadAll } from '../cells/parse.js';
import { canReadGroups, GroupFinder, type GroupPlan } from '../group/group-finder.js';
import type { LabelledGroups } from '../group/groups.js';
import type { Batch } from '../scan/batch.js';
import { type EntryBuffer, GROUP_BYTES, HEADER_BYTES } from './entries.js';
import { firstInvalidRow, type KeyPlan, type KeyWriter, keyWriterFor } from './key-writers.js';
import { appendSpelling } from './spellings.js';
import type { TopBounds } from './top.js';

/** Up to this length, a loop over words beats a call that copies. */
const MAX_SHORT_RECORD = 256;

/** How records become entries. It is plain data. */
export interface SortPlan {
  readonly groups: readonly GroupPlan[];
  readonly keys: readonly KeyPlan[];
  readonly missing: 'first' | 'last';
  /** What goes before each record that has no line end of its own. */
  readonly separator?: Uint8Array;
  /** Whether the records themselves are left out. */
  readonly keysOnly?: boolean;
  /** The columns whose original text is appended to each entry, if any. See spellings.ts. */
  readonly spelled?: readonly number[];
}

export function canReadKeys(batch: Batch, { groups, keys }: SortPlan): boolean {
  const canRead = (key: KeyPlan) =>
    key.cells ? canReadAll(batch, key.cells, key.hasValues) : firstInvalidRow(batch, key) < 0;
  return canReadGroups(batch, groups) && keys.every(canRead);
}

/** Makes entries of records, on any thread. The keys' types do not change while it is in use. */
export class Encoder {
  private writers: KeyWriter[] | undefined;
  private readonly finder: GroupFinder | undefined;

  constructor(groups?: LabelledGroups) {
    this.finder = groups && new GroupFinder(groups);
  }

  /** Encodes a batch's records into `out`, except those that `bounds` excludes. The plan must be able to read them. */
  add(batch: Batch, plan: SortPlan, out: EntryBuffer, bounds?: TopBounds): void {
    const { count, starts, ends } = batch;
    const { separator, keysOnly, spelled } = plan;
    const groups = this.finder?.find(batch, plan.groups);
    this.writers ??= plan.keys.map((key) => keyWriterFor(key, plan.missing));
    const { writers } = this;
    for (const [i, writer] of writers.entries()) writer.use(batch, plan.keys[i]);
    for (let row = 0; row < count; row++) {
      const at = out.length;
      out.reserve(HEADER_BYTES + GROUP_BYTES);
      if (groups) out.words.setInt32(at + HEADER_BYTES, groups[row]);
      out.length += groups ? HEADER_BYTES + GROUP_BYTES : HEADER_BYTES;
      for (let i = 0; i < writers.length; i++) writers[i].write(row, out);
      out.words.setInt32(at + 4, out.length - at - HEADER_BYTES, true);
      if (bounds?.excludes(out.words, at)) {
        out.length = at;
        continue;
      }
      if (separator) appendShort(separator, out);
      if (!keysOnly) appendRecord(batch, starts[row], ends[row], out);
      if (spelled) appendSpelling(batch, row, spelled, out);
      out.words.setInt32(at, out.length - at, true);
    }
  }
}

function appendShort(bytes: Uint8Array, out: EntryBuffer): void {
  out.reserve(bytes.length);
  for (let i = 0; i < bytes.length; i++) out.bytes[out.length++] = bytes[i];
}

function appendRecord({ bytes, words: source }: Batch, start: number, end: number, out: EntryBuffer): void {
  const size = end - start;
  out.reserve(size);
  const { words, length: at } = out;
  if (size > MAX_SHORT_RECORD) bytes.copy(out.bytes, at, start, end);
  else {
    for (let i = 0; i < size; i += 16) {
      words.setInt32(at + i, source.getInt32(start + i, true), true);
      words.setInt32(at + i + 4, source.getInt32(start + i + 4, true), true);
      words.setInt32(at + i + 8, source.getInt32(start + i + 8, true), true);
      words.setInt32(at + i + 12, source.getInt32(start + i + 12, true), true);
    }
  }
  out.length = at + size;
}
