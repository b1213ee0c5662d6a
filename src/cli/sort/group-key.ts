import { invertIndices } from '../../engine/indices.js';
import { evidenceOf } from '../detect/evidence.js';
import type { Table } from '../detect/table.js';
import { Grouping, groupSpecsOf, type KnownOrders } from '../group/grouping.js';
import { Groups } from '../group/groups.js';
import { groupsInOrder } from '../group/label-order.js';
import type { Batch } from '../scan/batch.js';
import type { LeadingKey } from './order.js';

/** The groups of `-g`, as a key that goes before all others. Their order is known only once all have been seen. */
export class GroupKey implements LeadingKey {
  private readonly groups: Groups;
  private readonly grouping: Grouping;

  constructor(
    private readonly table: Table,
    columns: readonly string[],
    knownOrders: KnownOrders,
  ) {
    const specs = groupSpecsOf(columns, table);
    this.groups = new Groups(specs.length);
    this.grouping = new Grouping(table, specs, this.groups, knownOrders);
  }

  /** Numbers the groups as they turn up. */
  numbersOf(batch: Batch): Int32Array {
    return this.grouping.assign(batch);
  }

  /** The key that numbers the groups in the order of `stats`. */
  async inOrder(): Promise<LeadingKey> {
    const { table, grouping } = this;
    const settings = grouping
      .conclude()
      .map(({ period }, level) => ({ ...evidenceOf(table, grouping.columns[level]), file: table.file, period }));
    const order = await groupsInOrder(this.groups, settings);
    const ranks = new Uint32Array(order.length);
    invertIndices(ranks, order, 0, order.length);
    return { numbersOf: (batch) => this.numbersOf(batch).map((group) => ranks[group]) };
  }
}
