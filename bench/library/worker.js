// Times one contender in a process of its own, and prints the results as JSON: `node worker.js JOB NAME CONTENDER`.
import { setTimeout } from 'node:timers/promises';
import { generator, times } from '../../test/support/random.js';
import { median } from '../report/format.js';
import { GRID_PATTERNS, KEY_TYPES } from './grid-rows.js';
import { ROWS } from './rows.js';
import { SHAPES } from './shapes.js';
import { peerRatios, spellingRatios } from './spellings.js';
import { warmUp } from './warm-up.js';

const [job, name, contender, extra] = process.argv.slice(2);
const row = ROWS.find((candidate) => candidate.name === name);

async function load(warm) {
  if (/^(built-in|plain loop|hand-written)/.test(contender)) return undefined;
  const lib = await import(contender === 'ordstat' ? '../../dist/index.js' : contender);
  if (warm && contender === 'ordstat') warmUp(lib);
  return lib;
}

/** What a result comes to: a short one itself, and a long one a hash of its items' identities in order. */
function digest(result) {
  if (typeof result === 'number' || result.length <= 100) return [result].flat();
  let hash = 0;
  for (const item of result) {
    const text = String(item.id ?? (item instanceof Date ? item.getTime() : item));
    for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  }
  return String(hash);
}

/** The median time of a call, over at least three runs and as many more as the budget allows. */
function measure(call, input, budget) {
  const samples = [];
  let result;
  for (
    const end = performance.now() + budget;
    samples.length < 3 || (performance.now() < end && samples.length < 301);
  ) {
    const data = input();
    const start = performance.now();
    result = call(data, SHAPES[0]);
    samples.push(performance.now() - start);
  }
  return { ms: median(samples), result };
}

/** Gives the same array each time, put back in its first order. New copies would charge their collection to the sort. */
function restorer(original) {
  const copy = original.slice();
  return () => {
    for (let i = 0; i < original.length; i++) copy[i] = original[i];
    return copy;
  };
}

const JOBS = {
  async warm() {
    const lib = await load(true);
    const call = row.contenders[contender](lib);
    // A hand-written line is written for one shape, and meets no other.
    for (const shape of lib && row.shaped ? SHAPES.slice(1) : []) {
      const other = row.make(generator(2), 5000, shape);
      for (let i = 0; i < 5; i++) call(other, shape);
    }
    const data = row.make(generator(1), extra && Number(extra));
    const { ms, result } = measure(
      call,
      row.copies ? restorer(data) : () => data,
      extra ? 4000 : row.copies ? 1500 : 500,
    );
    return { ms, digest: extra ? '' : digest(result) };
  },

  async cold() {
    const data = row.make(generator(1));
    const call = row.contenders[contender](await load(false));
    const start = performance.now();
    const result = call(data, SHAPES[0]);
    return { ms: performance.now() - start, digest: digest(result) };
  },

  async grid() {
    const lib = await load(true);
    const { keys, compare, options } = KEY_TYPES[name];
    const sortAll = lib
      ? (arrays) => arrays.map((array) => lib.sort(array, options))
      : (arrays) => arrays.map((array) => array.sort(compare));
    const size = Number(extra);
    const time = (make, budget) => {
      // Many different small arrays, so that the processor cannot learn one's branches.
      const random = generator(size);
      const arrays = times(Math.ceil(20_000 / size), () => keys(make(size, random)));
      const inputs = arrays.map(restorer);
      const { ms, result } = measure(sortAll, () => inputs.map((input) => input()), budget);
      return { ms: ms / arrays.length, digest: digest(result.slice(0, 20).flatMap((array) => Array.from(array))) };
    };
    // A new pattern takes new branches, and V8 would be compiling those for most of a short measurement.
    if (size < 1e6) for (const make of Object.values(GRID_PATTERNS)) time(make, 20);
    return Object.values(GRID_PATTERNS).map((make) => time(make, size < 1e6 ? 60 : 300));
  },

  async spellings() {
    const lib = await load(true);
    return { spellings: spellingRatios(lib, name), peers: await peerRatios(lib, name) };
  },

  /** Growth of resident memory during one sort, and of live memory after a collection, in bytes an item. */
  async memory() {
    const count = Number(extra);
    const call = row.contenders[contender](await load(true));
    const data = row.make(generator(1), count);
    const collectGarbage = async () => {
      for (let i = 0; i < 3; i++) {
        await setTimeout(100);
        globalThis.gc();
      }
      return process.memoryUsage();
    };
    const before = await collectGarbage();
    call(data);
    const during = process.memoryUsage.rss();
    const live = ({ heapUsed, external }) => heapUsed + external;
    return { peak: (during - before.rss) / count, left: (live(await collectGarbage()) - live(before)) / data.length };
  },

  async stream() {
    const lib = await load(false);
    const count = Number(extra);
    function* values() {
      for (let i = 0; i < count; i++) yield (i % 1000) / 8;
    }
    const start = performance.now();
    const result = lib[name](values());
    return { ms: performance.now() - start, result, residentMB: process.resourceUsage().maxRSS / 1024 };
  },

  async import() {
    const start = performance.now();
    await load(false);
    return { ms: performance.now() - start };
  },
};

console.log(JSON.stringify(await JOBS[job]()));
