import type { Scanner } from '../scan/batch.js';
import type { KeyedColumns } from '../scan/keyed-columns.js';
import type { Dialect, ScanPlan } from '../scan/plan.js';
import { ALIGNED } from './aligned/format.js';
import { DELIMITED } from './delimited/format.js';
import type { Format } from './format.js';
import { JSON_FORMAT } from './json/format.js';
import { PARQUET } from './parquet/format.js';
import { XLSX } from './xlsx/format.js';

/** Every format, in the order in which they are tried. Among equal scores the earlier one wins. */
export const FORMATS: readonly Format[] = [PARQUET, XLSX, JSON_FORMAT, DELIMITED, ALIGNED];

export function formatOf(dialect: Pick<Dialect, 'format'>): Format {
  return FORMATS.find(({ name }) => name === dialect.format) as Format;
}

export function scannerFor(plan: ScanPlan, line?: number, columns?: KeyedColumns): Scanner {
  return formatOf(plan.dialect).scanner(plan, line, columns);
}

/** Converts a part of a file, on any thread. */
export function convertPart(part: { readonly format: string; readonly job: unknown }): Promise<unknown> | undefined {
  return formatOf(part).convertPart?.(part.job as never);
}
