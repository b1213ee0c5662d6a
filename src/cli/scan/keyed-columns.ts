import { foldName } from '../column-names.js';
import type { RecordKeys } from './plan.js';

/** The columns of records that have keys, as in JSON, in order of first appearance. */
export class KeyedColumns {
  readonly names: string[] = [];
  /** Columns that were asked for by name, and that no record has had so far. */
  readonly awaited: Set<number>;
  /** Whether every field of a nested object is a column, and those that are columns only for that reason. */
  takesNested: boolean;
  readonly nested = new Set<number>();
  private readonly indices = new Map<string, number>();
  private readonly paths: readonly string[];
  private snapshot: RecordKeys | undefined;

  /** By default, a nested field is a column only if one of `paths` names it. */
  constructor({ names = [], awaited = [], paths = [], takesNested = false }: Partial<RecordKeys> = {}) {
    for (const name of names) this.indexOf(name);
    this.awaited = new Set(awaited);
    this.takesNested = takesNested;
    this.paths = paths.filter((path) => path.includes('.')).map(foldName);
  }

  /** The columns as plain data. It is the same object until they change. */
  get keys(): RecordKeys {
    const { names, awaited, paths, takesNested, snapshot } = this;
    const isSame = snapshot?.names.length === names.length && snapshot.awaited.length === awaited.size;
    if (isSame && snapshot.takesNested === takesNested) return snapshot;
    this.snapshot = { names: [...names], awaited: [...awaited], paths, takesNested };
    return this.snapshot;
  }

  /** The index of a column, which is added if it is new. */
  indexOf(name: string): number {
    const index = this.indices.get(name) ?? this.names.push(name) - 1;
    this.indices.set(name, index);
    return index;
  }

  /** Whether a field would be a new column. */
  wouldAdd(path: string, isOuter: boolean, inObject: boolean): boolean {
    return (
      !this.indices.has(path) && (isOuter || (this.takesNested && inObject) || this.paths.includes(foldName(path)))
    );
  }

  /** The column of a field within an object or a list, or -1. */
  nestedIndexOf(path: string, inObject: boolean): number {
    if (this.paths.includes(foldName(path))) return this.indexOf(path);
    if (!this.takesNested || !inObject) return -1;
    if (!this.indices.has(path)) this.nested.add(this.names.length);
    return this.indexOf(path);
  }

  /** Whether a column may lie within this field. */
  mayContainColumn(path: string, inObject: boolean): boolean {
    return (this.takesNested && inObject) || this.paths.some((asked) => asked.startsWith(`${foldName(path)}.`));
  }
}
