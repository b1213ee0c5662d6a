import { expect, test } from 'vitest';
import { generator } from '../support/random.js';
import { rounds } from '../support/sweep.js';
import { messyTable } from './messy-tables.js';
import { run } from './support.js';

/** The true value of each flag that some messages name. Whoever decides the header says where it is, too. */
function flagsNamedIn(stderr, { flags }) {
  const named = Object.keys(flags).filter((flag) => stderr.replace('--no-header', '--header').includes(flag));
  return named.includes('--header') || named.includes('--skip') ? [...named, '--header', '--skip'] : named;
}

/** Runs a command, and again with the flags that it names, until it is right. It fails once it names no new one. */
async function expectRightOrHelped(args, table, isRight) {
  for (let given = new Set(); ; ) {
    const found = await run([...args, ...[...given].flatMap((flag) => table.flags[flag])], table.text);
    if (found.status === 0 && isRight(found.stdout)) return given.size;
    const more = new Set([...given, ...flagsNamedIn(found.stderr, table)]);
    expect(more.size, `${args.join(' ')} ${[...given]}\n${found.stderr}\n${table.text.slice(-1500)}`).toBeGreaterThan(
      given.size,
    );
    given = more;
  }
}

test('a messy table is read right, or a message names the flag that makes it right', async () => {
  const [count, helped] = [rounds(300), []];
  for (let seed = 1; seed <= count; seed++) {
    const table = messyTable(generator(seed));
    const { column, number, values, sorted } = table;
    const row = `\n${column},${values.length},0,${values.reduce((a, b) => a + b)}\n`;
    const stats = ['stats', '-s', 'count,missing,sum', '--format', 'csv'];
    const flags = [
      await expectRightOrHelped(stats, table, (stdout) => stdout.includes(row)),
      await expectRightOrHelped([...stats, '-c', column], table, (stdout) => stdout.includes(row)),
    ];
    for (const key of [column, number].filter((each) => each && (number || each !== '1')))
      flags.push(await expectRightOrHelped(['sort', '-k', String(key)], table, (stdout) => stdout === sorted));
    if (table.flags['--footer'][1] === '0') helped.push(...flags.map((size) => size > 0));
  }
  expect(helped.filter(Boolean).length / helped.length).toBeLessThan(0.1);
}, 300_000);

test("inspect's flags give the result that detection gives", async () => {
  let compared = 0;
  for (let seed = 1; seed <= rounds(150); seed++) {
    const { text } = messyTable(generator(seed));
    const inspected = await run('inspect --format json', text);
    if (inspected.status !== 0) continue;
    const { flags } = JSON.parse(inspected.stdout);
    const [detected, fixed] = [await run('stats', text), await run(['stats', ...flags], text)];
    expect([fixed.status, fixed.stdout], `${flags}\n${text.slice(-1500)}`).toEqual([detected.status, detected.stdout]);
    compared++;
  }
  expect(compared).toBeGreaterThan(0.9 * rounds(150));
}, 300_000);
