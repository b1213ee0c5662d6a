import { inputsAt } from '../io/input.js';
import { CommandError, noData, type Place, quote } from '../messages.js';
import { type FormatOptions, printResults } from '../report/formats.js';
import { requestOf } from '../stats/request.js';
import { States } from '../stats/states.js';
import { StatsSummary } from '../stats/summary.js';
import { checkTextColumns } from '../stats/text-column.js';
import { LineAdder } from './add-lines.js';
import { assertState, CorruptStateError } from './checks.js';
import { checkSameOptions, readHeader, type StateOptions } from './header.js';
import { readStates, type StateListener } from './read.js';
import { openState } from './write.js';

export interface MergeOptions extends FormatOptions {
  readonly partial?: boolean;
}

/** Reads each state into a summary of its own, and merges those in the order in which they come. */
class Merge implements StateListener {
  options: StateOptions | undefined;
  summary: StatsSummary | undefined;
  /** The state being read, and where it starts. Undefined if that state was made from an empty input. */
  private current: { adder: LineAdder; place: Place } | undefined;

  constructor(private readonly histogram: boolean) {}

  header(value: unknown, version: number, place: Place): void {
    const { options, source } = readHeader(value);
    this.options ??= options;
    checkSameOptions(this.options, options, place);
    this.current = undefined;
    if (!source) return;
    const named = options.columns !== undefined;
    const keys = new Set(source.columns.map(({ key }) => key));
    const fits = named ? source.columns.length === options.columns?.length : keys.size === source.columns.length;
    assertState(
      fits && source.columns.every(({ key }) => (key === undefined) === named),
      'the columns that its options name',
    );
    const request = requestOf(options, this.histogram, place);
    const summary = new StatsSummary(
      options,
      request,
      source,
      new States(request, source.groups.length, true),
      place.file,
    );
    this.current = { adder: new LineAdder(summary, version), place };
  }

  line(value: unknown, place: Place): void {
    if (!this.current) throw new CorruptStateError('a line does not match its header');
    this.current.adder.add(value, place);
  }

  end(): void {
    const { current } = this;
    if (current && this.summary) this.summary.merge(current.adder.summary, { kind: 'state', place: current.place });
    else this.summary ??= current?.adder.summary;
  }
}

/** Runs `ordstat merge`. */
export async function mergeCommand(paths: readonly string[], options: MergeOptions): Promise<void> {
  const finishState = options.partial ? await openState() : undefined;
  const inputs = inputsAt(paths);
  const merge = new Merge(options.partial || options.format === 'table');
  for (const input of inputs) await readStates(input, merge);
  const { summary } = merge;
  if (finishState) return finishState({ options: merge.options as StateOptions, source: summary?.decisions }, summary);
  if (!summary) throw noData(inputs[0].name);
  const { groups, columns, against } = summary.decisions;
  const absent = [...groups, ...columns, against].find((reading) => reading?.absent);
  if (absent) throw new CommandError(`unknown column ${quote(absent.name)}; no record has it`, { file: summary.file });
  checkTextColumns(summary);
  await printResults(summary, options);
}
