import type { NamedCollation } from '../../order/collate.js';
import type { Batch } from '../scan/batch.js';
import type { CellPlan, Cells } from './cells.js';
import type { Decimal } from './decimal.js';

/** A way to read cells. One without `parse` orders their text. */
export interface CellType {
  readonly name: string;
  /** What such a cell is called in a message. */
  readonly noun: string;
  readonly collate?: NamedCollation;
  /** In place of a collation: a string whose code units are in the cell's order. Nothing if the cell is missing. */
  readonly sortKey?: (text: string) => string | undefined;
  /** Whether a cell looks like one. Only a type that has this test is ever detected. */
  readonly fits?: (text: string) => boolean;
  /** Whether a cell can be read as one, for a type without `parse`. By default, whether it `fits`. */
  readonly accepts?: (text: string) => boolean;
  /** A cell's exact value. Nothing if it has none, or if the plan does not say enough. */
  readonly parse?: (text: string, plan: CellPlan) => Decimal | undefined;
  /** Reads the usual spellings straight from the bytes, from a row on, and marks the others `UNREAD`. True if it is `complete`. */
  readonly scan?: (batch: Batch, plan: CellPlan, cells: Cells, from: number) => boolean;
}
