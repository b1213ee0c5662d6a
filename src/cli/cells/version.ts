import { collationKey } from '../../order/collate.js';
import type { CellType } from './cell-type.js';
import { NATURAL } from './natural.js';

/** The numbers, an optional pre-release, and optional build metadata, which does not affect the order. */
const SYNTAX = /^v?(\d+(?:\.\d+)*)(?:(?:-|[.~_]?(?=[a-z]))([a-z\d][a-z\d._-]*))?(?:\+[a-z\d.-]+)?$/i;

// Terminators for the parts of a sort key, in ascending order. They decide between versions with a common prefix.
const [END, PRE_RELEASE, RELEASE, NEXT_PART] = '\x01\x02\x03\x04';

function digitsByValue(text: string): string {
  return text.replace(/\d+/g, (digits) => collationKey(digits, 'natural'));
}

function versionKey(text: string): string | undefined {
  const [, numbers, preRelease] = SYNTAX.exec(text) ?? [];
  if (numbers === undefined) return undefined;
  const start = numbers.split('.').map(digitsByValue).join(NEXT_PART);
  if (preRelease === undefined) return start + RELEASE;
  // A part that is a number goes before one that has letters.
  const parts = preRelease.split('.').map((part) => +/\D/.test(part) + digitsByValue(part) + END);
  return start + PRE_RELEASE + parts.join('');
}

/** The order of Semantic Versioning, but with every run of digits by value, so that rc9 goes before rc10. */
export const VERSION: CellType = {
  name: 'version',
  noun: 'a version',
  sortKey: versionKey,
  accepts: (text) => SYNTAX.test(text),
};

/** Versions without a suffix. */
export const RELEASE_VERSION: CellType = {
  ...NATURAL,
  name: 'version number',
  noun: 'a version',
  fits: (text) => /^v?\d+(?:\.\d+){2,}$/i.test(text),
};

/** Only these suffixes are sure to mean a pre-release: 5.15.0-91 comes after 5.15.0. */
export const PRE_RELEASE_VERSION: CellType = {
  name: 'version with pre-releases',
  noun: 'a version',
  sortKey: versionKey,
  fits: (text) => /^v?\d+(?:\.\d+){2,}(?:$|[-.~_]?(?:alpha|beta|rc|pre|dev))/i.test(text) && SYNTAX.test(text),
};
