import { asList } from '../../input/collections.js';
import { Copies, EMPTY_OBJECT, itself } from '../../input/copies.js';
import { orderedCopies } from '../../input/generated/ordered.js';
import { storageOf } from '../../input/storage.js';
import { checkKey } from '../../order/check-key.js';
import { compareKeys, signOrThrow } from '../../order/compare.js';
import type { Rule } from '../../order/rule.js';
import { compareRows, eachKeyed } from '../each-keyed.js';

const loops = /* @__PURE__ */ new Copies(orderedCopies);

/** Whether an iterable's items are in order. It stops reading at the first that is out of order. */
export function isInOrder(data: unknown, keyValues: unknown, rules: readonly Rule[]): boolean {
  const list = asList(data);
  if (list && rules.length === 1 && keyValues === undefined && !rules[0].compare) {
    const [rule] = rules;
    const key = rule.key ?? itself;
    const follows = (last: unknown, next: unknown, index: number): boolean => {
      checkKey(next, rule, index);
      return index === 0 || signOrThrow(compareKeys(last, next, rule), index - 1, index) <= 0;
    };
    return loops.for(key, storageOf(list), list.length)(list, key, rule.sign, !rule.collate, follows, EMPTY_OBJECT);
  }
  const last: unknown[] = [];
  return eachKeyed(list ?? data, keyValues, rules, (_item, keys, index) => {
    if (index > 0 && compareRows(last, keys, rules, index - 1, index) > 0) return false;
    for (let column = 0; column < keys.length; column++) last[column] = keys[column];
    return true;
  });
}
