import type { Chunks } from '../io/input.js';
import { ScratchFile } from '../io/scratch.js';
import { showProgress } from '../progress.js';
import { type Batches, scanBatches } from '../scan/batches.js';
import { scannerFor } from '../scan/scanners.js';
import { mergeRuns } from './merge.js';
import type { Arrangement } from './source.js';
import { RecordWriter, type Selection } from './writer.js';

/** A run that is being merged reads pieces of this size, and needs up to `RUN_COST` bytes in all. */
const PIECE_BYTES = 64 << 10;
const RUN_COST = 2 << 20;
const LEAST_FAN_IN = 8;
const MOST_FAN_IN = 64;

/** Reads again the records that a writer with no separator has written. */
export function runBatches(chunks: Chunks, { table }: Arrangement): Batches {
  const { plan } = table;
  const dialect = { ...plan.dialect, json: plan.dialect.json === 'array' ? ('sequence' as const) : plan.dialect.json };
  return scanBatches(chunks, plan, scannerFor({ ...plan, dialect }, 1, table.json));
}

/** How many runs one round merges. */
export function fanInFor(memory: number): number {
  return Math.max(LEAST_FAN_IN, Math.min(MOST_FAN_IN, Math.floor(memory / RUN_COST)));
}

/** Sorted runs of records, one after another in a temporary file, in the layout in which they were read. */
export class Runs {
  private file = new ScratchFile();
  private ranges: { from: number; to: number }[] = [];

  constructor(
    private readonly pass: Arrangement,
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
    const { pass } = this;
    const fanIn = fanInFor(memory);
    for (;;) {
      const { file, ranges } = this;
      const mergeFrom = (first: number) => (into: RecordWriter) => {
        const runs = ranges
          .slice(first, first + fanIn)
          .map(({ from, to }) => runBatches(file.read(from, to, PIECE_BYTES), pass));
        return mergeRuns(runs, pass.order, into);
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
