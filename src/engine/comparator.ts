import { Copies, EMPTY_OBJECT, itself } from '../input/copies.js';
import { stepCopies } from '../input/generated/step.js';
import { BOXED } from '../input/storage.js';
import type { step } from '../input/templates/step.js';
import { checkKey } from '../order/check-key.js';
import { compareKeys, signOrThrow } from '../order/compare.js';
import { isDefaultOrder } from '../order/precedes.js';
import type { Rule } from '../order/rule.js';

const steps = /* @__PURE__ */ new Copies(stepCopies);

/** Combines rules into one comparator of two items, which reads a column's keys only if the earlier columns tie. */
export function comparatorOf(rules: readonly Rule[]): (a: unknown, b: unknown) => number {
  const first = rules.reduceRight<ReturnType<typeof step> | undefined>((next, rule) => {
    const key = rule.key ?? itself;
    const compare = (x: unknown, y: unknown): number => {
      checkKey(x, rule);
      checkKey(y, rule);
      return signOrThrow(compareKeys(x, y, rule)) + 0;
    };
    return steps.for(key, BOXED, Infinity)(
      key,
      rule.compare ? 0 : rule.sign,
      isDefaultOrder(rule),
      compare,
      next,
      EMPTY_OBJECT,
    );
  }, undefined);
  return first ?? (() => 0);
}
