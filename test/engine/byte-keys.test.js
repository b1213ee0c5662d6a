import { expect, test } from 'vitest';
import { ByteStrings } from '../../src/cli/cells/byte-strings.js';
import { argsortColumns } from '../../src/engine/argsort-columns.js';
import { generator, times } from '../support/random.js';

const textOf = (random, pieces, most) => times(random.below(most), () => random.pick(pieces)).join('');

test.each([5, 30, 3000])('%i keys of bytes are ordered, and tie, as their strings by code point', (count) => {
  const random = generator(count);
  for (const reverse of [false, true]) {
    const texts = times(
      count,
      () =>
        random.pick(['', 'shared prefix of some length ']) +
        textOf(random, ['a', '\0', 'aaaaa', '\uff5e', '😀', '\ud800 '], 5),
    );
    const bytes = new ByteStrings();
    for (const text of texts) bytes.addText(text);
    const second = { keys: Float64Array.from(texts, () => random.below(3)) };
    expect(texts.map((_, i) => bytes.text(i))).toEqual(texts);
    expect(argsortColumns(count, [second, { keys: bytes, reverse }, second])).toEqual(
      argsortColumns(count, [second, { keys: texts, reverse, collate: 'codepoint' }]),
    );
    expect(argsortColumns(count, [{ keys: bytes, reverse }, second])).toEqual(
      argsortColumns(count, [{ keys: texts, reverse, collate: 'codepoint' }, second]),
    );
  }
});
