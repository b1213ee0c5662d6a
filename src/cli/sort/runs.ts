import { ScratchFile } from '../io/scratch.js';
import { showProgress } from '../progress.js';
import { scanBatches } from '../scan/batches.js';
import { mergeRuns } from './merge.js';
import type { Pass } from './source.js';
import { RecordWriter, type Selection } from './writer.js';

/** A run that is being merged reads pieces of this size, and needs up to `RUN_COST` bytes in all. */
const PIECE_BYTES = 64 << 10;
const RUN_COST = 2 << 20;
const LEAST_FAN_IN = 8;
const MOST_FAN_IN = 64;

/** Sorted runs of records, one after another in a temporary file, in the layout in which they were read. */
export class Runs {
  private file = new ScratchFile();
  private ranges: { from: number; to: number }[] = [];

  constructor(
    private readonly pass: Pass,
    private readonly selection: Selection,
  ) {}

  get isEmpty(): boolean {
    return this.ranges.length === 0;
  }

  /** Adds the run that `fill` writes. What `-u` or `--top` drops from a run, it would drop from the whole. */
  async add(fill: (writer: RecordWriter) => Promise<void>): Promise<void> {
    const { file } = this;
    const from = file.size;
    await fill(new RecordWriter(file, this.pass.order, this.selection));
    this.ranges.push({ from, to: file.size });
  }

  /** Merges all runs into `writer`, in several rounds if `memory` cannot hold a piece of each. */
  async merge(writer: RecordWriter, memory: number): Promise<void> {
    const { table, order } = this.pass;
    const fanIn = Math.max(LEAST_FAN_IN, Math.min(MOST_FAN_IN, Math.floor(memory / RUN_COST)));
    for (;;) {
      const { file, ranges } = this;
      const mergeFrom = (first: number) => (into: RecordWriter) => {
        const runs = ranges
          .slice(first, first + fanIn)
          .map(({ from, to }) =>
            scanBatches(file.read(from, to, PIECE_BYTES), table.scanner(1, true), table.dialect.newline),
          );
        return mergeRuns(runs, order, into);
      };
      if (ranges.length <= fanIn) return mergeFrom(0)(writer);
      this.file = new ScratchFile();
      this.ranges = [];
      try {
        for (let first = 0; first < ranges.length; first += fanIn) {
          showProgress('merged', this.file.size, file.size);
          await this.add(mergeFrom(first));
        }
      } finally {
        await file.close();
      }
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
