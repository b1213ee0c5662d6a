import { InvalidArgumentError } from 'commander';
import type { DecimalMark } from './cells/numeral.js';
import { MAX_DIGITS, MAX_HEADER_ROWS } from './limits.js';
import { NO_DELIMITER, SPACES } from './scan/plan.js';
import { type KeyParses, parsesOf } from './sort/key-spec.js';

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

export function addKey(text: string, earlier: readonly KeyParses[] = []): KeyParses[] {
  const readings = parsesOf(text);
  return readings[0][0].column === '' ? refuse('a column name or number') : [...earlier, readings];
}

export function addText(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text.trim().normalize()];
}

export function parseComment(text: string): number {
  return /^[!#-~]$/.test(text) ? text.charCodeAt(0) : refuse('one ASCII character, such as #');
}

/** A comma-separated list. An item that contains a comma is in double quotes, as in CSV. */
export function addItems(text: string, earlier: readonly string[] = []): string[] {
  const items = Array.from(`${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g), ([, quoted, bare]) =>
    quoted === undefined ? bare.trim() : quoted.replaceAll('""', '"'),
  );
  return items.includes('') ? refuse('a list without empty items') : [...earlier, ...items];
}

export function parseCount(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : refuse('a whole number');
}

export function parseThreads(text: string): number {
  return parseCount(text) || refuse('a whole number from 1');
}

export function parseHeaderRows(text: string): number {
  const rows = parseCount(text);
  return rows >= 1 && rows <= MAX_HEADER_ROWS
    ? rows
    : refuse(`a number from 1 to ${MAX_HEADER_ROWS} (see --no-header)`);
}

export function parseDigits(text: string): number {
  const digits = parseCount(text);
  return digits >= 1 && digits <= MAX_DIGITS ? digits : refuse(`a number from 1 to ${MAX_DIGITS}`);
}

export function parseSize(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** (unit ? 'kmgt'.indexOf(unit.toLowerCase()) + 1 : 0));
  return bytes > 0 ? bytes : refuse('a size such as 512M or 2G');
}

const DELIMITERS = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ' }),
);

export function parseDelimiter(text: string): number {
  if (text === 'none') return NO_DELIMITER;
  if (text === 'spaces') return SPACES;
  const character = DELIMITERS.get(text) ?? text;
  const usable = character.length === 1 && character < '\x80' && !'"\r\n'.includes(character);
  return usable ? character.charCodeAt(0) : refuse('one ASCII character other than a quote, or tab, spaces or none');
}

export function parseDecimalMark(text: string): DecimalMark {
  if (text === '.' || text === 'point') return '.';
  return text === ',' || text === 'comma' ? ',' : refuse('point or comma');
}

export function parseEncoding(label: string): string {
  const expected = 'an encoding such as utf-8, utf-16le, windows-1252 or shift_jis';
  let encoding: string;
  try {
    encoding = new TextDecoder(
      label
        .replace(/^utf_?16/i, 'utf-16')
        .replace(/^latin-/i, 'latin')
        .replace(/^cp932$/i, 'sjis'),
    ).encoding;
  } catch {
    refuse(expected);
  }
  // ISO-2022-JP is stateful: its bytes depend on earlier escape sequences, so its records cannot be reordered.
  return encoding === 'iso-2022-jp' ? refuse(expected) : encoding;
}
