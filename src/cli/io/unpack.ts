import { CommandError } from '../messages.js';
import { gunzip } from './gunzip.js';
import { type Chunks, rejoin, takeHead } from './input.js';

/** The first bytes, in hexadecimal, of files that get mistaken for text. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^504b0304/, 'a zip archive or a workbook; unpack it, or save it as CSV'],
  [/^d0cf11e0/, 'a workbook; save it as CSV'],
  [/^5041523115/, 'a Parquet file; export it as CSV'],
  [/^(425a683.314159|fd377a585a00|28b52ffd)/, 'compressed, but not with gzip; unpack it into a pipe'],
  [/^(fffe0000|0000feff)/, 'UTF-32; save it as UTF-8'],
];

/** The content of an input, unpacked if it is gzip. */
export async function unpack(chunks: Chunks, file: string): Promise<{ chunks: Chunks; compressed: boolean }> {
  const { head } = await takeHead(chunks, (length) => length >= 8);
  const start = head.toString('hex', 0, 8);
  const foreign = SIGNATURES.find(([signature]) => signature.test(start));
  if (foreign) throw new CommandError(`this is ${foreign[1]}`, { file });
  const compressed = start.startsWith('1f8b');
  return { chunks: compressed ? gunzip(head, chunks, file) : rejoin(head, chunks), compressed };
}
