import { foldName } from '../../column-names.js';
import type { Expectations } from '../../detect/options.js';
import { CHUNK_BYTES, type Chunks } from '../../io/input.js';
import type { Archive } from '../../io/zip.js';
import { MAX_RECORD_BYTES } from '../../limits.js';
import { CommandError, quote, systemError, warn } from '../../messages.js';
import { COMMA, LF } from '../../scan/plan.js';
import { CsvBuilder } from '../csv-builder.js';
import { readStyles } from './numbers.js';
import { type SheetContext, SheetReader, type SheetRow } from './sheet.js';
import { SharedStrings } from './strings.js';
import { readWorkbook, type Sheet } from './workbook.js';
import { parseXml } from './xml.js';

/**
 * Rows are padded to the widest of the first `FIRST_ROWS`, or to the sheet's declared width if that is at most
 * `MAX_EXTRA_COLUMNS` more.
 */
const FIRST_ROWS = 2000;
const MAX_EXTRA_COLUMNS = 64;

const ACTION = 'read the workbook';

async function hasData(archive: Archive, { part }: Sheet, context: SheetContext): Promise<boolean> {
  const reader = new SheetReader(context);
  if (part !== undefined) for await (const _ of parseXml(archive, part, reader)) if (reader.rows.length > 0) break;
  return reader.rows.length > 0 || reader.uncalculated !== undefined;
}

function listed(sheets: readonly Sheet[]): string {
  return (
    sheets
      .slice(0, 12)
      .map(({ name }) => quote(name))
      .join(', ') + (sheets.length > 12 ? ', ...' : '')
  );
}

function namedSheet(sheets: readonly Sheet[], wanted: string, file: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => foldName(name) === foldName(wanted)) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);
  if (sheet) return sheet;
  throw new CommandError(`unknown sheet ${quote(wanted)}; the sheets are ${listed(sheets)}`, { file });
}

/** The first visible sheet with data. */
async function defaultSheet(
  archive: Archive,
  sheets: readonly Sheet[],
  context: SheetContext,
  file: string,
): Promise<Sheet> {
  if (sheets.length === 1 && sheets[0].isVisible) return sheets[0];
  const filled: Sheet[] = [];
  for (const sheet of sheets) if (await hasData(archive, sheet, context)) filled.push(sheet);
  const sheet = filled.find(({ isVisible }) => isVisible);
  const others = listed(filled.filter((each) => each !== sheet));
  if (!sheet && others) throw new CommandError(`only hidden sheets have data: ${others}; give --sheet`, { file });
  if (sheet && others)
    warn(`sheet ${quote(sheet.name)} is read, but there is data in ${others} too; --sheet picks one`, { file });
  return sheet ?? sheets[0];
}

function addRow({ columns, cells }: SheetRow, width: number, { strings }: SheetContext, out: CsvBuilder): void {
  const start = out.length;
  let column = 1;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    out.addByte(COMMA, columns[i] - column);
    column = columns[i];
    if (typeof cell === 'number') strings.write(cell, out);
    else out.addText(cell);
    if (out.length - start > MAX_RECORD_BYTES)
      throw new Error(`a row is longer than the limit of ${MAX_RECORD_BYTES >> 20} MB`);
  }
  out.addByte(COMMA, Math.max(0, width - column));
  out.addByte(LF);
}

/** A sheet as CSV. Empty rows become blank lines, so that line numbers match row numbers. */
async function* sheetText(archive: Archive, { part }: Sheet, context: SheetContext, file: string): Chunks {
  const reader = new SheetReader(context);
  const out = new CsvBuilder();
  let [width, written] = [0, 0];
  function* flush(isWhole: boolean): Generator<Buffer> {
    if (width === 0) {
      width = reader.rows.reduce((widest, { columns }) => Math.max(widest, columns[columns.length - 1]), 0);
      if (!isWhole && reader.declaredWidth <= width + MAX_EXTRA_COLUMNS) width = Math.max(width, reader.declaredWidth);
    }
    for (const row of reader.rows.splice(0)) {
      out.addByte(LF, Math.max(0, row.number - written - 1));
      written = Math.max(written + 1, row.number);
      addRow(row, width, context, out);
      if (out.length >= CHUNK_BYTES) yield out.take();
    }
  }
  try {
    let slices = 0;
    for await (const _ of part === undefined ? [] : parseXml(archive, part, reader))
      if (width > 0 || reader.rows.length >= FIRST_ROWS || ++slices > FIRST_ROWS / 4) yield* flush(false);
    yield* flush(true);
    if (out.length > 0) yield out.take();
  } catch (error) {
    throw systemError(error, ACTION, file);
  }
  const line = reader.uncalculated;
  if (line)
    warn('a formula has no stored value, and counts as empty; open the workbook in a spreadsheet and save it', {
      file,
      line,
    });
}

/** The sheet that the flags ask for, and its text. */
export async function openSheet(
  archive: Archive,
  { sheet: wanted, decimal: mark = '.' }: Expectations,
  file: string,
): Promise<{ name: string; chunks: Chunks }> {
  try {
    const { sheets, isFrom1904, strings, styles } = await readWorkbook(archive);
    const named = wanted === undefined ? undefined : namedSheet(sheets, wanted, file);
    const context = {
      styles: await readStyles(archive, styles),
      strings: await SharedStrings.read(archive, strings),
      isFrom1904,
      mark,
    };
    const sheet = named ?? (await defaultSheet(archive, sheets, context, file));
    return { name: sheet.name, chunks: sheetText(archive, sheet, context, file) };
  } catch (error) {
    throw systemError(error, ACTION, file);
  }
}
