import { agreed } from '../detect/evidence.js';
import { Groups } from '../group/groups.js';
import type { LabelSetting } from '../group/label-order.js';
import { inputsAt } from '../io/input.js';
import { CommandError, type Place, quote } from '../messages.js';
import { type FormatOptions, printFigures } from '../report/formats.js';
import { noData } from '../stats/command.js';
import { requestOf } from '../stats/request.js';
import { ColumnSummary, Summary } from '../stats/summary.js';
import { EntryAdder, readLine } from './entries.js';
import { readHeader, type StateHeader, type StateOptions, type StateReading, type StateSource } from './header.js';
import { checkSameOptions, joinSources } from './join.js';
import { readStates, type StateListener } from './read.js';
import { Damage, insist } from './shape.js';
import { printState } from './write.js';

export interface MergeOptions extends FormatOptions {
  readonly partial?: boolean;
}

/** How the labels of a merged column are read. */
function settingFrom({ name }: StateReading, source: StateSource, options: StateOptions, file: string): LabelSetting {
  const surroundings = {
    delimiter: source.delimiter,
    mark: () => agreed(source.marks),
    order: () => agreed(source.orders),
  };
  return { name, file, options, mark: source.json ? '.' : options.decimal, surroundings };
}

/** Folds states into one summary, in the order in which they come. */
class Merge implements StateListener {
  merged: StateHeader | undefined;
  summary: Summary | undefined;
  private adder: EntryAdder | undefined;
  /** The summaries of the present state's columns, in its order. */
  private columns: readonly ColumnSummary[] | undefined;

  constructor(private readonly histogram: boolean) {}

  header(value: unknown, place: Place): void {
    const { options, source } = readHeader(value);
    const { merged } = this;
    const named = options.columns !== undefined;
    if (merged) checkSameOptions(merged.options, options, place);
    this.columns = undefined;
    this.merged ??= { options, source };
    if (!source) return;
    const keys = new Set(source.columns.map(({ key }) => key));
    const fits = named ? source.columns.length === options.columns?.length : keys.size === source.columns.length;
    insist(
      fits && source.columns.every(({ key }) => (key === undefined) === named),
      'the columns that its options name',
    );
    const joined = merged?.source ? joinSources(merged.source, source, named, place) : source;
    this.merged = { options: this.merged.options, source: joined };
    const { columns } = this.follow(joined, options, place);
    const byKey = new Map(columns.map((column) => [column.key, column]));
    this.columns = named ? columns : source.columns.map(({ key }) => byKey.get(key) as ColumnSummary);
  }

  line(value: unknown, place: Place): void {
    const { summary, columns, adder } = this;
    const line = readLine(value);
    if (
      !summary ||
      !adder ||
      line.columns.length !== columns?.length ||
      line.group.length !== summary.groups.labels.length
    )
      throw new Damage('a line does not go with its header');
    const group = summary.groups.numberOf(line.group, place);
    summary.records.merge(group, line.weight);
    for (const [i, entry] of line.columns.entries()) if (entry) adder.add(columns[i], group, entry);
  }

  /** Brings the summary up to date with what the headers so far say. */
  private follow(source: StateSource, options: StateOptions, place: Place): Summary {
    const file = this.summary?.file ?? place.file;
    const settingOf = (reading: StateReading) => settingFrom(reading, source, options, file);
    this.summary ??= new Summary(requestOf(options, this.histogram), new Groups(source.groups.map(settingOf)), file);
    const { summary } = this;
    this.adder ??= new EntryAdder(summary.request);
    summary.groups.settings = source.groups.map(settingOf);
    if (source.fractional !== undefined)
      summary.fractional ??= { text: source.fractional, place: { file: place.file } };
    for (const [i, column] of source.columns.entries()) {
      summary.columns[i] ??= new ColumnSummary(settingOf(column), column.key, summary.request);
      Object.assign(summary.columns[i], { setting: settingOf(column), kind: column.kind });
    }
    return summary;
  }
}

/** Runs `ordstat merge`. */
export async function mergeCommand(paths: readonly string[], options: MergeOptions): Promise<void> {
  const inputs = inputsAt(paths);
  const merge = new Merge(options.partial || options.format === 'table');
  for (const input of inputs) await readStates(input, merge);
  const { summary } = merge;
  const header = merge.merged as StateHeader;
  if (options.partial) return printState(header, summary);
  if (!summary || !header.source) throw noData(inputs[0].name);
  const absent = [...header.source.groups, ...header.source.columns].find((reading) => reading.absent);
  if (absent) throw new CommandError(`unknown column ${quote(absent.name)}; no record has it`, { file: summary.file });
  await printFigures(summary, options);
}
