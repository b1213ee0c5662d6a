import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\n');

/** The command's CSV report as a row for each group: its labels, and each result under its column and statistic. */
export function readReport(path) {
  const [heading, ...rows] = linesOf(path).map((line) => line.split(','));
  const labels = heading.indexOf('column');
  const groups = [];
  for (const cells of rows) {
    const key = cells.slice(0, labels).join();
    if (groups.at(-1)?.key !== key) groups.push({ key, labels });
    for (let i = labels + 1; i < cells.length; i++) groups.at(-1)[`${cells[labels]} ${heading[i]}`] = Number(cells[i]);
  }
  return groups;
}

export function checkSameBytes(ours, theirs, peer) {
  assert.ok(readFileSync(ours).equals(readFileSync(theirs)), `the sorted file differs from that of ${peer}`);
}

/** DuckDB's sort is not stable, and it spells numbers anew, so only the order of the keys is compared. */
export const sameKeys = (keyOf) => (ours, theirs, peer) => {
  const [mine, other] = [ours, theirs].map((path) => linesOf(path).map(keyOf));
  // The command keeps a header.
  if (Number.isNaN(mine[0])) mine.shift();
  const same = mine.length > 0 && mine.length === other.length && mine.every((key, i) => key === other[i]);
  assert.ok(same, `the order differs from that of ${peer}`);
};

/** Checks a peer's rows of labels and then `results`. Peers round as they go, so those need only agree to nine digits. */
export const sameResults = (results) => (ours, theirs, peer) => {
  const [mine, other] = [readReport(ours), linesOf(theirs)];
  assert.ok(mine.length > 0 && mine.length === other.length, `the groups differ from those of ${peer}`);
  for (const [i, group] of mine.entries()) {
    const cells = other[i].replaceAll('"', '').split(',');
    const isClose = (name, j) =>
      Math.abs(group[name] - cells[group.labels + j]) <= 1e-9 * Math.abs(group[name]) + 1e-12;
    const same = group.key === cells.slice(0, group.labels).join() && results.every(isClose);
    if (!same) assert.fail(`${peer} gives ${other[i]} for ${JSON.stringify(group)}`);
  }
};

/** Checks that a sales file has each of `rows` ids once, by amount, and by id where amounts tie. */
export async function checkStablySorted(path, rows) {
  const seen = new Uint8Array(rows);
  let last = { id: -1, amount: -Infinity };
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const [id, , amount] = line.split(',').map(Number);
    if (line.startsWith('id,')) continue;
    const follows = amount > last.amount || (amount === last.amount && id > last.id);
    if (!follows || seen[id]++ !== 0) assert.fail(`${line} is out of place`);
    last = { id, amount };
  }
  assert.ok(!seen.includes(0), 'a record is lost');
}
