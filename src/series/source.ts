import { ArrowNumbers, isArrowNumbers } from '../input/arrow.js';
import { asList, checkIterable, classOf, holdsBigints, isObject, isTypedArray } from '../input/collections.js';
import { itself } from '../input/copies.js';
import type { List, TypedArray } from '../input/key-types.js';
import type { Numbers } from '../input/stage.js';
import { FLOAT64, OTHER_TYPED, storageOf, UNBOXED } from '../input/storage.js';
import type { LoopKey } from '../input/templates/gather.js';
import { BLOCK } from '../wasm/layout.js';

/** Data that can be read by index, or in slices. */
export type Indexed = Readonly<List> | ArrowNumbers;

export function checkData(name: string, data: unknown): asserts data is Iterable<unknown> {
  if (Array.isArray(data) || isTypedArray(data)) return;
  checkIterable(name, data);
  if (classOf(data) === 'Map') {
    throw new TypeError(
      `${name} is a Map; for values and their counts, write mean(map.keys(), {weights: map.values()})`,
    );
  }
}

/** The data in a form that can be read by index, or undefined if it can only be iterated. */
export function indexed(data: Iterable<unknown>, key: LoopKey): Indexed | undefined {
  return asList(data) ?? (key === itself && isArrowNumbers(data) ? new ArrowNumbers(data) : undefined);
}

/** Whether a block of a list's own items can be copied in bulk, and checked afterwards. */
export function copiesInBulk(list: Readonly<List>, storage: number): list is Numbers {
  return storage === UNBOXED || storage === FLOAT64 || (storage === OTHER_TYPED && !holdsBigints(list as TypedArray));
}

/** Whether the data is more than one block of numbers, and can be read again without running any user code. */
export function isLongAndRepeatable(data: unknown): boolean {
  const source = isObject(data) ? indexed(data as Iterable<unknown>, itself) : undefined;
  if (!source || source.length <= BLOCK) return false;
  return source instanceof ArrowNumbers || copiesInBulk(source, storageOf(source));
}
