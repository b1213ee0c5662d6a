import { grown } from '../../../grow.js';
import { textCell } from '../../io/csv.js';
import type { Archive } from '../../io/zip.js';
import { MAX_SHARED_STRINGS_BYTES } from '../../limits.js';
import { CsvBuilder } from '../csv-builder.js';
import { readXml, type XmlHandler } from './xml.js';

/** A cell of CSV for stored text, in which `_x000D_` stands for a character that XML cannot hold. */
export function storedTextCell(text: string): string {
  return textCell(
    text.includes('_x')
      ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
      : text,
  );
}

/** Concatenates the runs of a rich-text string, without its phonetic guides (`rPh`). */
export class RichText implements XmlHandler {
  private value = '';
  private isText = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 't') this.isText = !this.isPhonetic;
    else if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string): void {
    if (name === 't') this.isText = false;
    else if (name === 'rPh') this.isPhonetic = false;
  }

  text(text: string): void {
    if (this.isText) this.value += text;
  }

  take(): string {
    const { value } = this;
    this.value = '';
    return value;
  }
}

/** The strings that cells refer to by index, stored as CSV cells outside the heap. */
export class SharedStrings {
  count = 0;
  private readonly cells = new CsvBuilder();
  private ends = new Int32Array(1);

  static async read(archive: Archive, part: string | undefined): Promise<SharedStrings> {
    const strings = new SharedStrings();
    const text = new RichText();
    const close = (name: string) => (name === 'si' ? strings.add(storedTextCell(text.take())) : text.close(name));
    const handler = { open: (name: string) => text.open(name), text: (piece: string) => text.text(piece), close };
    if (part !== undefined) await readXml(archive, part, handler, MAX_SHARED_STRINGS_BYTES);
    return strings;
  }

  isEmpty(index: number): boolean {
    return this.ends[index] === this.ends[index + 1];
  }

  write(index: number, out: CsvBuilder): void {
    out.addBytes(this.cells.bytes, this.ends[index], this.ends[index + 1]);
  }

  private add(cell: string): void {
    this.cells.addText(cell);
    this.ends = grown(this.ends, ++this.count + 1);
    this.ends[this.count] = this.cells.length;
  }
}
