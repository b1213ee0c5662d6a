import { arrowToArray, isArrowNumbers } from '../../input/arrow.js';
import { asList, isIterable, isObject } from '../../input/collections.js';
import { Copies, EMPTY_OBJECT } from '../../input/copies.js';
import { pluckCopies } from '../../input/generated/pluck.js';
import type { List } from '../../input/key-types.js';
import { checkLength } from '../../input/lists.js';
import { storageOf } from '../../input/storage.js';
import { forEachZipped } from '../../input/walk.js';
import { StatisticsError } from '../../series/error.js';
import { checkData } from '../../series/source.js';
import type { Accumulator } from './accumulator.js';

function mismatch(fault: string): Error {
  return new StatisticsError(`weights must have one weight per item, but ${fault}`);
}

const pluckLoops = /* @__PURE__ */ new Copies(pluckCopies);

/** Reads a list a block at a time, and each key with a loop of its own. */
function addList(accumulator: Accumulator, list: Readonly<List>): void {
  const { readers } = accumulator;
  const { length } = list;
  const storage = storageOf(list);
  const loops = readers.map((key) => pluckLoops.for(key, storage, length));
  const keys = readers.map((): unknown[] => [undefined]);
  for (let from = 0, count = 0; from < length; from += count) {
    count = Math.min(accumulator.freeRows, length - from);
    let failure: [unknown] | undefined;
    for (const [i, loop] of loops.entries()) {
      try {
        loop(list, from, count, readers[i], keys[i], EMPTY_OBJECT);
      } catch (error) {
        // If reading a key throws, the items before that one are still added.
        failure = [error];
        count = keys[i].length;
      }
    }
    checkLength(list, length);
    accumulator.addBlock(list, from, count, keys);
    if (failure) throw failure[0];
  }
}

/** Adds the items of an iterable, one after another. */
export function addAll(accumulator: Accumulator, data: unknown): void {
  if (isObject(data) && Symbol.asyncIterator in data && !isIterable(data)) {
    const loop = 'for await (const item of source) summarizer.add(item)';
    throw new TypeError(`The data is an async iterable; make a Summarizer, and write ${loop}`);
  }
  checkData('The data', data);
  const { weights } = accumulator.plan;
  const list = asList(data) ?? (isArrowNumbers(data) ? arrowToArray(data) : undefined);
  accumulator.data = data;
  try {
    if (isObject(weights)) forEachZipped(data, weights, mismatch, (item, weight) => accumulator.add(item, weight));
    else if (list) addList(accumulator, list);
    else for (const item of data) accumulator.add(item);
  } finally {
    accumulator.data = undefined;
  }
}
