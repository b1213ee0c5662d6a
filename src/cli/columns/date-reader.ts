import { DATE_ORDERS, type DateOrder, needsOrder, parseDate } from '../cells/calendar.js';
import type { Cells } from '../cells/cells.js';
import { DATE } from '../cells/date.js';
import { storeCell } from '../cells/parse.js';
import { CommandError, type Place } from '../messages.js';
import { ColumnReader, Restart } from './column-reader.js';
import { type Evidence, narrowOrders } from './evidence.js';

/** Reads the dates of one column, and works out their order from the days above 12. */
export class DateReader extends ColumnReader {
  /** The order in use. It is put in the plan only once every other order has been ruled out. */
  order: DateOrder;
  possibleOrders: readonly DateOrder[];
  /** Whether a cell depends on the order. */
  usesOrder: boolean;
  private ambiguousCell: { text: string; place: Place } | undefined;
  /** Whether the table's other dates have the order in use. */
  private readonly matchesOtherColumns: boolean;

  /** `known` are the orders that an earlier pass over the column did not rule out. */
  constructor(evidence: Evidence, known: readonly DateOrder[] = DATE_ORDERS) {
    super(evidence, DATE);
    const { options, first, tableContext } = evidence;
    this.possibleOrders = options.dateOrder ? [options.dateOrder] : first.reduce(narrowOrders, known);
    this.usesOrder = first.some(needsOrder);
    const shared = this.possibleOrders.length > 1 && this.usesOrder ? tableContext.order() : undefined;
    this.matchesOtherColumns = shared !== undefined && this.possibleOrders.includes(shared);
    this.order = shared && this.matchesOtherColumns ? shared : this.possibleOrders[0];
    this.chooseOrder();
  }

  override checkUnambiguous(): void {
    if (this.possibleOrders.length === 1 || this.matchesOtherColumns || !this.ambiguousCell) return;
    const cause = `can be read as different dates; give --date-order ${this.possibleOrders.join(' or ')}`;
    throw new CommandError(`${this.describe(this.ambiguousCell.text)} ${cause}`, this.ambiguousCell.place);
  }

  protected override learn(text: string, place: Place): void {
    const { order } = this;
    this.usesOrder ||= needsOrder(text);
    this.possibleOrders = narrowOrders(this.possibleOrders, text);
    if (!this.possibleOrders.includes(order)) this.order = this.possibleOrders[0];
    this.chooseOrder();
    if (this.order !== order)
      throw new Restart(`${this.describe(text)} changes the order of the dates above it; give --date-order`, place);
    if (this.possibleOrders.length === 1 || this.ambiguousCell || !needsOrder(text)) return;
    const seconds = parseDate(text, order)?.seconds;
    if (this.possibleOrders.some((other) => parseDate(text, other)?.seconds !== seconds))
      this.ambiguousCell = { text, place };
  }

  protected override readCell(text: string, cells: Cells, row: number): boolean {
    return storeCell(text, DATE, { ...this.plan, order: this.order }, cells, row);
  }

  private chooseOrder(): void {
    if (this.possibleOrders.length === 1 && !this.plan.order) this.plan = { ...this.plan, order: this.order };
  }
}
