import { MAX_TEXT_UNITS } from './strings/radix.js';
import type { TextWriter } from './strings/writers.js';
import { writeRanks } from './strings/writers.js';

/**
 * A writer whose byte order approximates a collator's order. It writes each character's rank among the characters in
 * the strings, ignoring accents and case. It misses contractions such as "ch" in Czech, so it is only ever a hint.
 * Returns undefined if there are too many distinct characters for ranking them to be worth it.
 */
export function collatorHint(
  strings: readonly string[],
  items: Uint32Array,
  { compare }: Intl.Collator,
): TextWriter | undefined {
  const ranks = new Uint16Array(65536);
  const characters = ['1'];
  ranks[49] = 1;
  for (let i = 0; i < items.length; i++) {
    const text = strings[items[i]];
    for (let at = 0; at < text.length && at < MAX_TEXT_UNITS; at++) {
      const unit = text.charCodeAt(at);
      if (ranks[unit] > 0) continue;
      ranks[unit] = 1;
      if (characters.push(text[at]) > items.length / 2) return undefined;
    }
  }
  try {
    let rank = 0;
    let last = '';
    // To a collator, a different letter outweighs any earlier difference of accent or case. So appending digits shows
    // whether two characters are different letters or variants of one, and whether a character is ignored.
    for (const character of characters.sort(compare)) {
      const ignored = compare(`${character}1`, '2') < 0 && compare(`${character}2`, '1z') > 0;
      if (!ignored && !(rank > 0 && compare(`${last}2`, `${character}1`) > 0)) rank++;
      ranks[character.charCodeAt(0)] = ignored ? 0 : rank;
      last = character;
    }
    const numeric = compare('2', '10') < 0;
    return (text, bytes, at) => writeRanks(text, bytes, at, numeric, ranks);
  } catch {
    // A subclass of Intl.Collator may throw on strings that are not in the user's data.
    return undefined;
  }
}
