import { type Decimal, makeDecimal } from '../cells/decimal.js';
import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits.js';

// Validators for the JSON of a state. Each returns the value with its type, or throws.

/** A state has invalid content. */
export class CorruptStateError extends Error {}

export type Check<T> = (value: unknown) => T;

export function assertState(holds: boolean, what: string): void {
  if (!holds) throw new CorruptStateError(`expected ${what}`);
}

function primitive<T>(what: string, test: (value: unknown) => boolean): Check<T> {
  return (value) => {
    assertState(test(value), what);
    return value as T;
  };
}

export const aString: Check<string> = primitive('a string', (value) => typeof value === 'string');
export const aBoolean: Check<boolean> = primitive('true or false', (value) => typeof value === 'boolean');
export const aNumber: Check<number> = primitive('a number', Number.isFinite);

export function aChoice<const T>(choices: readonly T[]): Check<T> {
  return primitive(`one of ${choices.join(' ')}`, (value) => choices.includes(value as T));
}

/** `null`, or an absent field, gives undefined. */
export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value) => (value === null || value === undefined ? undefined : check(value));
}

export function listOf<T>(check: Check<T>): Check<readonly T[]> {
  return (value) => {
    assertState(Array.isArray(value), 'a list');
    return (value as unknown[]).map(check);
  };
}

export function objectOf<Fields extends Record<string, Check<unknown>>>(
  fields: Fields,
): Check<{ readonly [Name in keyof Fields]: ReturnType<Fields[Name]> }> {
  const entries = Object.entries(fields);
  return (value) => {
    assertState(typeof value === 'object' && value !== null && !Array.isArray(value), 'an object');
    const checked: Record<string, unknown> = {};
    for (const [name, check] of entries) checked[name] = check((value as Record<string, unknown>)[name]);
    return checked as never;
  };
}

/** No weighted sum of fourth powers has more digits, or a larger exponent. */
const MAX_DIGITS = 12 * (MAX_EXPONENT + MAX_NUMBER_LENGTH);

export const aDecimal: Check<Decimal> = (value) => {
  const [text, sign, whole, fraction = '', power = 0] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(-\d+))?$/.exec(aString(value)) ?? [];
  assertState(text !== undefined && text.length < MAX_DIGITS && Number(power) > -MAX_DIGITS, 'a decimal number');
  return makeDecimal(sign === '-', whole + fraction, Number(power) - fraction.length);
};

export const aWeight: Check<Decimal> = (value) => {
  const weight = aDecimal(value);
  assertState(!weight.negative, 'a weight that is not negative');
  return weight;
};
