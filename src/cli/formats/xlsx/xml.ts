import type { Archive } from '../../io/zip.js';
import { loadLibrary } from '../../libraries.js';
import { MAX_WORKBOOK_PART_BYTES } from '../../limits.js';
import { quote } from '../../messages.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** SAX-style callbacks. Element names have no namespace prefix, and attribute values are still escaped. */
export interface XmlHandler {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** The part of saxen that is used. It comes without types. */
interface Parser {
  on(event: 'openTag', listener: (name: string, attributes: () => Attributes) => void): void;
  on(event: 'closeTag' | 'text' | 'cdata' | 'attention', listener: (text: string) => void): void;
  on(event: 'error', listener: (error: Error) => void): void;
  write(xml: string): void;
  end(): void;
}

/** XML is parsed this many bytes at a time, which bounds what the handler gathers between two yields. */
const SLICE = 1 << 15;

/** The most characters between two tags, and the most levels of elements. A cell has at most 32,767 characters. */
const MAX_TOKEN = 4 << 20;
const MAX_DEPTH = 256;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Resolves XML's five entities and its character references. saxen cuts the latter to 16 bits. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]+|\d+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** The attribute with this name, under any prefix. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  const value = attributes[name] ?? Object.entries(attributes).find(([key]) => key.endsWith(`:${name}`))?.[1];
  return value === undefined ? undefined : unescapeXml(value);
}

/** Parses a part of a workbook, and yields to the caller after each slice. */
export async function* parseXml(
  archive: Archive,
  part: string,
  handler: XmlHandler,
): AsyncGenerator<void, void, undefined> {
  const parser = new (loadLibrary<{ Parser: new () => Parser }>('saxen').Parser)();
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  const refuse = (cause: string): never => {
    throw new Error(`${quote(part)} ${cause}`);
  };
  let [depth, sinceTag] = [0, 0];
  parser.on('openTag', (name, attributes) => {
    sinceTag = 0;
    if (++depth > MAX_DEPTH) refuse(`has more levels than the limit of ${MAX_DEPTH}`);
    handler.open(local(name), attributes);
  });
  parser.on('closeTag', (name) => {
    depth--;
    handler.close?.(local(name));
  });
  parser.on('text', (text) => handler.text?.(unescapeXml(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text)));
  parser.on('cdata', (text) => handler.text?.(text));
  parser.on('attention', () => refuse('declares a document type or entities, which no workbook does'));
  parser.on('error', ({ message }) => refuse(`is damaged: ${message}`));
  let decoder: TextDecoder | undefined;
  for await (const chunk of archive.read(part)) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8');
    for (let at = 0; at < chunk.length; at += SLICE) {
      sinceTag += SLICE;
      if (sinceTag > MAX_TOKEN) refuse(`has a text that is longer than the limit of ${MAX_TOKEN >> 20} MB`);
      parser.write(decoder.decode(chunk.subarray(at, at + SLICE), { stream: true }));
      yield;
    }
  }
  parser.end();
}

/** Parses a whole part of at most `limit` bytes. */
export async function readXml(
  archive: Archive,
  part: string,
  handler: XmlHandler,
  limit = MAX_WORKBOOK_PART_BYTES,
): Promise<void> {
  if ((archive.sizeOf(part) ?? 0) > limit) throw new Error(`${quote(part)} is past the limit of ${limit >> 20} MB`);
  for await (const _ of parseXml(archive, part, handler));
}
