import { expect, test } from 'vitest';
import { rounded, roundedBall, roundedRatio } from '../../src/cli/report/digits.js';
import { TextBuffer } from '../../src/cli/report/text-buffer.js';
import { Ball } from '../../src/exact/ball.js';
import { exact } from '../../src/exact/value.js';
import { generator } from '../support/random.js';

function printed(value) {
  const out = new TextBuffer();
  out.addValue(value);
  return out.bytes.toString('latin1', 0, out.length);
}

test('a ratio or a root that is rounded in doubles has the digits that BigInt gives', () => {
  const random = generator(7);
  const integer = () =>
    random.pick([
      random.below(10 ** random.below(16)),
      10 ** random.below(16) - random.below(2),
      2 ** 53 - 1,
      5 * 10 ** random.below(15),
    ]);
  let proven = 0;
  for (let i = 0; i < 8000; i++) {
    const [a, b, scale] = [
      integer() * random.pick([1, -1]) + 0,
      random.pick([1, 2, 8, 100, integer() || 3]),
      random.below(23),
    ];
    const count = random.pick([1, 2, 6, 14, 15, 16]);
    expect(printed(roundedRatio(a, b, scale, count)), `${[a, b, scale, count]}`).toBe(
      rounded(exact(BigInt(a), BigInt(b), -scale, -scale), count),
    );
    const root = roundedBall(Ball.of(Math.abs(a)).dividedBy(Ball.of(b)).root(), scale, count);
    if (root)
      expect(printed(root)).toBe(rounded(exact(BigInt(Math.abs(a)), BigInt(b), -2 * scale, -2 * scale), count, true));
    proven += +!!root;
  }
  expect(proven).toBeGreaterThan(4000);
});
