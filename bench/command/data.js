// Seeded files for the command's benchmark. Each writer takes a path.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { sheetOf, workbookOf } from '../../test/cli/archives.js';

const BLOCK_ROWS = 50_000;

const padded = (value, width) => String(value).padStart(width, '0');

/** Writes a header and some lines. `lineOf(row, random)` draws whole numbers below a limit from `random`. */
function writeLines(path, header, rows, lineOf, end = '') {
  let state = 20_240_229;
  const random = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const file = openSync(path, 'w');
  if (header) writeSync(file, `${header}\n`);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    let text = '';
    for (let row = first; row < Math.min(rows, first + BLOCK_ROWS); row++) text += `${lineOf(row, random)}\n`;
    writeSync(file, text);
  }
  writeSync(file, end);
  closeSync(file);
}

/**
 * Rows of about 33 bytes, such as `1234,g017,52310.07,2021-03-09`. Ids count up, so they show whether a sort was stable.
 * GNU sort knows no header, so it can be left out. A `quoted` file has its text in quotes, and a note with a comma in
 * it; with `breaks`, one note in ten has a line break. `extra` adds columns of numbers, and `doubles` gives each amount
 * all the digits of a double.
 */
export function sales({ rows = 3e6, header = true, groups = 200, quoted, breaks, extra = 0, doubles } = {}) {
  const more = (cell) => Array.from({ length: extra }, (_, i) => `,${cell(i)}`).join('');
  const names = `id,group,amount,day${quoted ? ',note' : ''}${more((i) => `x${i}`)}`;
  return (path) =>
    writeLines(path, header && names, rows, (id, random) => {
      const cents = `${random(100_000)}.${padded(random(100), 2)}`;
      const amount = doubles ? (Number(cents) + 1) / 7 : cents;
      const day = `${2015 + random(10)}-${padded(1 + random(12), 2)}-${padded(1 + random(28), 2)}`;
      const group = `g${padded(random(groups), String(groups).length)}`;
      const gap = breaks && random(10) === 0 ? '\n' : ' ';
      const cells = quoted
        ? `${id},"${group}",${amount},"${day}","No. ${random(90)},${gap}paid"`
        : `${id},${group},${amount},${day}`;
      return extra > 0 ? cells + more(() => random(1000)) : cells;
    });
}

/** The table of db-benchmark's group-by questions. */
export function groupBy(rows = 3e6) {
  return (path) =>
    writeLines(path, 'id1,id2,id3,id4,id5,id6,v1,v2,v3', rows, (_, random) => {
      const from1 = (limit) => 1 + random(limit);
      const texts = `id${padded(from1(100), 3)},id${padded(from1(100), 3)},id${padded(from1(rows / 100), 10)}`;
      return `${texts},${from1(100)},${from1(100)},${from1(rows / 100)},${from1(5)},${from1(15)},${random(1e8) / 1e6}`;
    });
}

const SYLLABLES = 'a ba chen do el fu gra ham is jo kir lé mon na os pe qui ra stad to ür ville wick ya zan'.split(' ');

/** Readings as in the One Billion Row Challenge: `name;-12.3`, with 413 made-up names of 3 to 26 bytes. */
export function stations(rows = 20e6) {
  return (path) => {
    const names = new Set();
    let list;
    writeLines(path, '', rows, (_, random) => {
      while (names.size < 413) {
        const word = () => {
          const text = Array.from({ length: 2 + random(2) }, () => SYLLABLES[random(SYLLABLES.length)]).join('');
          return text[0].toUpperCase() + text.slice(1);
        };
        names.add(random(6) === 0 ? `${word()} ${word()}` : word());
      }
      list ??= [...names];
      const station = random(413);
      return `${list[station]};${((station - 100 + random(300) - random(300)) / 10).toFixed(1)}`;
    });
  };
}

/** A web server's log, as `csv`, as JSON `lines` or as one JSON `array`. */
export function log(format = 'csv', rows = 1.5e6) {
  const recordOf = (row, random) => ({
    time: new Date(1_704_067_200_000 + row * 20_011 + random(20_000)).toISOString(),
    route: `/api/v1/${SYLLABLES[random(20)]}/${['list', 'item', 'search'][random(3)]}`,
    status: [200, 200, 200, 200, 301, 404, 500][random(7)],
    ms: 1 + random(2000),
    score: (1 + random(2e9)) / 2_000_000_011,
    id: `${padded(random(2 ** 30).toString(16), 8)}-${padded(row.toString(16), 7)}`,
  });
  const json = (row, random) => JSON.stringify(recordOf(row, random));
  return {
    csv: (path) => writeLines(path, 'time,route,status,ms,score,id', rows, (...at) => Object.values(recordOf(...at))),
    lines: (path) => writeLines(path, '', rows, json),
    array: (path) =>
      writeLines(path, '[', rows, (row, random) => json(row, random) + (row + 1 < rows ? ',' : ''), ']\n'),
  }[format];
}

/** Plain lines of a few words, of which about a third come again. */
export function words(rows = 3e6) {
  return (path) =>
    writeLines(path, '', rows, (_, random) => {
      let code = (random(rows) * 2_654_435_761) % 2 ** 40;
      const syllable = () => {
        const text = SYLLABLES[code % SYLLABLES.length].normalize('NFD').replace(/[^a-z]/g, '');
        code = Math.floor(code / SYLLABLES.length);
        return text;
      };
      return `${syllable()}${syllable()}${syllable()} ${syllable()}${syllable()} ${syllable()}${syllable()}${syllable()}`;
    });
}

/** The sales as a workbook, in which the ids and the groups are shared strings. */
export function salesWorkbook({ rows }) {
  return (path) => {
    sales({ rows })(path);
    const strings = new Map();
    const shared = (text) => `<c t="s"><v>${strings.get(text) ?? strings.set(text, strings.size).size - 1}</v></c>`;
    const [header, ...records] = readFileSync(path, 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    const cells = records.map(([id, group, amount, day]) => [
      shared(`order ${id}`),
      shared(group),
      Number(amount),
      shared(day),
    ]);
    const sheet = sheetOf([header.map(shared), ...cells]);
    writeFileSync(path, workbookOf({ Sales: sheet }, { strings: [...strings.keys()] }));
  };
}
