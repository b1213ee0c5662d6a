import type { CellType } from './cell-type.js';

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const IPV4 = new RegExp(String.raw`^(?:${OCTET}\.){3}${OCTET}$`);

export const NATURAL: CellType = { name: 'natural', noun: 'text', collate: 'natural' };

/** It is tried before numbers, since 192.168.100.200 is also a number with points as thousands separators. */
export const ADDRESS: CellType = {
  ...NATURAL,
  name: 'IPv4 address',
  noun: 'an address',
  fits: (text) => IPV4.test(text),
};
