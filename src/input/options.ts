import { classOf } from './collections.js';
import { clip, show } from './show.js';

/** The options of every call that gave none. Fast paths test for it by identity. */
export const NO_OPTIONS: object = /* @__PURE__ */ Object.freeze({});

/** Names that other libraries use for each option, and that a check for misspellings would not find. */
const ALIASES: Record<string, RegExp> = {
  by: /^(keys|columns|(sort|order)_?by)$/,
  end: /^(stop|to|hi)$/,
  start: /^(begin|from|lo)$/,
  compare: /^(cmp|compar.*)$/,
  reverse: /^(desc.*|asc.*|order|direction)$/,
  missing: /^(nan.*|na_.*|nulls.*|skip.*)$/,
  collate: /^(collat.*|locale|numeric|natural)$/,
  key: /^(by|keys|accessor|field|column)$/,
  mean: /^(mu|xbar)$/,
};

function suggest(name: string, allowed: readonly string[]): string | undefined {
  const lower = name.toLowerCase();
  const unsharedLetters = (a: string, b: string): number => [...a].filter((letter) => !b.includes(letter)).length;
  return (
    Object.keys(ALIASES).find((option) => allowed.includes(option) && ALIASES[option].test(lower)) ??
    allowed.find(
      (option) => unsharedLetters(lower, option.toLowerCase()) + unsharedLetters(option.toLowerCase(), lower) < 2,
    )
  );
}

function notOptions(caller: string, found: unknown, allowed: readonly string[]): TypeError {
  const meant = typeof found === 'function' && found.length > 1 && allowed.includes('compare') ? 'compare' : 'key';
  const likeKey = typeof found === 'function' || typeof found === 'string';
  const hint = likeKey && allowed.includes(meant) ? `; write {${meant}: …}` : '';
  return new TypeError(`${caller} takes an options object, but found ${show(found)}${hint}`);
}

/** Checks the shape and the names of an options object. A number is ignored, so that `rows.map(mean)` works. */
export function readOptions<T extends object>(
  caller: string,
  options: T | number | undefined,
  allowed: readonly string[],
): Partial<T> {
  if (options === undefined || typeof options === 'number') return NO_OPTIONS;
  if (options?.constructor !== Object && classOf(options) !== 'Object') {
    throw notOptions(caller, options, allowed);
  }
  for (const name in options) {
    if (allowed.includes(name) || options[name] === undefined) continue;
    const meant = suggest(name, allowed);
    const hint = meant ? `did you mean "${meant}"?` : `it takes ${allowed.join(', ')}`;
    throw new TypeError(`${caller} has no option ${JSON.stringify(clip(name))}; ${hint}`);
  }
  return options;
}

/** An option that must be one of a few values. */
export function oneOf<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const ErrorType = choices.some((choice) => typeof choice === typeof value) ? RangeError : TypeError;
  const listed = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice)).join(', ');
  throw new ErrorType(`${name} must be one of ${listed}, but found ${show(value)}`);
}

/** An option that is true, false or absent. */
export function flag(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new TypeError(`${name} must be true or false, but found ${show(value)}`);
}

/** An argument that must be a number, and one that `valid` accepts; `need` says so in words. */
export function checkNumber(name: string, value: unknown, need: string, valid: (value: number) => boolean): number {
  if (typeof value === 'number' && valid(value)) return value;
  throw new (typeof value === 'number' ? RangeError : TypeError)(`${name} must be ${need}, but found ${show(value)}`);
}
