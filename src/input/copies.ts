// V8 compiles a loop for the names, functions and shapes that it has met, and after a few it stops specialising: one
// shared loop reads a key in 5 ns, and a loop of the key's own in 1. Closures share what their code has met, so the
// build writes the loop out many times, and here the copies are handed to keys as they come. No `eval` is needed.

import { gatherCopies } from './generated/gather.js';
import type { Members } from './key-types.js';
import { BOXED, STORAGES } from './storage.js';
import type { gather, LoopKey } from './templates/gather.js';

export const NOTHING: Members = /* @__PURE__ */ Object.create(null);

export function itself(item: unknown): unknown {
  return item;
}

/** A way of reading gets its own copy once it has read this many items, so that passing uses take none. */
const WORTH_A_COPY = 2048;

/** Naming a function by its text takes some 80 ns, so on a shorter list all functions count as one. */
const MIN_NAMED_LENGTH = 32;

/** Keys past this many stay on the shared loops. */
const MAX_KEYS = 1024;

/** The first copies are for items that are their own keys, one for each storage. The next four are shared. */
const FIRST_SHARED = STORAGES;

/** The name that each reader of a dotted name reads, since their texts are all alike. */
export const dottedNames = /* @__PURE__ */ new WeakMap<object, string>();

const numbers = /* @__PURE__ */ new Map<PropertyKey, number>();

/** A small number for a key. A function that is made anew for each call keeps its text, and V8 its code. */
function numberOf(key: LoopKey, length: number): number {
  if (key === itself) return 0;
  if (typeof key === 'function' && length < MIN_NAMED_LENGTH) return 1;
  const name = typeof key === 'function' ? (dottedNames.get(key) ?? Function.prototype.toString.call(key)) : key;
  const number = numbers.get(name);
  if (number !== undefined || numbers.size === MAX_KEYS - 3) return number ?? 2;
  numbers.set(name, numbers.size + 3);
  return numbers.size + 2;
}

/** The copies of one template, and which way of reading has each. */
export class Copies<Copy> {
  private unused = FIRST_SHARED + 4;
  /** For each way of reading, its own copy, or the number of items that it has read without one. */
  private readonly uses = new Map<number, Copy | number>();

  constructor(private readonly copies: readonly Copy[]) {}

  /** The copy for `length` items in a storage, and for the others beside them unless `otherStorage` is negative. */
  for(key: LoopKey, storage: number, length: number, otherKey: LoopKey = itself, otherStorage = -1): Copy {
    const { copies, uses } = this;
    if (key === itself && otherStorage < 0) return copies[storage];
    const keys = numberOf(key, length) * MAX_KEYS + numberOf(otherKey, length);
    const way = (keys * STORAGES + storage) * (STORAGES + 1) + otherStorage + 1;
    const use = uses.get(way) ?? 0;
    if (typeof use !== 'number') return use;
    if (this.unused < copies.length && use + length >= WORTH_A_COPY) {
      uses.set(way, copies[this.unused]);
      return copies[this.unused++];
    }
    if (this.unused < copies.length && uses.size < 4 * MAX_KEYS) uses.set(way, use + length);
    return copies[FIRST_SHARED + +(storage === BOXED) + 2 * +(otherStorage === BOXED)];
  }
}

export const gatherLoops: Copies<typeof gather> = /* @__PURE__ */ new Copies(gatherCopies);
