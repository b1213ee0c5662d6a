import { isMissingMark } from '../cells/missing.js';
import type { DecimalMark } from '../cells/numeral.js';
import type { Groups } from '../group/groups.js';
import type { LabelSetting } from '../group/label-order.js';
import { NumberSummary } from './number-summary.js';
import { type Request, suitsText } from './request.js';
import { Tally } from './tally.js';
import { TextSummary } from './text-summary.js';
import type { Fractional } from './weights.js';

/** What a column has turned out to hold: `none` while all its cells are missing. */
export type ColumnKind = 'number' | 'text' | 'none';

/** All that is kept of one column. */
export class ColumnSummary {
  kind: ColumnKind = 'none';
  /** The decimal marks and the units that its numbers have, in any file. */
  readonly marks = new Set<DecimalMark>();
  readonly units = new Set<string>();
  /** The word that its numbers end in. */
  word = '';
  readonly numbers: NumberSummary;
  /** Only a column that `-c` names has its texts counted. */
  texts: TextSummary | undefined;

  /** `key` matches it from file to file, if `-c` does not. */
  constructor(
    public setting: LabelSetting,
    readonly key: string | undefined,
    request: Request,
  ) {
    this.numbers = new NumberSummary(request);
    if (key === undefined && request.figures.some(suitsText)) this.texts = new TextSummary(request);
  }

  get name(): string {
    return this.setting.name;
  }

  /** Whether it gets a row of figures. */
  get isReported(): boolean {
    return this.key === undefined || this.kind === 'number';
  }

  /** Whether those are the figures of text. Marks such as `None` are text where there is nothing else. */
  get isText(): boolean {
    const { texts, kind, setting } = this;
    if (!texts || kind !== 'none') return kind === 'text';
    return Array.from(texts.labels.all()).some((text) => isMissingMark(text) && !setting.options.na?.includes(text));
  }
}

/** The exact state of `stats` after some input. Figures are rounded from it, and states can be merged. */
export class Summary {
  readonly columns: ColumnSummary[] = [];
  /** The weight of each group's records, where a figure needs it. */
  readonly records = new Tally();
  /** The name of the `--weights` column, and its decimal marks. */
  weightName: string | undefined;
  readonly weightMarks = new Set<DecimalMark>();
  fractional: Fractional | undefined;

  constructor(
    readonly request: Request,
    readonly groups: Groups,
    readonly file: string,
  ) {}
}
