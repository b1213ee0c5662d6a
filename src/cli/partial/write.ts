import type { Hash } from 'node:crypto';
import { printAll } from '../io/output.js';
import { jsonText } from '../report/formats.js';
import type { Summary } from '../stats/summary.js';
import { groupLines } from './entries.js';
import { STATE_FORMAT, STATE_VERSION, type StateHeader } from './header.js';

/** The checksum of a state's lines. Small runs are spared the milliseconds that loading it takes. */
export async function checksums(): Promise<() => Hash> {
  const { createHash } = await import('node:crypto');
  return () => createHash('sha256');
}

/** Writes a state to standard output. That of an empty input has no summary. */
export async function printState(header: StateHeader, summary: Summary | undefined): Promise<void> {
  const hash = (await checksums())();
  function* lines(): Generator<string> {
    const summed = (value: object): string => {
      const line = `${jsonText(value)}\n`;
      hash.update(line);
      return line;
    };
    yield summed({ format: STATE_FORMAT, version: STATE_VERSION, ...header });
    for (const line of summary ? groupLines(summary) : []) yield summed(line);
    yield `${jsonText({ sha256: hash.digest('hex') })}\n`;
  }
  await printAll(lines());
}
