import { arrowToArray, isArrowNumbers } from '../../input/arrow.js';
import { asList, isIterable, isObject } from '../../input/kinds.js';
import { checkLength } from '../../input/lists.js';
import { eachBeside } from '../../input/walk.js';
import { StatisticsError } from '../../series/error.js';
import { checkData } from '../../series/source.js';
import type { Accumulator } from './accumulator.js';

function mismatch(fault: string): Error {
  return new StatisticsError(`weights must have one weight per item, but ${fault}`);
}

/** Adds the items of an iterable, one after another. */
export function addAll(accumulator: Accumulator, data: unknown): void {
  if (isObject(data) && Symbol.asyncIterator in data && !isIterable(data)) {
    const loop = 'for await (const item of source) summarizer.add(item)';
    throw new TypeError(`The data is only async; make a Summarizer, and write ${loop}`);
  }
  checkData('The data', data);
  const { weights } = accumulator.plan;
  const list = asList(data) ?? (isArrowNumbers(data) ? arrowToArray(data) : undefined);
  const length = list?.length ?? 0;
  accumulator.data = data;
  try {
    if (isObject(weights)) eachBeside(data, weights, mismatch, (item, weight) => accumulator.add(item, weight));
    // `at` leaves an array's element kind alone, where an index would have V8 box its doubles.
    else if (list) for (let i = 0; i < length && i < list.length; i++) accumulator.add(list.at(i));
    else for (const item of data) accumulator.add(item);
  } finally {
    accumulator.data = undefined;
  }
  if (list) checkLength(list, length);
}
