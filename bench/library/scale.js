import assert from 'node:assert/strict';
import { milliseconds, significant, verdict } from '../report/format.js';
import { MILLION } from './data.js';
import { runJob } from './jobs.js';

const MAX_GROWTH = 2;

/** With the bytes an item that a sort may take beyond its input. */
const LARGE_SORTS = [
  { name: 'Float64Array, uniform', limit: 16 },
  { name: 'number[]', limit: 40 },
  { name: 'records by a numeric key', limit: 40 },
];

export const scale = {
  name: 'scale',
  columns: ['Work', 'An item of 1M', 'An item of 10M', 'Growth', 'Target'],
  cases: [...LARGE_SORTS, { name: 'random words' }, { name: 'variance of number[]' }, { name: 'median' }],
  measure({ name }) {
    const [small, large] = [1, 10].map((millions) => runJob('warm', name, 'ordstat', millions * MILLION).ms / millions);
    const limit = verdict(`${MAX_GROWTH}×`, large / small < MAX_GROWTH);
    return [
      {
        cells: [name, `${significant(small)} ns`, `${significant(large)} ns`, `${significant(large / small)}×`, limit],
      },
    ];
  },
};

export const memory = {
  name: 'memory',
  columns: ['Sort of 10M items', 'Extra bytes an item', 'Left after collection', 'Target'],
  cases: LARGE_SORTS,
  measure({ name, limit }) {
    const { peak, left } = runJob('memory', name, 'ordstat', 10 * MILLION);
    return [{ cells: [name, peak.toFixed(1), Math.max(left, 0).toFixed(1), verdict(limit, peak <= limit)] }];
  },
};

/** The generator repeats 0, 1/8, ... 999/8, so the answers are known. */
const STREAMS = [
  { name: 'mean', answer: () => 999 / 16 },
  { name: 'variance', answer: (count) => (((1000 ** 2 - 1) / 12 / 64) * count) / (count - 1) },
];

export const stream = {
  name: 'stream',
  columns: ['Of a generator', 'Peak memory, 10M values', 'Peak memory, 100M values', 'Time, 100M values'],
  cases: STREAMS,
  measure({ name, answer }) {
    const [small, large] = [10 * MILLION, 100 * MILLION].map((count) => {
      const results = runJob('stream', name, 'ordstat', count);
      assert.ok(Math.abs(results.result / answer(count) - 1) < 1e-15, `the ${name} is wrong: ${results.result}`);
      return results;
    });
    const peaks = [small, large].map(({ residentMB }) => `${residentMB.toFixed(0)} MB`);
    return [{ cells: [name, ...peaks, milliseconds(large.ms)] }];
  },
};
