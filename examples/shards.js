// Shards a data set over worker threads, merges their Moments, and gets the same bits as one pass.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { Moments, mean, NormalDist, stdev } from 'ordstat';

const SHARDS = 4;

async function summariseInWorker(shard) {
  const [state] = await once(new Worker(new URL(import.meta.url), { workerData: shard }), 'message');
  return Moments.fromJSON(state);
}

if (isMainThread) {
  const data = Float64Array.from(new NormalDist(1e9, 3).samples(400_000, { seed: 1 }));
  const size = data.length / SHARDS;
  const shards = Array.from({ length: SHARDS }, (_, i) => data.slice(i * size, (i + 1) * size));

  // The workers finish in any order, and it does not matter.
  const total = new Moments();
  await Promise.all(shards.map(async (shard) => total.merge(await summariseInWorker(shard))));

  console.table({
    [`${SHARDS} workers`]: { mean: total.mean(), stdev: total.stdev() },
    'one pass': { mean: mean(data), stdev: stdev(data) },
  });
  assert.deepEqual([total.mean(), total.stdev()], [mean(data), stdev(data)]);
  console.log('The results are the same, bit for bit.');
} else {
  parentPort.postMessage(new Moments().addAll(workerData).toJSON());
}
