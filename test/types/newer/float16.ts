// With a newer `lib`, and the DOM's very wide types.
import { cumulativeSum, sort, sorted } from 'ordstat';
import { typeOf } from '../expect-type.js';

declare const halves: Float16Array<ArrayBuffer>;
declare const elements: HTMLElement[];

typeOf(sort(halves)).is<Float16Array<ArrayBuffer>>();
typeOf(sorted(halves, { reverse: true })).is<Float16Array<ArrayBuffer>>();
typeOf(cumulativeSum(halves)).is<Float64Array<ArrayBuffer>>();
typeOf(sorted(elements, { by: ['offsetTop', 'dataset.rank', (element) => element.id] })).is<HTMLElement[]>();
