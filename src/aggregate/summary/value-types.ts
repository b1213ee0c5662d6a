import { isObject } from '../../input/collections.js';
import { compareKeys, signOrThrow } from '../../order/compare.js';
import { isFraction } from '../../order/value-kinds.js';
import { NumberTypes } from '../../series/number-types.js';
import { NUMBER_OUTPUT, type Output } from '../../series/outputs.js';
import type { ResultKind } from '../statistics/table.js';
import { ASCENDING } from './key-list.js';

/** A value, and the input index of its item. */
interface Example {
  readonly value: unknown;
  readonly index: number;
}

export const WHOLE = 'whole number';
export const FRACTIONAL = 'number that is not whole';

/**
 * The first value of each type that a column has seen. These decide the type of its results, and whether its values can
 * be ordered. The map is immutable, so that a new type can be checked before it is recorded.
 */
export type ValueTypes = ReadonlyMap<unknown, Example>;

export const NO_TYPES: ValueTypes = /* @__PURE__ */ new Map();

export function typeOf(value: unknown): unknown {
  if (typeof value === 'number') return Number.isInteger(value) ? WHOLE : FRACTIONAL;
  return isObject(value) ? (isFraction(value) ? 'Fraction' : value.constructor) : typeof value;
}

/** The union of the types of two sequences of values. The second comes after `items` earlier items. */
export function joinTypes(a: ValueTypes, b: ValueTypes, items: number): ValueTypes {
  const added = [...b].filter(([type]) => !a.has(type));
  if (added.length === 0) return a;
  return new Map([...a, ...added.map(([type, { value, index }]) => [type, { value, index: items + index }] as const)]);
}

export function checkOrdered(types: ValueTypes): void {
  const examples = [...types.values()];
  for (const [i, a] of examples.entries()) {
    for (const b of examples.slice(i + 1)) signOrThrow(compareKeys(a.value, b.value, ASCENDING), a.index, b.index);
  }
}

/**
 * The type of a result of some columns, the same as for the public function of that statistic. Throws if the number
 * types do not mix.
 */
export function outputOf(result: ResultKind, columns: readonly ValueTypes[], weights: ValueTypes): Output {
  if (result !== 'sum' && result !== 'value' && result !== 'root') return NUMBER_OUTPUT;
  const types = new NumberTypes(undefined, result === 'sum', 'give them one type in a key function');
  const examples = columns.flatMap((column) => [...column.values()]);
  for (const { value, index } of examples) types.note(value, index);
  for (const { value, index } of weights.values()) types.readParameter('The weight', value, index);
  const output = types.output(examples.length);
  return result === 'root' && !output.root ? NUMBER_OUTPUT : output;
}
