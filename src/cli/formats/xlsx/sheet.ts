import type { DecimalMark } from '../../cells/numeral.js';
import { MAX_COLUMNS } from '../../limits.js';
import { quote } from '../../messages.js';
import { type NumberKind, numberText } from './numbers.js';
import { RichText, type SharedStrings, storedTextCell } from './strings.js';
import type { Attributes, XmlHandler } from './xml.js';

/** Some writers go past the 1,048,576 rows of a spreadsheet. */
const MAX_ROWS = 1 << 24;

/** The workbook-wide data and settings that are needed to read a sheet. */
export interface SheetContext {
  readonly strings: SharedStrings;
  readonly styles: readonly NumberKind[];
  readonly isFrom1904: boolean;
  readonly mark: DecimalMark;
}

/** A non-empty row. Each cell is CSV text, or the index of a shared string. */
export interface SheetRow {
  readonly number: number;
  readonly columns: number[];
  readonly cells: (string | number)[];
}

/** The 1-based column number of a reference such as `AB12`. */
function columnNumber(reference: string): number {
  let number = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) number = 26 * number + (reference.charCodeAt(i) & 31);
  return number;
}

/** Gathers the rows of a sheet. */
export class SheetReader implements XmlHandler {
  /** The completed rows. The caller removes them as it goes. */
  readonly rows: SheetRow[] = [];
  /** The number of columns that the sheet declares. Some writers get it wrong. */
  declaredWidth = 0;
  /** The first row with a formula whose value was never stored. */
  uncalculated: number | undefined;
  private row: SheetRow = { number: 0, columns: [], cells: [] };
  private column = 0;
  private cell: Attributes | undefined;
  private stored = '';
  private isValue = false;
  private hasFormula = false;
  private inData = false;
  private readonly inline = new RichText();

  constructor(private readonly context: SheetContext) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.cell) {
      if (name === 'v') this.isValue = true;
      else if (name === 'f') this.hasFormula = true;
      else this.inline.open(name);
    } else if (name === 'c' && this.inData) {
      this.cell = attributes();
      this.column = columnNumber(this.cell.r ?? '') || this.column + 1;
      this.stored = '';
      this.hasFormula = false;
    } else if (name === 'row' && this.inData) {
      this.row = { number: Number(attributes().r ?? this.row.number + 1), columns: [], cells: [] };
      this.column = 0;
      if (!(this.row.number <= MAX_ROWS)) throw new Error(`it has a row past the limit of ${MAX_ROWS}`);
    } else if (name === 'sheetData') this.inData = true;
    else if (name === 'dimension') this.declaredWidth = columnNumber(attributes().ref?.split(':')[1] ?? '');
  }

  text(text: string): void {
    if (this.isValue) this.stored += text;
    else this.inline.text(text);
  }

  close(name: string): void {
    if (name === 'v') this.isValue = false;
    else if (name === 'c' && this.cell) {
      this.add(this.valueOf(this.cell));
      this.cell = undefined;
    } else if (this.cell) this.inline.close(name);
    else if (name === 'row' && this.inData && this.row.cells.length > 0) this.rows.push(this.row);
    else if (name === 'sheetData') this.inData = false;
  }

  private add(value: string | number): void {
    const { column, row } = this;
    if (value === '') return;
    if (column > MAX_COLUMNS) throw new Error(`it has more columns than the limit of ${MAX_COLUMNS}`);
    // Cells are nearly always in order.
    let at = row.columns.length;
    while (at > 0 && row.columns[at - 1] >= column) at--;
    if (row.columns[at] === column) throw new Error(`row ${row.number} has two cells in one column`);
    if (at === row.columns.length) [row.columns[at], row.cells[at]] = [column, value];
    else {
      row.columns.splice(at, 0, column);
      row.cells.splice(at, 0, value);
    }
  }

  private valueOf({ t: type = 'n', s: style }: Attributes): string | number {
    const { stored, context } = this;
    const inline = this.inline.take();
    if (type === 'inlineStr' || type === 'str' || (inline !== '' && stored === ''))
      return storedTextCell(inline || stored);
    const text = stored.trim();
    if (text === '' && this.hasFormula) this.uncalculated ??= this.row.number;
    if (text === '') return '';
    if (type === 's') {
      const index = Number(text);
      if (Number.isInteger(index) && index >= 0 && index < context.strings.count)
        return context.strings.isEmpty(index) ? '' : index;
      throw new Error(`row ${this.row.number} refers to a shared string that is not there`);
    }
    if (type === 'b') return text === '0' || text === 'false' ? 'FALSE' : 'TRUE';
    if (type !== 'n') return storedTextCell(text);
    const number = numberText(text, context.styles[Number(style ?? 0)] ?? 'number', context.isFrom1904);
    if (number === undefined) throw new Error(`row ${this.row.number} stores ${quote(text)} as a number`);
    return context.mark === ',' && number.includes('.') && !number.includes(':')
      ? `"${number.replace('.', ',')}"`
      : number;
  }
}
