import { isDictionaryWorthwhile } from '../plan/thresholds.js';
import { QUICK_HASHES, quickHash } from './quick-hash.js';

/** V8 hashes a longer string by its length alone, which would make a dictionary of such strings quadratic. */
const MAX_HASHED_LENGTH = 16383;

/** Assigns a code to each distinct string of a column, for as long as they are few enough for that to be worth it. */
export class Dictionary {
  /** The string of each code. */
  readonly strings: string[] = [];
  private readonly codes = new Map<string, number>();
  /** The last code seen for each `quickHash`. */
  private readonly recent: number[];

  constructor(
    private readonly count: number,
    private readonly collated: boolean,
  ) {
    this.recent = new Array<number>(Math.min(2 ** (29 - Math.clz32(count)), QUICK_HASHES)).fill(0);
  }

  /** The code of the string at `index`, or -1 if the dictionary gives up. */
  codeOf(key: string, index: number): number {
    const { recent, strings } = this;
    const slot = quickHash(key) & (recent.length - 1);
    let code = recent[slot];
    if (code < strings.length && strings[code] === key) return code;
    code = this.codes.get(key) ?? this.insert(key, index);
    recent[slot] = code;
    return code;
  }

  private insert(key: string, index: number): number {
    const code = this.strings.length;
    if (!isDictionaryWorthwhile(code, index, this.count, this.collated) || key.length > MAX_HASHED_LENGTH) return -1;
    this.codes.set(key, code);
    this.strings.push(key);
    return code;
  }
}
