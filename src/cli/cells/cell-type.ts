import type { NamedCollation } from '../../order/collate.js';
import type { Batch } from '../scan/batch.js';
import type { CellPlan, Cells } from './cells.js';
import type { Decimal } from './decimal.js';

/** A way to read cells. A type without `parse` orders cells by their text. */
export interface CellType {
  readonly name: string;
  /** What such a cell is called in a message. */
  readonly noun: string;
  readonly collate?: NamedCollation;
  /** Replaces a collation: maps a cell to a string that sorts by code unit. Undefined if the cell is missing. */
  readonly sortKey?: (text: string) => string | undefined;
  /** Whether a cell looks like this type. Only a type that has this test is ever detected. */
  readonly fits?: (text: string) => boolean;
  /** Whether a cell is valid, for a type without `parse`. It defaults to `fits`. */
  readonly accepts?: (text: string) => boolean;
  /** A cell's exact value. Undefined if it has none, or if the plan lacks something needed, such as the date order. */
  readonly parse?: (text: string, plan: CellPlan) => Decimal | undefined;
  /**
   * Parses the common forms straight from the bytes, starting at row `from`, and marks other cells `UNREAD`. Returns
   * the value for `Cells.complete`.
   */
  readonly scan?: (batch: Batch, plan: CellPlan, cells: Cells, from: number) => boolean;
}
