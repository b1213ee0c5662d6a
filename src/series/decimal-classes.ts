import { allDigits, approximateLog2, leadingDigits } from '../exact/round.js';
import type { Exact } from '../exact/value.js';
import type { AnyObject } from '../input/key-types.js';
import type { Output } from './outputs.js';

/**
 * A constructor of decimal.js, which rounds to significant digits, or of big.js or bignumber.js, which round to decimal
 * places.
 */
export interface DecimalClass {
  new (value: string | number): { toSignificantDigits(): unknown; div(divisor: string): unknown };
  readonly prototype?: AnyObject;
  readonly precision?: number;
  readonly rounding?: number;
  readonly DP?: number;
  readonly RM?: number;
  config(): { DECIMAL_PLACES: number; ROUNDING_MODE: number };
}

/** How a class rounds: its name in messages, its number of digits or places, and its rounding mode. */
type DecimalRounding = readonly [name: string, count: number, mode: number | undefined];

/** Returns undefined for any other class, such as a money class that also has a `precision`. */
function roundingOf(type: unknown): DecimalRounding | undefined {
  if (typeof type !== 'function') return undefined;
  const { prototype, precision, rounding, DP, RM } = type as DecimalClass;
  if (typeof precision === 'number' && prototype?.toSignificantDigits) return ['a Decimal', precision, rounding];
  if (!prototype?.toExponential) return undefined;
  if (typeof DP === 'number') return ['a Big', DP, RM];
  const config = prototype._isBigNumber ? (type as DecimalClass).config() : undefined;
  return config && ['a BigNumber', config.DECIMAL_PLACES, config.ROUNDING_MODE];
}

export function isDecimalClass(type: unknown): type is DecimalClass {
  return roundingOf(type) !== undefined;
}

/** Describes how a class rounds. Two classes with the same description are interchangeable. */
export function describeClass(type: DecimalClass): string {
  const [name, count, mode] = roundingOf(type) as DecimalRounding;
  return `${name} of ${name === 'a Decimal' ? `precision ${count}` : `${count} places`} and rounding ${mode}`;
}

/** A precision above this is set to avoid rounding altogether, so a terminating result is not padded out to it. */
const MAX_PADDED_PRECISION = 1000;

/** A result that does not terminate within this many digits is refused: more takes minutes, or overflows BigInt. */
const MAX_DIGITS = 300_000;

/**
 * Computes enough digits to round the same way as the exact value, and lets the class round them by its own settings. A
 * class that rounds to places never rounds an addition, so for those a terminating `sum` keeps all its digits.
 */
export function decimalOutput(Decimal: DecimalClass, sum = false): Output {
  const [name, count] = roundingOf(Decimal) as DecimalRounding;
  const places = name !== 'a Decimal';
  const build = (x: Exact, root: boolean): unknown => {
    const all = (count > MAX_PADDED_PRECISION || (places && sum)) && !root && allDigits(x);
    const wanted = count + (places && x.n !== 0n ? Math.max(Math.ceil(approximateLog2(x) / 3) + 1, 0) : 0);
    const { digits, exponent } = all || leadingDigits(x, Math.min(wanted, MAX_DIGITS), root);
    if (!all && wanted > MAX_DIGITS && digits % 10n !== 0n) {
      throw new RangeError(`The result does not end within ${MAX_DIGITS} digits; lower the precision, ${count}`);
    }
    const value = new Decimal(`${digits}e${exponent}`);
    return !places ? value.toSignificantDigits() : all && sum ? value : value.div('1');
  };
  return {
    name,
    round: (x) => build(x, false),
    root: (x) => build(x, true),
    nonFinite: name === 'a Big' ? undefined : (x) => new Decimal(x),
  };
}
