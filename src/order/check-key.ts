import { atIndex } from '../input/show.js';
import { isMissingKey, missingError } from './missing.js';
import type { Rule } from './rule.js';
import { isTuple, type Tuple } from './value-kinds.js';

const MAX_DEPTH = 100;

/** From this depth on, tuples are remembered, so that one shared by many others is not walked once for every path. */
const MIN_MEMO_DEPTH = 3;

function checkTuple(
  tuple: Tuple,
  rule: Rule,
  index: number | undefined,
  depth: number,
  seen?: Map<Tuple, number>,
): void {
  if (depth > MAX_DEPTH) {
    throw new RangeError(`The tuple${atIndex(index)} is cyclic, or nested more than ${MAX_DEPTH} levels deep`);
  }
  // A typed array, such as a Buffer, holds no tuple.
  if (!Array.isArray(tuple) && rule.missing !== 'throw') return;
  let known = seen;
  for (let i = 0; i < tuple.length; i++) {
    const part = tuple.at(i);
    if (typeof part === 'object' && isTuple(part)) {
      if (depth >= MIN_MEMO_DEPTH) known ??= new Map();
      if ((known?.get(part) ?? 0) > depth) continue;
      known?.set(part, depth + 1);
      checkTuple(part, rule, index, depth + 1, known);
    } else if (rule.missing === 'throw' && isMissingKey(part)) {
      throw missingError(index);
    }
  }
}

/**
 * Throws for a key that is invalid whatever it is compared with: a missing one under `'throw'`, or a tuple that is
 * cyclic or nested too deeply. Checking each key by itself keeps these errors from depending on which pairs an engine
 * happens to compare.
 */
export function checkKey(key: unknown, rule: Rule, index?: number): void {
  if (typeof key === 'object' && !rule.compare && isTuple(key)) checkTuple(key, rule, index, 1);
  else if (rule.missing === 'throw' && isMissingKey(key, rule.compare)) throw missingError(index);
}
