// Times and sizes are stored as texts. Their numeric statistics are computed from those, in seconds or bytes.

import { needsNumbers } from '../../aggregate/statistics/rules.js';
import type { CellType } from '../cells/cell-type.js';
import { Cells } from '../cells/cells.js';
import { decimalOf } from '../cells/decimal.js';
import { isPresent } from '../cells/missing.js';
import { NUMBER } from '../cells/number.js';
import { parseBytes, SIZE } from '../cells/size.js';
import { parseTime, TIME } from '../cells/time.js';
import { DecimalBatch } from './decimal-batch.js';
import { NumberStates } from './number-states.js';
import type { Request } from './request.js';
import type { TextStates } from './text-states.js';

const BATCH = 4096;

/** The type of some cells if all that are present are times, or all sizes, and not all are numbers. */
export function quantityType(cells: Iterable<string>): CellType | undefined {
  let types = [TIME, SIZE];
  const numbers: string[] = [];
  let allNumbers = true;
  for (const cell of cells) {
    if (!isPresent(cell)) continue;
    allNumbers &&= NUMBER.fits?.(cell) === true;
    // Most columns hold only numbers, which are then not tried as anything else.
    numbers.push(cell);
    if (allNumbers) continue;
    types = types.filter((type) => numbers.every((each) => type.fits?.(each)));
    numbers.length = 0;
    if (types.length === 0) return undefined;
  }
  return allNumbers ? undefined : types[0];
}

/** The states of the seconds or bytes that a column's texts stand for. */
export function quantitiesOf(texts: TextStates, type: CellType, request: Request, groups: number): NumberStates {
  const { counts, labels, labelOf } = texts;
  const parse = type === TIME ? parseTime : parseBytes;
  const states = new NumberStates({
    ...request,
    statistics: request.statistics.filter(needsNumbers),
    histogram: false,
  });
  states.reserve(groups);
  const weights = new DecimalBatch();
  for (let from = 0; from < counts.entries.count; from += BATCH) {
    const entries = Array.from({ length: Math.min(BATCH, counts.entries.count - from) }, (_, i) => from + i);
    const values = entries.map((entry) => {
      const text = labels.texts.text(labelOf[entry]);
      return request.na.includes(text) ? undefined : parse(text);
    });
    weights.use(Cells.of(entries.map((entry) => decimalOf(counts.weights.at(entry)))));
    states.add(counts.entries.columns[0].subarray(from), Cells.of(values), { weights });
  }
  return states;
}
