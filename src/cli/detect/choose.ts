import type { Format } from '../formats/format.js';
import { FORMATS } from '../formats/formats.js';
import { CommandError, quote } from '../messages.js';
import type { Layout } from './layout.js';
import type { Expectations } from './options.js';
import type { FileSample } from './sample.js';
import { type Candidate, compareScores } from './score.js';
import { searchOf } from './search.js';

/**
 * The highest-scoring layout that any format proposes. If a `converter` produced the sample, only that format is asked.
 */
export function detectLayout(sample: FileSample, encoding: string, expected: Expectations, converter?: Format): Layout {
  const search = searchOf(sample, encoding, expected);
  const candidates: Candidate[] = [];
  for (const format of converter ? [converter] : FORMATS.filter(({ convert }) => !convert)) {
    if (!candidates.some(({ isCertain }) => isCertain)) candidates.push(...format.candidates(search, candidates));
  }
  const [best, second] = candidates.sort((a, b) => compareScores(a, b, expected));
  const { dialect, head } = best.layout;
  if (second?.layout.dialect.format === dialect.format && compareScores(best, second, expected) === 0) {
    const [one, other] = [best, second].map(({ layout }) => quote(String.fromCharCode(layout.dialect.delimiter)));
    throw new CommandError(`the separator may be ${one} or ${other}; give --delimiter`, {
      file: sample.file,
      line: head.line,
    });
  }
  if (best.error) throw best.error;
  return best.layout;
}
