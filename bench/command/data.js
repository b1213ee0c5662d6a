import { closeSync, openSync, writeSync } from 'node:fs';

export const GROUPS = 200;
const HEADER = 'id,group,amount,day\n';
const BLOCK_ROWS = 50_000;

/**
 * Writes seeded rows of about 33 bytes, such as `1234,g017,52310.07,2021-03-09`. Ids count up, so they show whether a
 * sort was stable. GNU sort knows no header, so it can be left out.
 */
export function writeSales(path, rows, { header }) {
  let state = 20_240_229;
  const random = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const padded = (value, width) => String(value).padStart(width, '0');
  const file = openSync(path, 'w');
  if (header) writeSync(file, HEADER);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    let text = '';
    for (let id = first; id < Math.min(rows, first + BLOCK_ROWS); id++) {
      const amount = `${random(100_000)}.${padded(random(100), 2)}`;
      const day = `${2015 + random(10)}-${padded(1 + random(12), 2)}-${padded(1 + random(28), 2)}`;
      text += `${id},g${padded(random(GROUPS), 3)},${amount},${day}\n`;
    }
    writeSync(file, text);
  }
  closeSync(file);
}
