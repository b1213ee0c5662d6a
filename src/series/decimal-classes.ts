import { allDigits, leadingDigits, roughLog2 } from '../exact/round.js';
import type { Exact } from '../exact/value.js';
import type { Members } from '../input/key-types.js';
import type { Output } from './outputs.js';

/** A class of decimal.js, big.js or bignumber.js. The last two round to places, and the first to significant digits. */
export interface DecimalClass {
  new (value: string | number): { toSignificantDigits(): unknown; div(divisor: string): unknown };
  readonly prototype?: Members;
  readonly precision?: number;
  readonly rounding?: number;
  readonly DP?: number;
  readonly RM?: number;
  config(): { DECIMAL_PLACES: number; ROUNDING_MODE: number };
}

/** How a class rounds: what its values are called, its digits or places, and its mode. */
type DecimalRounding = readonly [name: string, count: number, mode: number | undefined];

/** Nothing for any other class, such as one of money that has a `precision` too. */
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

/** How a class rounds, in words. Two classes with the same words can stand for each other. */
export function describeClass(type: DecimalClass): string {
  const [name, count, mode] = roundingOf(type) as DecimalRounding;
  return `${name} of ${name === 'a Decimal' ? `precision ${count}` : `${count} places`} and rounding ${mode}`;
}

/** Past this many digits, set by those who want no rounding at all, a result that ends is not padded out. */
const LONG_PRECISION = 1000;

/** A result that has not ended by this many digits is refused: working out more takes minutes, or overflows BigInt. */
const MAX_DIGITS = 300_000;

/**
 * The class rounds, by its own settings, a decimal that rounds just as the exact value does. A class that rounds to
 * places never rounds what it adds, so there a `sum` that ends is given whole.
 */
export function decimalOutput(Decimal: DecimalClass, sum = false): Output {
  const [name, count] = roundingOf(Decimal) as DecimalRounding;
  const places = name !== 'a Decimal';
  const build = (x: Exact, root: boolean): unknown => {
    const all = (count > LONG_PRECISION || (places && sum)) && !root && allDigits(x);
    const wanted = count + (places && x.n !== 0n ? Math.max(Math.ceil(roughLog2(x) / 3) + 1, 0) : 0);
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
    special: name === 'a Big' ? undefined : (x) => new Decimal(x),
  };
}
