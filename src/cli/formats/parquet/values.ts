// The text of stored values, by their column's physical and logical type.

import { isUtf8 } from 'node:buffer';
import type { DecodedArray, SchemaElement } from 'hyparquet';
import { textCell } from '../../io/csv.js';
import { bytesOf } from '../../scan/buffers.js';
import { CsvBuilder } from '../csv-builder.js';
import { isoClock, isoDay, isoTimestamp } from '../iso-dates.js';
import { addDouble, addScaled, scaledText, widenFloat, widenHalf } from './numbers.js';

/** The cells of some values. Cell `i` lies between offsets `i` and `i + 1`. */
export interface ValueCells {
  readonly bytes: Buffer;
  readonly offsets: Int32Array;
}

type Writer = (index: number, out: CsvBuilder) => void;

/** `other` covers dates, times and the like. Unlike `text`, it can never hold numbers. */
export type ValueKind = 'number' | 'boolean' | 'text' | 'other';

/** The Julian day of 1970-01-01, from which the old timestamps of 96 bits count. */
const EPOCH_DAY = 2_440_588n;

const DIGITS: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** A column's logical type, or the older annotation that stands for one. */
function annotationOf({ logical_type: logical, converted_type: converted = undefined, type, scale }: SchemaElement) {
  const [name = type === 'INT96' ? 'TIMESTAMP' : '', detail = ''] = converted?.split('_') ?? [];
  const given = logical as
    | { type?: string; scale?: number; unit?: string; isSigned?: boolean; isAdjustedToUTC?: boolean }
    | undefined;
  return {
    name: given?.type ?? name,
    scale: given?.scale ?? scale ?? 0,
    digits: DIGITS[given?.unit ?? detail] ?? 9,
    isUnsigned: given?.isSigned === false || name === 'UINT',
    zone: (given?.isAdjustedToUTC ?? converted !== undefined) ? 'Z' : '',
  };
}

export function kindOfValues(element: SchemaElement): ValueKind {
  const { name } = annotationOf(element);
  if (element.type === 'BOOLEAN') return 'boolean';
  if (/^(DATE|TIME|TIMESTAMP|UUID|INTERVAL|GEOMETRY|GEOGRAPHY)$/.test(name)) return 'other';
  return element.type?.endsWith('BYTE_ARRAY') && name !== 'DECIMAL' && name !== 'FLOAT16' ? 'text' : 'number';
}

/** Splits a count of 10^-`digits` seconds into whole seconds, rounded down, and the remainder. */
function splitSeconds(count: bigint, digits: number): [seconds: number, fraction: number, digits: number] {
  const unit = BigInt(10 ** digits);
  const fraction = ((count % unit) + unit) % unit;
  return [Number((count - fraction) / unit), Number(fraction), digits];
}

function integerWriter(values: DecodedArray, scale: number, isUnsigned: boolean): Writer {
  if (values instanceof Int32Array && scale >= 0)
    return (i, out) => addScaled(isUnsigned ? values[i] >>> 0 : values[i], scale, out);
  const halves =
    values instanceof BigInt64Array && scale >= 0
      ? new Int32Array(values.buffer, values.byteOffset, 2 * values.length)
      : undefined;
  return (i, out) => {
    const approximate = halves ? halves[2 * i + 1] * 2 ** 32 + (halves[2 * i] >>> 0) : Infinity;
    if (Math.abs(approximate) < 2 ** 53 && (approximate >= 0 || !isUnsigned)) addScaled(approximate, scale, out);
    else out.addText(scaledText(isUnsigned ? BigInt.asUintN(64, values[i]) : BigInt(values[i]), scale));
  };
}

/** For each byte: 0 if a cell with it may need quotes, 1 if it is safe except at the start, 2 if it is always safe. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return byte < 32 || byte > 127 || '",;'.includes(character) ? 0 : ' =+-@#'.includes(character) ? 1 : 2;
});

/** Bytes that are not UTF-8 are written in hexadecimal, after `\x`. */
function addText(bytes: Uint8Array, out: CsvBuilder): void {
  let isPlain = bytes.length === 0 || PLAIN[bytes[0]] === 2;
  for (let p = 1; isPlain && p < bytes.length; p++) isPlain = PLAIN[bytes[p]] > 0;
  if (isPlain) out.addBytes(bytes, 0, bytes.length);
  else out.addText(isUtf8(bytes) ? textCell(bytesOf(bytes).toString()) : `\\x${bytesOf(bytes).toString('hex')}`);
}

function bytesText(name: string, scale: number): ((bytes: Buffer) => string) | undefined {
  if (name === 'DECIMAL')
    return (bytes) => scaledText(BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`)), scale);
  if (name === 'FLOAT16') return (bytes) => String(widenHalf(bytes.readUInt16LE()));
  if (name === 'UUID') return (bytes) => bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  if (name === 'INTERVAL')
    return (bytes) => `P${bytes.readUInt32LE(0)}M${bytes.readUInt32LE(4)}DT${bytes.readUInt32LE(8) / 1000}S`;
  return undefined;
}

function writerOf(values: DecodedArray, element: SchemaElement): Writer {
  const { name, scale, digits, isUnsigned, zone } = annotationOf(element);
  const byText =
    (textOf: (value: never) => string): Writer =>
    (i, out) =>
      out.addText(textOf(values[i] as never));
  if (Math.abs(scale) > 2000) throw new Error('a decimal has a scale past the limit of 2000');
  switch (element.type) {
    case 'BOOLEAN':
      return byText((value: boolean | number) => (value ? 'true' : 'false'));
    case 'DOUBLE':
      return (i, out) => addDouble(values[i], out);
    case 'FLOAT':
      return (i, out) => addDouble(widenFloat(values[i]), out);
    case 'INT96':
      return byText((bits: bigint) => {
        const nanoseconds = ((bits >> 64n) - EPOCH_DAY) * 86_400_000_000_000n + BigInt.asIntN(64, bits);
        return isoTimestamp(...splitSeconds(nanoseconds, 9));
      });
    case 'INT32':
    case 'INT64':
      if (name === 'DATE') return byText((days: number) => isoDay(Number(days)));
      if (name === 'TIME') return byText((count: bigint) => isoClock(...splitSeconds(BigInt(count), digits)));
      if (name === 'TIMESTAMP')
        return byText((count: bigint) => isoTimestamp(...splitSeconds(BigInt(count), digits)) + zone);
      return integerWriter(values, name === 'DECIMAL' ? scale : 0, isUnsigned);
    default: {
      const textOf = bytesText(name, scale);
      return textOf ? byText((bytes: Uint8Array) => textOf(bytesOf(bytes))) : (i, out) => addText(values[i], out);
    }
  }
}

export function cellsOfValues(values: DecodedArray, element: SchemaElement): ValueCells {
  const write = writerOf(values, element);
  const out = new CsvBuilder(64 + 8 * values.length);
  const offsets = new Int32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) {
    write(i, out);
    offsets[i + 1] = out.length;
  }
  return { bytes: out.take(), offsets };
}
