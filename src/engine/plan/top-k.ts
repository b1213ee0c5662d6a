import { asList } from '../../input/collections.js';
import { Copies, EMPTY_OBJECT, itself } from '../../input/copies.js';
import { sieveCopies } from '../../input/generated/sieve.js';
import type { List } from '../../input/key-types.js';
import { asNumbers, checkLength } from '../../input/lists.js';
import { storageOf } from '../../input/storage.js';
import { checkKey } from '../../order/check-key.js';
import type { Rule } from '../../order/rule.js';
import { eachKeyed } from '../each-keyed.js';
import { Candidates } from '../top-k/candidates.js';
import { smallestNumbers } from '../top-k/numbers.js';

const sieves = /* @__PURE__ */ new Copies(sieveCopies);

/** Passes to `candidates` only the items whose keys might beat the worst candidate. */
function filterCandidates(list: List, candidates: Candidates, rule: Rule): void {
  const { key = itself, sign } = rule;
  const offer = (value: unknown, index: number): number => {
    checkKey(value, rule, index);
    candidates.offer(list.at(index), [value], index);
    const worst = candidates.worst?.[0];
    return typeof worst === 'number' ? worst * sign : NaN;
  };
  sieves.for(key, storageOf(list), list.length)(list, list.length, key, sign, offer, EMPTY_OBJECT);
}

/** The first k items of an iterable in sorted order, in one pass and in memory proportional to k. */
export function firstItems(data: unknown, k: number, keyValues: unknown, rules: readonly Rule[]): unknown[] {
  const list = asList(data);
  const rule = rules.length === 1 && keyValues === undefined && k > 0 && !rules[0].compare ? rules[0] : undefined;
  const numbers = list && rule && rule.key === undefined && asNumbers(list);
  const found = numbers && smallestNumbers(numbers, k, rule);
  if (found) return found;
  const length = list?.length ?? 0;
  const candidates = new Candidates(k, rules);
  if (list && rule) filterCandidates(list, candidates, rule);
  else {
    eachKeyed(list ?? data, keyValues, rules, (item, keys, index) => {
      if (k > 0) candidates.offer(item, keys, index);
      if (list) checkLength(list, length);
      return k > 0;
    });
  }
  candidates.truncateToK();
  if (list) checkLength(list, length);
  return candidates.items;
}
