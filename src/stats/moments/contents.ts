// A `#private` field cannot be reached through a Proxy, so a `Moments` keeps its contents under a symbol instead.

import type { MissingPolicy } from '../../series/statistic-types.js';
import { MutableState } from './mutable-state.js';
import type { State } from './state.js';

export interface Contents {
  readonly policy: MissingPolicy;
  readonly totals: MutableState;
  /** The object itself, as opposed to a Proxy of it. */
  readonly owner: object;
}

const CONTENTS = /* @__PURE__ */ Symbol('contents');
const CHANGES = /* @__PURE__ */ Symbol('changes');

interface Holder {
  [CONTENTS]: () => Contents;
  [CHANGES]: number;
}

/** A reactive library proxies objects but not functions, so it leaves the contents alone and tracks only `CHANGES`. */
export function attach(owner: object, policy: MissingPolicy): void {
  const contents = { policy, totals: new MutableState(), owner };
  Object.defineProperties(owner, {
    [CONTENTS]: { value: () => contents, writable: true },
    [CHANGES]: { value: 0, writable: true },
  });
}

export function contentsOf(holder: object): Contents {
  return (holder as Holder)[CONTENTS]();
}

/** The state. Reading `CHANGES` makes a reactive Proxy record the dependency. */
export function currentState(holder: object): State {
  Reflect.get(holder, CHANGES);
  return contentsOf(holder).totals.state();
}

let changes = 0;

/** Lets a Proxy see that the contents have changed. */
export function markChanged<T extends object>(holder: T, contents = contentsOf(holder)): T {
  if (contents.owner !== holder) Reflect.set(holder, CHANGES, ++changes);
  return holder;
}
