import { DATE_ORDERS, type DateOrder, type Instant, parseDate, plausibleOrders, startOfDay } from '../cells/date.js';
import { CommandError, type Place, quote } from '../messages.js';
import { kindOfColumn } from './kinds.js';
import type { Table } from './table.js';

const DASH = 0x2d;

/** Whether a cell starts like 01/02/03, and so depends on the date order. */
function needsOrder(text: string): boolean {
  return /^\d\d?[-/.]\d/.test(text);
}

/** Those of `orders` that a cell leaves open. A cell that fits none of them says nothing. */
function narrow(orders: readonly DateOrder[], text: string): readonly DateOrder[] {
  if (orders.length === 1 || !needsOrder(text)) return orders;
  const left = plausibleOrders(text).filter((order) => orders.includes(order));
  return left.length > 0 ? left : orders;
}

function ordersOf(cells: readonly string[]): readonly DateOrder[] {
  return cells.reduce(narrow, DATE_ORDERS);
}

/** The seconds of a cell that is exactly YYYY-MM-DD, and otherwise NaN. */
export function isoDay(bytes: Buffer, start: number, end: number): number {
  if (end - start !== 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return NaN;
  let digits = 0;
  for (let i = 0; i < 10; i++) {
    const digit = bytes[start + i] - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (i !== 4 && i !== 7) return NaN;
  }
  return startOfDay(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
}

/** Reads the dates of one column, and works out their order from the days above 12. */
export class DateReader {
  /** The order in use. If it changes, the dates that were read before have to be read again. */
  order: DateOrder;
  private open: readonly DateOrder[];
  private doubt: { text: string; place: Place } | undefined;
  private readonly backed: boolean;

  constructor(
    private readonly table: Table,
    private readonly column: number,
  ) {
    const given = table.expected.dateOrder;
    const cells = table.firstCells(column);
    this.open = given ? [given] : ordersOf(cells);
    const shared = this.open.length > 1 && cells.some(needsOrder) ? this.sharedOrder() : undefined;
    this.order = shared ?? this.open[0];
    this.backed = shared !== undefined;
  }

  read(text: string, place: Place): Instant | undefined {
    this.open = narrow(this.open, text);
    if (!this.open.includes(this.order)) this.order = this.open[0];
    const instant = parseDate(text, this.order);
    if (this.open.length > 1 && !this.doubt && needsOrder(text)) {
      if (this.open.some((order) => parseDate(text, order)?.seconds !== instant?.seconds)) this.doubt = { text, place };
    }
    return instant;
  }

  /** Refuses a column that can still be read in two ways, once all of it has been seen. */
  checkSettled(): void {
    if (this.open.length === 1 || this.backed || !this.doubt) return;
    const cell = `${quote(this.doubt.text)} in column ${quote(this.table.names[this.column])}`;
    throw new CommandError(
      `${cell} can be read as different dates; give --date-order ${this.open.join(' or ')}`,
      this.doubt.place,
    );
  }

  /** The order of the table's other date columns, if those that prove one agree. */
  private sharedOrder(): DateOrder | undefined {
    const columns = this.table.names.map((_, column) => this.table.firstCells(column));
    const proven = columns.filter((cells) => kindOfColumn(cells) === 'date').map(ordersOf);
    const [order, other] = new Set(proven.filter((orders) => orders.length === 1).flat());
    return other === undefined && this.open.includes(order) ? order : undefined;
  }
}
