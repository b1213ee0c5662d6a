import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

/** The rows of a file of `label,number,...`, without the heading and the `column` cell that ordstat adds. */
export function readFigures(path) {
  const rows = readFileSync(path, 'utf8').trim().split('\n');
  return rows.filter((row) => /^g?\d/.test(row)).map((row) => row.replace(',amount,', ',').split(','));
}

export function checkSameBytes(ours, theirs, peer) {
  assert.ok(readFileSync(ours).equals(readFileSync(theirs)), `the sorted file differs from that of ${peer}`);
}

/** DuckDB's sort is not stable, and it spells numbers anew, so only their order is compared. */
export function checkSameAmounts(ours, theirs, peer) {
  const [mine, other] = [ours, theirs].map((path) => readFigures(path).map((row) => Number(row[2])));
  const same = mine.length > 0 && mine.length === other.length && mine.every((amount, i) => amount === other[i]);
  assert.ok(same, `the order differs from that of ${peer}`);
}

/** Peers round as they go, so figures need only agree to nine digits. */
export function checkSameFigures(ours, theirs, peer) {
  const [mine, other] = [ours, theirs].map(readFigures);
  assert.ok(mine.length > 0 && mine.length === other.length, `the groups differ from those of ${peer}`);
  for (const [i, [label, ...figures]] of mine.entries()) {
    const close = figures.every((figure, j) => Math.abs(figure - other[i][j + 1]) <= 1e-9 * Math.abs(figure));
    assert.ok(label === other[i][0] && close, `${peer} gives ${other[i]} for ${mine[i]}`);
  }
}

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
