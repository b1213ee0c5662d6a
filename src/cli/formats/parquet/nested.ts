// A list or a map is shown as JSON text, as a nested value of JSON is.

import { textCell } from '../../io/csv.js';
import { MAX_NESTED_VALUES } from '../../limits.js';
import { CsvBuilder } from '../csv-builder.js';
import type { Library } from './library.js';
import { type DataPage, identityOf } from './pages.js';
import type { Leaf, ParquetColumn } from './schema.js';
import { kindOfValues } from './values.js';

/** A primitive value inside a list or a map. `toString` gives its text when it is used as a map key. */
class Scalar {
  constructor(
    private readonly text: string,
    private readonly isUnquoted: boolean,
  ) {}

  toString(): string {
    return this.text;
  }

  get json(): string {
    return this.isUnquoted ? this.text : JSON.stringify(this.text);
  }
}

function jsonOf(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (value instanceof Scalar) return value.json;
  if (Array.isArray(value)) return `[${value.map(jsonOf)}]`;
  return `{${Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}:${jsonOf(field)}`)}}`;
}

/** A leaf's values and levels, as the library's assembler takes them. */
function collect({ element }: Leaf, pages: readonly DataPage[]) {
  const isUnquoted = ['number', 'boolean'].includes(kindOfValues(element));
  const values: Scalar[] = [];
  for (const {
    numbers,
    cells: { bytes, offsets },
  } of pages) {
    for (const number of numbers.filter((each) => each >= 0)) {
      const cell = bytes.toString('utf8', offsets[number], offsets[number + 1]);
      values.push(new Scalar(cell[0] === '"' ? cell.slice(1, -1).replaceAll('""', '"') : cell, isUnquoted));
    }
  }
  const joined = (levels: (page: DataPage) => Int32Array | undefined) =>
    Buffer.concat(pages.map((page) => Uint8Array.from(levels(page) ?? [])));
  return {
    data: [values],
    skipped: 0,
    definitionLevels: joined((page) => page.definitions),
    repetitionLevels: joined((page) => page.repetitions),
  };
}

/** A row group's column of lists or maps as one page. `values` is the number of values in all its leaves. */
export function nestedPage(
  library: Library,
  { leaves, nested }: ParquetColumn,
  pagesOf: (leaf: Leaf) => Iterable<DataPage>,
  rows: number,
  values: number,
): DataPage {
  if (values > MAX_NESTED_VALUES)
    throw new Error(`a row group has more values in lists than the limit of ${MAX_NESTED_VALUES}`);
  const { tree, depth } = nested as NonNullable<ParquetColumn['nested']>;
  const parts = new Map(leaves.map((leaf) => [leaf.path.join('.'), collect(leaf, [...pagesOf(leaf)])]));
  for (const { repetitionLevels } of parts.values())
    if (repetitionLevels.filter((level) => level === 0).length !== rows)
      throw new Error('a column has a different number of rows from its row group');
  const out = new CsvBuilder();
  const offsets = new Int32Array(rows + 1);
  const parsers = {} as Parameters<Library['assembleColumn']>[2];
  for (const [row, record] of Array.from(library.assembleColumn(tree, parts, parsers, 0, rows)).entries()) {
    let value: unknown = record;
    for (let level = 0; level < depth && value; level++) [value] = Object.values(value);
    if (value) out.addText(textCell(jsonOf(value)));
    offsets[row + 1] = out.length;
  }
  return {
    cells: { bytes: out.take(), offsets },
    numbers: identityOf(rows),
    definitions: undefined,
    repetitions: undefined,
  };
}
