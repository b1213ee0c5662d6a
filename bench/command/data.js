import { closeSync, openSync, writeSync } from 'node:fs';

const BLOCK_ROWS = 50_000;

/**
 * Writes seeded rows of about 33 bytes, such as `1234,g017,52310.07,2021-03-09`. Ids count up, so they show whether a
 * sort was stable. GNU sort knows no header, so it can be left out. A `quoted` file has its text in quotes, and a note
 * with a comma in it. `extra` adds columns of numbers, and `doubles` gives each amount all the digits of a double.
 */
export function writeSales(path, rows, { header = true, groups = 200, quoted = false, extra = 0, doubles = false }) {
  let state = 20_240_229;
  const random = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const padded = (value, width) => String(value).padStart(width, '0');
  const more = (cell) => Array.from({ length: extra }, (_, i) => `,${cell(i)}`).join('');
  const file = openSync(path, 'w');
  if (header) writeSync(file, `id,group,amount,day${quoted ? ',note' : ''}${more((i) => `x${i}`)}\n`);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    let text = '';
    for (let id = first; id < Math.min(rows, first + BLOCK_ROWS); id++) {
      const cents = `${random(100_000)}.${padded(random(100), 2)}`;
      const amount = doubles ? (Number(cents) + 1) / 7 : cents;
      const day = `${2015 + random(10)}-${padded(1 + random(12), 2)}-${padded(1 + random(28), 2)}`;
      const group = `g${padded(random(groups), String(groups).length)}`;
      text += quoted
        ? `${id},"${group}",${amount},"${day}","No. ${random(90)}, paid"`
        : `${id},${group},${amount},${day}`;
      text += `${extra > 0 ? more(() => random(1000)) : ''}\n`;
    }
    writeSync(file, text);
  }
  closeSync(file);
}
