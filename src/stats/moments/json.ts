import { bitLength } from '../../exact/round.js';
import { type Exact, exact } from '../../exact/value.js';
import { isObject } from '../../input/collections.js';
import type { UncheckedOptions } from '../../input/key-types.js';
import { show } from '../../input/show.js';
import { readPolicy } from '../../series/missing-values.js';
import type { MissingPolicy } from '../../series/statistic-types.js';
import { FIELDS, isPossible, type State } from './state.js';

const FORMAT = 'ordstat.Moments';

/** Values and weights are under 2^16384, so Σwx² spans at most 52,400 bits and a few more for the count. */
export const MAX_BITS = 16384;
const MAX_DIGITS = 16384;
const EXPONENTS = { min: -3222, max: 65536 };

/**
 * The stored form, version 1. Each total is an odd hexadecimal integer and a power of two, such as `"-1dp-3"` for
 * -29/8, or `"0"`; so equal states have equal text.
 */
export interface MomentsJSON extends Record<(typeof FIELDS)[number], string> {
  format: typeof FORMAT;
  version: number;
  missing: MissingPolicy;
  /** FNV-1a, 32 bits, of `missing` and the totals joined by commas. It catches corruption that still parses. */
  checksum: number;
}

function checksumOf(json: UncheckedOptions): number {
  const text = [json.missing, ...FIELDS.map((field) => json[field])].join();
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** Sums of doubles and bigints have no denominator but a power of two. */
function write({ n, twos }: Exact): string {
  if (n === 0n) return '0';
  const zeros = bitLength(n & -n) - 1;
  return `${(n >> BigInt(zeros)).toString(16)}p${twos + zeros}`;
}

function corruptStateError(fault: string): RangeError {
  return new RangeError(`The Moments state is damaged: ${fault}`);
}

function read(field: string, text: unknown): Exact {
  if (text === '0') return exact(0n);
  if (typeof text === 'string' && text.length > MAX_DIGITS)
    throw corruptStateError(`${field} has ${text.length} characters, too many`);
  const parts = typeof text === 'string' ? /^(-?)([\da-f]+)p(-?\d+)$/.exec(text) : null;
  const twos = Number(parts?.[3]);
  if (!parts || twos < EXPONENTS.min || twos > EXPONENTS.max) throw corruptStateError(`${field} is ${show(text)}`);
  const size = BigInt(`0x${parts[2]}`);
  return exact(parts[1] ? -size : size, 1n, twos);
}

export function writeState(missing: MissingPolicy, state: State): MomentsJSON {
  const json = {
    format: FORMAT,
    version: 1,
    missing,
    ...Object.fromEntries(FIELDS.map((field) => [field, write(state[field])])),
  };
  return { ...json, checksum: checksumOf(json) } as MomentsJSON;
}

export function readState(stored: unknown): [MissingPolicy, State] {
  if (!isObject(stored))
    throw new TypeError(`Moments.fromJSON takes the object that toJSON gave, but found ${show(stored)}`);
  const json = stored as UncheckedOptions;
  if (json.format !== FORMAT) throw corruptStateError(`format is ${show(json.format)}, not "${FORMAT}"`);
  if (json.version !== 1)
    throw new RangeError(`This release reads version 1 of the Moments state, but found ${show(json.version)}`);
  const state = Object.fromEntries(FIELDS.map((field) => [field, read(field, json[field])])) as unknown as State;
  if (json.checksum !== checksumOf(json)) throw corruptStateError('its checksum does not match');
  if (!isPossible(state)) throw corruptStateError('no data has such totals');
  return [readPolicy(json.missing ?? null), state];
}
