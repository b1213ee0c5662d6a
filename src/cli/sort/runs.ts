import { ScratchFile } from '../io/scratch.js';
import type { WorkerPool } from '../parallel/pool.js';
import { showProgress } from '../progress.js';
import { type Selection, sizeOf } from './entries.js';
import { mergeSortedRuns, Page, type Pages } from './merge.js';
import { sortEntries } from './sort-entries.js';
import type { SpellingWatch } from './spellings.js';
import { TopLimit } from './top.js';

/** A run that a thread sorts, and a partition that it merges, have about this many chunks' worth of bytes. */
const RUN_CHUNKS = 16;

/** The main thread's working memory, apart from the stored runs, is up to this many times the size of a run. */
const WORKING_RUNS = 10;

/** A run is merged in pages of this share of its size. One round merges up to `MAX_FAN_IN` runs. */
const PAGE_SHARE = 1 / 128;
const MIN_PAGE = 512;
const MIN_FAN_IN = 8;
const MAX_FAN_IN = 512;

/** A run, as a function that gives up to `size` of its bytes from a position. */
type Run = (position: number, size: number) => Buffer;

/** Reads a run in pages of about `size` bytes. The first page is cut to the fraction `share` of its entries. */
function* pagesOf(run: Run, size: number, share: number): Generator<Page, void> {
  const page = new Page();
  for (let position = 0; page.use(run(position, size)).bytes.length > 0; position += page.offsets[page.count]) {
    if (page.count === 0) page.use(run(position, sizeOf(page.words, 0)));
    if (position === 0) page.count = Math.ceil(page.count * share);
    yield page;
  }
}

let closedPort: InstanceType<typeof MessageChannel>['port1'] | undefined;

/** Frees a buffer by transferring it to a closed port. The garbage collector would let some 100 MB pile up first. */
function free({ buffer }: Buffer): void {
  closedPort ??= new MessageChannel().port1;
  closedPort.close();
  closedPort.postMessage(undefined, [buffer as ArrayBuffer]);
}

/** Sorted runs of entries, in input order. They stay in memory while they fit, and then go to a temporary file. */
export class Runs {
  readonly runBytes: number;
  private runs: Run[] = [];
  private file = new ScratchFile();
  private freeMemory: number;
  private readonly pageBytes: number;
  private readonly fanIn: number;

  constructor(
    private readonly pool: WorkerPool,
    private readonly selection: Selection,
    private readonly grouped: boolean,
    memory: number,
    private readonly spellings?: SpellingWatch,
  ) {
    this.runBytes = RUN_CHUNKS * pool.chunkBytes;
    this.pageBytes = Math.max(MIN_PAGE, Math.floor(this.runBytes * PAGE_SHARE));
    this.fanIn = Math.max(MIN_FAN_IN, Math.min(MAX_FAN_IN, Math.floor(memory / 4 / this.pageBytes)));
    this.freeMemory = memory - WORKING_RUNS * this.runBytes - this.fanIn * this.pageBytes;
  }

  /** Takes ownership of a run and of its whole underlying buffer, which may be freed. */
  async add(run: Buffer): Promise<void> {
    this.freeMemory -= run.length;
    if (this.freeMemory >= 0 || this.runs.length === 0)
      this.runs.push((position, size) => run.subarray(position, position + size));
    else {
      await this.spill([run]);
      free(run);
    }
  }

  /** Merges some runs into one, and adds that. */
  addMerged(runs: readonly Pages[]): Promise<void> {
    return this.spill(this.merge(runs, false));
  }

  /** The wanted entries of all runs in order, or only their records. It takes several rounds if there are many. */
  async *merged(recordsOnly: boolean): AsyncGenerator<Buffer, void, undefined> {
    const { fanIn, pageBytes } = this;
    // Stagger the pages. If all ended at about the same key, they would make one partition several times too large.
    const pages = (runs: readonly Run[]) => runs.map((run, i) => pagesOf(run, pageBytes, (i + 1) / runs.length));
    while (this.runs.length > fanIn) {
      const { file, runs } = this;
      this.file = new ScratchFile();
      this.runs = [];
      try {
        while (runs.length > 0) {
          showProgress('merged', this.file.size, 0);
          await this.addMerged(pages(runs.splice(0, fanIn)));
        }
      } finally {
        await file.close();
      }
    }
    yield* this.merge(pages(this.runs), recordsOnly);
  }

  /** The wanted entries of some runs in order, or only their records. */
  async *merge(runs: readonly Pages[], recordsOnly: boolean): AsyncGenerator<Buffer, void, undefined> {
    const { pool, runBytes, grouped, spellings } = this;
    const { unique, top, spelled } = this.selection;
    if (spellings && recordsOnly) {
      for await (const entries of this.merge(runs, false)) yield spellings.recordsOf(entries);
      return;
    }
    if (top === undefined) return yield* mergeSortedRuns(runs, { pool, size: runBytes, unique, spelled, recordsOnly });
    const limit = new TopLimit(top, grouped);
    for await (const entries of mergeSortedRuns(runs, { pool, size: grouped ? runBytes : 1, unique, spelled })) {
      const kept = limit.keep(entries);
      yield recordsOnly ? sortEntries([kept], { recordsOnly }) : kept;
      if (limit.isDone) return;
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async spill(parts: Iterable<Buffer> | AsyncIterable<Buffer>): Promise<void> {
    const { file } = this;
    const start = file.size;
    for await (const part of parts) await file.write(part);
    const length = file.size - start;
    let buffer = Buffer.alloc(0);
    this.runs.push((position, size) => {
      if (buffer.length !== size) buffer = Buffer.allocUnsafeSlow(size);
      return file.readInto(buffer.subarray(0, Math.min(size, length - position)), start + position);
    });
  }
}
