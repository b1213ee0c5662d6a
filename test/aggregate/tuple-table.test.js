import { expect, test } from 'vitest';
import { TupleTable } from '../../src/aggregate/states/tuple-table.js';
import { generator, times } from '../support/random.js';

test('tuples are numbered as a Map numbers them, also where their last parts rise', () => {
  const random = generator(10);
  const [table, numbers] = [new TupleTable(2), new Map()];
  for (let round = 0, next = 0; round < 40; round++) {
    const rising = random() < 0.6;
    const lasts = Int32Array.from(times(random.below(700), () => (rising ? next++ : random.below(next + 1))));
    const firsts = lasts.map(() => random.below(2));
    const expected = Array.from(lasts, (last, i) => {
      if (!numbers.has(`${firsts[i]} ${last}`)) numbers.set(`${firsts[i]} ${last}`, numbers.size);
      return numbers.get(`${firsts[i]} ${last}`);
    });
    table.numberAll([firsts, lasts], lasts.length, lasts);
    expect([...lasts]).toEqual(expected);
  }
});
