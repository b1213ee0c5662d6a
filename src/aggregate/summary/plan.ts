import { checkIterable, classOf, isObject } from '../../input/collections.js';
import { toAccessor } from '../../input/key.js';
import type { Accessor, UncheckedOptions } from '../../input/key-types.js';
import { readOptions } from '../../input/options.js';
import { clip, show } from '../../input/show.js';
import { type Rule, readRules } from '../../order/rule.js';
import { DEFAULT_NAMES, readStatistic, type Statistic } from '../statistics/names.js';
import { takesWeights } from '../statistics/rules.js';

/** A key that is read from each item: the option as the user gave it, and the accessor that reads it. */
export interface ItemKey {
  readonly given: unknown;
  readonly read: Accessor;
}

/** A field of the result rows. `keys` has the index of its key, or those of x and y. */
export interface FieldPlan {
  readonly name: string;
  readonly statistic: Statistic;
  readonly keys: readonly number[];
}

/** The options of a summary, checked. */
export interface SummaryPlan {
  readonly caller: string;
  /** Each distinct key, once. */
  readonly keys: readonly ItemKey[];
  /** For each grouping column, the index of its key and its ordering rule. */
  readonly groupKeys: readonly number[];
  readonly rules: readonly Rule[];
  /** The names of the fields for the groups' keys. If undefined, the keys go in one array named `group`. */
  readonly groupNames: readonly string[] | undefined;
  readonly fields: readonly FieldPlan[];
  /** Whether `stats` is a list of names, in which case values must be numeric and results are JavaScript numbers. */
  readonly numbersOnly: boolean;
  /** The index of the weights' key, or the weights themselves. */
  readonly weights: number | Iterable<unknown> | undefined;
}

const OPTIONS = ['by', 'key', 'stats', 'weights'];

function quoted(name: string): string {
  return JSON.stringify(clip(name));
}

function readGrouping(by: unknown, named: boolean): Pick<SummaryPlan, 'rules' | 'groupNames'> {
  if (Array.isArray(by)) return { rules: readRules({ by }), groupNames: undefined };
  if (named && classOf(by) === 'Object')
    return { rules: readRules({ by: Object.values(by as object) }), groupNames: Object.keys(by as object) };
  const hint = isObject(by) ? 'it can be an object only where stats is one' : 'for one column, write by: [column]';
  throw new TypeError(`by must be an array${named ? ' or an object' : ''} of columns, but found ${show(by)}; ${hint}`);
}

/** A field's statistic, and the keys that it was given. */
function readField(caller: string, name: string, field: unknown, key: unknown): [Statistic, unknown[]] {
  const [statisticName, ...keys] = Array.isArray(field) ? field : [field];
  const statistic = readStatistic(caller, statisticName);
  const isPair = statistic.state === 'pairTotals';
  if (!isPair && !Array.isArray(field)) return [statistic, [key]];
  if (keys.length === (isPair ? 2 : 1) && !keys.includes(undefined)) return [statistic, keys];
  const form = `['${statistic.name}', ${isPair ? 'x, y' : 'key'}]`;
  throw new TypeError(
    `${statistic.name} takes ${isPair ? 'two keys' : 'one key'}; write stats: {${quoted(name)}: ${form}}`,
  );
}

export function readPlan(caller: string, options: unknown): SummaryPlan {
  const { by = [], key, stats = DEFAULT_NAMES, weights } = readOptions(caller, options as UncheckedOptions, OPTIONS);
  const numbersOnly = Array.isArray(stats);
  const { rules, groupNames } = readGrouping(by, !numbersOnly);
  if (!numbersOnly && classOf(stats) !== 'Object')
    throw new TypeError(`stats must be an array of names or an object of fields, but found ${show(stats)}`);

  const keys: ItemKey[] = [];
  const indexOf = (role: string, given: unknown): number => {
    if (Array.isArray(given))
      throw new TypeError(`${role} is an array; for several columns, write stats: {a: ['mean', 'v'], b: ['sum', 'w']}`);
    const read = toAccessor(role, given);
    const index = keys.findIndex((each) => each.read === read);
    return index >= 0 ? index : keys.push({ given, read }) - 1;
  };
  const entries = numbersOnly
    ? Array.from(stats, (name) => [readStatistic(caller, name).name, name])
    : Object.entries(stats as object);
  if (!Array.isArray(key)) toAccessor('key', key);
  const fields = entries.map(([name, field]): FieldPlan => {
    const [statistic, given] = readField(caller, name, field, key);
    if (weights !== undefined && !takesWeights(statistic)) throw new TypeError(`${statistic.name} takes no weights`);
    if ((groupNames ?? ['group']).includes(name))
      throw new RangeError(
        `${quoted(name)} names both a field of stats and ${groupNames ? 'one of by' : 'the keys of by'}`,
      );
    return {
      name,
      statistic,
      keys: given.map((each) => indexOf(each === key ? 'key' : `The key of ${quoted(name)}`, each)),
    };
  });
  if (isObject(weights)) checkIterable('weights', weights);
  const weightSource = weights === undefined || isObject(weights) ? weights : indexOf('weights', weights);
  const groupKeys = rules.map((rule) => indexOf('by', rule.key));
  return {
    caller,
    keys,
    groupKeys,
    rules,
    groupNames,
    fields,
    numbersOnly,
    weights: weightSource as SummaryPlan['weights'],
  };
}
