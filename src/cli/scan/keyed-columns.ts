import { foldName } from '../column-names.js';
import type { RecordKeys } from './plan.js';

/** The columns of JSON: the keys in the order in which they turn up. Arrays have the keys 1, 2, 3 and so on. */
export class KeyedColumns {
  readonly names: string[] = [];
  /** Columns that were asked for by name, and that no record has had so far. */
  readonly awaited: Set<number>;
  private readonly indices = new Map<string, number>();
  private readonly paths: readonly string[];
  private snapshot: RecordKeys | undefined;

  /** A nested field is a column only if one of `paths` names it. */
  constructor({ names = [], awaited = [], paths = [] }: Partial<RecordKeys> = {}) {
    for (const name of names) this.indexOf(name);
    this.awaited = new Set(awaited);
    this.paths = paths.filter((path) => path.includes('.')).map(foldName);
  }

  /** The columns as plain data. It is the same object until they change. */
  get keys(): RecordKeys {
    const { names, awaited, paths, snapshot } = this;
    if (snapshot?.names.length === names.length && snapshot.awaited.length === awaited.size) return snapshot;
    this.snapshot = { names: [...names], awaited: [...awaited], paths };
    return this.snapshot;
  }

  /** The index of a column, which is added if it is new. */
  indexOf(name: string): number {
    const index = this.indices.get(name) ?? this.names.push(name) - 1;
    this.indices.set(name, index);
    return index;
  }

  isAskedFor(path: string): boolean {
    return this.paths.includes(foldName(path));
  }

  /** Whether a field that is asked for lies within this one. */
  leadsOn(path: string): boolean {
    return this.paths.some((asked) => asked.startsWith(`${foldName(path)}.`));
  }
}
