import { existsSync, readFileSync } from 'node:fs';
import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { linearRegression, mean, stdev } from '../../src/index.js';

// The NIST Statistical Reference Datasets are not part of the project.
const folder = new URL('../../../shared/nist/', import.meta.url);
const present = existsSync(folder);
if (!present) console.warn('The NIST tests are skipped: their data is not in ../shared/nist.');

const Certified = Decimal.clone({ precision: 15 });

function load(name) {
  const lines = readFileSync(new URL(`${name}.dat`, folder), 'ascii').split(/\r?\n/);
  const header = lines.slice(0, 60).join('\n');
  const rows = lines
    .slice(60)
    .filter((line) => line.trim())
    .map((line) =>
      line
        .trim()
        .split(/\s+/)
        .map((cell) => new Certified(cell)),
    );
  return {
    rows,
    certified: (label) => new Certified(header.match(new RegExp(`${label}\\s+(-?[\\d.]+(E[-+]\\d+)?)`))[1]).toString(),
  };
}

describe.skipIf(!present)('the NIST data sets give their certified values to all 15 digits', () => {
  test.each(['Lew', 'Lottery', 'Mavro', 'Michelso', 'NumAcc1', 'NumAcc2', 'NumAcc3', 'NumAcc4', 'PiDigits'])(
    '%s',
    (name) => {
      const { rows, certified } = load(name);
      expect(mean(rows, { key: 0 }).toString()).toBe(certified('ybar:'));
      expect(stdev(rows, { key: 0 }).toString()).toBe(certified(' s:'));
    },
  );

  test.each(['Norris', 'NoInt1', 'NoInt2'])('%s', (name) => {
    const { rows, certified } = load(name);
    const proportional = name !== 'Norris';
    const { slope, intercept } = linearRegression(rows, { x: 1, y: 0, proportional });
    expect([slope.toString(), intercept.toString()]).toEqual([certified(' B1'), proportional ? '0' : certified(' B0')]);
  });
});
