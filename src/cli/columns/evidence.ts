import { DATE_ORDERS, type DateOrder, needsOrder, plausibleOrders } from '../cells/calendar.js';
import { isPresent } from '../cells/missing.js';
import { type DecimalMark, isNumber, provenMark } from '../cells/numeral.js';
import { areAddresses, kindOfColumn } from '../detect/cell-kinds.js';
import type { CellOptions } from '../detect/options.js';
import { type Place, quote, warn } from '../messages.js';
import type { Table } from '../table/table.js';

/** What the rest of a table says about a cell that can be read in two ways. */
export interface TableContext {
  readonly delimiter: number;
  /** The decimal mark of the numeric columns, if all the unambiguous ones agree. */
  mark(): DecimalMark | undefined;
  /** The order of the date columns, if all the unambiguous ones agree. */
  order(): DateOrder | undefined;
}

/** Everything that is used to infer how one column is read. */
export interface Evidence {
  readonly name: string;
  readonly column: number;
  readonly place: Place;
  readonly options: CellOptions;
  /** The decimal mark, if a flag or the format fixes it. */
  readonly mark: DecimalMark | undefined;
  /** The first cells, from which the type is guessed. */
  readonly first: readonly string[];
  /** Whether the blanks around a cell are part of its text. */
  readonly padded: boolean;
  readonly tableContext: TableContext;
  /** The cells of a longer sample. `padded` keeps their surrounding whitespace. */
  cells(padded?: boolean): Iterable<string>;
}

export function firstProvenMark(cells: Iterable<string>): DecimalMark | undefined {
  for (const cell of cells) {
    const mark = provenMark(cell);
    if (mark) return mark;
  }
  return undefined;
}

/** Those of `orders` that fit a cell. A cell that fits none of them rules none out. */
export function narrowOrders(orders: readonly DateOrder[], text: string): readonly DateOrder[] {
  if (orders.length === 1 || !needsOrder(text)) return orders;
  const left = plausibleOrders(text).filter((order) => orders.includes(order));
  return left.length > 0 ? left : orders;
}

export function provenOrder(cells: Iterable<string>): DateOrder | undefined {
  let orders: readonly DateOrder[] = DATE_ORDERS;
  for (const cell of cells) {
    orders = narrowOrders(orders, cell);
    if (orders.length === 1) return orders[0];
  }
  return undefined;
}

/** The value that all the defined items share, or undefined if they differ or there are none. */
export function commonValue<T>(values: readonly (T | undefined)[]): T | undefined {
  const distinct = new Set(values.filter((value) => value !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

const surroundingsCache = new WeakMap<Table, TableContext>();

export function tableContextOf(table: Table): TableContext {
  const columns = (test: (cells: string[]) => boolean) => table.names.map((_, i) => table.firstCells(i)).filter(test);
  const isNumeric = (cells: string[]) => cells.every((cell) => !isPresent(cell) || isNumber(cell));
  const tableContext = surroundingsCache.get(table) ?? {
    delimiter: table.dialect.delimiter,
    mark: once(() =>
      commonValue(columns((cells) => isNumeric(cells) && !areAddresses(cells, {})).map(firstProvenMark)),
    ),
    order: once(() => commonValue(columns((cells) => kindOfColumn(cells) === 'date').map(provenOrder))),
  };
  surroundingsCache.set(table, tableContext);
  return tableContext;
}

export function evidenceOf(table: Table, column: number): Evidence {
  const { expected, place } = table;
  return {
    name: table.names[column],
    column,
    place,
    options: expected,
    mark: table.format.decimalMark ?? expected.decimal,
    first: table.firstCells(column),
    padded: table.isPlainLines,
    tableContext: tableContextOf(table),
    *cells(padded) {
      if (!padded && table.firstRows.isAll) return yield* table.firstCells(column);
      for (const batch of table.sampledBatches()) {
        for (let row = 0; row < batch.count; row++) {
          const at = 2 * (row * batch.width + column);
          const text = padded ? batch.textAt(batch.bounds[at], batch.bounds[at + 1], true) : batch.text(row, column);
          if (!expected.na?.includes(text)) yield text;
        }
      }
    },
  };
}

/** Warns if a column of IPv4 addresses could also be numbers with points as thousands separators. */
export function warnIfAmounts({ first, name, place }: Evidence): void {
  if (!first.filter(isPresent).every(isNumber)) return;
  warn(`column ${quote(name)} is read as IPv4 addresses; if it holds amounts, give --decimal comma`, place);
}
