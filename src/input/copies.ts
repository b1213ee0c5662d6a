// V8 specialises a loop for the property names, functions and object shapes that it has seen, and gives up after a few:
// one shared loop reads a key in 5 ns, and a loop used for only that key in 1 ns. Closures of one function share this
// type feedback, so the build generates many copies of the loop, and this file assigns them to keys on demand. No
// `eval` is needed.

import { gatherCopies } from './generated/gather.js';
import type { AnyObject } from './key-types.js';
import { BOXED, STORAGES } from './storage.js';
import type { gather, LoopKey } from './templates/gather.js';

export const EMPTY_OBJECT: AnyObject = /* @__PURE__ */ Object.create(null);

export function itself(item: unknown): unknown {
  return item;
}

/**
 * An access pattern (keys and storages) gets its own copy after this many items, so that rare ones use up no copies.
 */
const MIN_ITEMS_FOR_COPY = 2048;

/** Identifying a function by its source text takes some 80 ns, so on a shorter list all functions share one id. */
const MIN_NAMED_LENGTH = 32;

/** Keys past this many stay on the shared loops. */
const MAX_KEYS = 1024;

/** The first copies are for items that are their own keys, one for each storage. The next four are shared. */
const FIRST_SHARED = STORAGES;

/** The dotted name that each path accessor reads. Their source texts are all the same, so cannot identify them. */
export const dottedNames = /* @__PURE__ */ new WeakMap<object, string>();

const keyIds = /* @__PURE__ */ new Map<PropertyKey, number>();

/**
 * A small id for a key. Functions are identified by source text, because a closure that is created for each call keeps
 * its text, and V8 keeps its compiled code.
 */
function keyId(key: LoopKey, length: number): number {
  if (key === itself) return 0;
  if (typeof key === 'function' && length < MIN_NAMED_LENGTH) return 1;
  const name = typeof key === 'function' ? (dottedNames.get(key) ?? Function.prototype.toString.call(key)) : key;
  const number = keyIds.get(name);
  if (number !== undefined || keyIds.size === MAX_KEYS - 3) return number ?? 2;
  keyIds.set(name, keyIds.size + 3);
  return keyIds.size + 2;
}

/** The copies of one template, and the access pattern that each is assigned to. */
export class Copies<Copy> {
  private nextUnused = FIRST_SHARED + 4;
  /** For each access pattern, its own copy, or the number of items that it has read without one. */
  private readonly uses = new Map<number, Copy | number>();

  constructor(private readonly copies: readonly Copy[]) {}

  /** The copy for reading `length` items in `storage`, and a parallel list too unless `otherStorage` is negative. */
  for(key: LoopKey, storage: number, length: number, otherKey: LoopKey = itself, otherStorage = -1): Copy {
    const { copies, uses } = this;
    if (key === itself && otherStorage < 0) return copies[storage];
    const keys = keyId(key, length) * MAX_KEYS + keyId(otherKey, length);
    const pattern = (keys * STORAGES + storage) * (STORAGES + 1) + otherStorage + 1;
    const use = uses.get(pattern) ?? 0;
    if (typeof use !== 'number') return use;
    if (this.nextUnused < copies.length && use + length >= MIN_ITEMS_FOR_COPY) {
      uses.set(pattern, copies[this.nextUnused]);
      return copies[this.nextUnused++];
    }
    if (this.nextUnused < copies.length && uses.size < 4 * MAX_KEYS) uses.set(pattern, use + length);
    return copies[FIRST_SHARED + +(storage === BOXED) + 2 * +(otherStorage === BOXED)];
  }
}

export const gatherLoops: Copies<typeof gather> = /* @__PURE__ */ new Copies(gatherCopies);
