import { foldName } from '../detect/columns.js';
import { openTables } from '../detect/open.js';
import type { ReadOptions } from '../detect/options.js';
import type { Table } from '../detect/table.js';
import { isUtf16 } from '../io/encoding.js';
import type { Input } from '../io/input.js';
import { CommandError } from '../messages.js';
import type { Batches } from '../scan/batches.js';
import { NO_DELIMITER } from '../scan/delimited.js';
import { JsonColumns } from '../scan/json.js';
import { type KeySpec, Restart, SortKey } from './key.js';
import type { Order } from './order.js';

export interface SourceOptions extends ReadOptions {
  readonly key?: readonly KeySpec[];
  readonly reverse?: boolean;
  readonly missing: 'first' | 'last';
}

/** One reading of all the inputs. `table` is the first, whose layout the others share. */
export interface Pass {
  readonly table: Table;
  readonly order: Order;
  readonly batches: Batches;
}

function sameDelimiter({ dialect: { delimiter, multiline } }: Table): ReadOptions {
  return delimiter === NO_DELIMITER && multiline ? {} : { delimiter };
}

/** Why the records of two files cannot stand under one header, if they cannot. */
function mismatch(a: Table, b: Table): string | undefined {
  if (a.json !== b.json || a.dialect.delimiter !== b.dialect.delimiter) return 'format';
  if (a.dialect.multiline !== b.dialect.multiline) return 'quoting';
  if (isUtf16(a.encoding) !== isUtf16(b.encoding)) return 'encoding';
  if ((a.dialect.newline === '\r') !== (b.dialect.newline === '\r')) return 'line ends';
  const same = a.names.length === b.names.length && a.names.every((name, i) => foldName(name) === foldName(b.names[i]));
  return same ? undefined : 'columns or separator';
}

/** The inputs of `sort`, as one series of records that can be read again. What the keys learn is kept. */
export class SortSource {
  private readonly keys: SortKey[] = [];
  private readonly json = new JsonColumns();

  constructor(
    private readonly inputs: readonly Input[],
    private readonly options: SourceOptions,
  ) {}

  /** Hands a new pass to `use`, unless all inputs are empty. */
  async read<T>(use: (pass: Pass) => Promise<T>): Promise<T | undefined> {
    const { options, keys } = this;
    const expected = { ...options, columns: options.key?.map((spec) => spec.column) ?? [], keepEmpty: true };
    const tables = openTables(this.inputs, expected, this.json, sameDelimiter);
    try {
      const { value: table } = await tables.next();
      if (!table) return undefined;
      this.addKeys(table);
      return await use({ table, order: { keys, missing: options.missing }, batches: this.batches(table, tables) });
    } finally {
      await tables.return();
    }
  }

  /** Whether there were keys to add. Without `-k`, JSON Lines can bring new ones at any record. */
  private addKeys(table: Table): boolean {
    const { keys } = this;
    const { key: specs, reverse = false } = this.options;
    const known = keys.length;
    for (let i = known; i < (specs ?? table.names).length; i++) {
      const spec = { type: specs?.[i].type, descending: (specs?.[i].descending ?? false) !== reverse };
      keys.push(new SortKey(table, specs ? table.column(specs[i].column) : i, spec));
    }
    return keys.length > known;
  }

  private async *batches(first: Table, others: AsyncIterable<Table>): Batches {
    yield* this.batchesOf(first);
    for await (const table of others) {
      const difference = mismatch(first, table);
      if (difference)
        throw new CommandError(`cannot be sorted with ${first.file}: they differ in ${difference}`, table.place);
      yield* this.batchesOf(table);
    }
    first.checkAwaited();
    for (const key of this.keys) key.checkSettled();
  }

  private async *batchesOf(table: Table): Batches {
    for await (const batch of table.batches()) {
      if (this.addKeys(table)) throw new Restart();
      yield batch;
    }
  }
}
