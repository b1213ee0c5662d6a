import { classOf, isTypedArray } from '../input/collections.js';
import { toAccessor } from '../input/key.js';
import type { Accessor, UncheckedOptions } from '../input/key-types.js';
import { flag, NO_OPTIONS, oneOf, readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { NamedCollation } from './collate.js';

/** A comparator whose result has not been checked yet. */
export type RawCompare = (a: unknown, b: unknown) => unknown;

/** How one column of keys is read and ordered. */
export interface Rule {
  readonly key: Accessor;
  /** 1 for ascending, -1 for descending. */
  readonly sign: number;
  readonly missing: 'last' | 'first' | 'throw';
  readonly compare: RawCompare | undefined;
  readonly collate: NamedCollation | Intl.Collator | undefined;
}

export const DEFAULT_RULE: Rule = { key: undefined, sign: 1, missing: 'last', compare: undefined, collate: undefined };
const DEFAULT_RULES: readonly Rule[] = [DEFAULT_RULE];

const COLUMN_OPTIONS = ['key', 'reverse', 'compare', 'collate', 'missing'];
export const COMPARATOR_OPTIONS = ['key', 'reverse', 'compare', 'by', 'collate', 'missing'];
export const BISECT_OPTIONS = /* @__PURE__ */ COMPARATOR_OPTIONS.concat('start', 'end');
export const ORDER_OPTIONS = /* @__PURE__ */ COMPARATOR_OPTIONS.concat('keyValues');
export const SORT_OPTIONS = /* @__PURE__ */ ORDER_OPTIONS.concat('start', 'end');

function readCollation(collate: unknown): Rule['collate'] {
  if (typeof collate === 'string') return oneOf('collate', collate, ['codepoint', 'caseless', 'natural'] as const);
  if (classOf(collate) === 'Intl.Collator') return collate as Intl.Collator;
  throw new TypeError(
    `collate must be 'codepoint', 'caseless', 'natural' or an Intl.Collator, but found ${show(collate)}`,
  );
}

function exclusive(first: string, second: string): TypeError {
  return new TypeError(`The options ${first} and ${second} exclude each other`);
}

/** One column's rule. `outer` gives its defaults, and its direction is flipped by the column's own. */
export function readRule({ key, reverse, missing, compare, collate }: UncheckedOptions, outer = DEFAULT_RULE): Rule {
  if (compare !== undefined) {
    if (typeof compare !== 'function') throw new TypeError(`compare must be a function, but found ${show(compare)}`);
    if (collate !== undefined) throw exclusive('compare', 'collate');
  }
  return {
    key: toAccessor('key', key),
    sign: flag('reverse', reverse) ? -outer.sign : outer.sign,
    missing: missing === undefined ? outer.missing : oneOf('missing', missing, ['last', 'first', 'throw'] as const),
    compare: compare as RawCompare | undefined,
    collate: collate === undefined ? outer.collate : readCollation(collate),
  };
}

/** The rules of all the columns that a set of options names, the most significant first. */
export function readRules(options: UncheckedOptions): readonly Rule[] {
  if (options === NO_OPTIONS) return DEFAULT_RULES;
  const outer = readRule(options);
  const { by, keyValues } = options;
  if (keyValues !== undefined && outer.key !== undefined) throw exclusive('key', 'keyValues');
  if (by === undefined) return [outer];
  if (keyValues !== undefined) throw exclusive('by', 'keyValues');
  if (outer.key !== undefined) throw exclusive('key', 'by');
  if (outer.compare) throw exclusive('compare', 'by');
  if (!Array.isArray(by))
    throw new TypeError(`by must be an array of columns, but found ${show(by)}; one goes in "key"`);
  const rules: Rule[] = [];
  for (const column of by) {
    if (column === null || column === undefined || Array.isArray(column) || isTypedArray(column)) {
      throw new TypeError(`by[${rules.length}] must be a key or an object of options, but found ${show(column)}`);
    }
    const named = typeof column === 'object' ? readOptions('A column of by', column, COLUMN_OPTIONS) : { key: column };
    rules.push(readRule(named, outer));
  }
  return rules;
}
