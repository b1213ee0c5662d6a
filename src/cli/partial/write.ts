import type { Hash } from 'node:crypto';
import { printAll } from '../io/output.js';
import { jsonText } from '../report/formats.js';
import type { StatsSummary } from '../stats/summary.js';
import { STATE_FORMAT, STATE_VERSION, type StateHeader } from './header.js';
import { groupLines } from './write-lines.js';

/** The checksum of a state's lines. Small runs are spared the milliseconds that loading it takes. */
export async function checksums(): Promise<() => Hash> {
  const { createHash } = await import('node:crypto');
  return () => createHash('sha256');
}

/**
 * Writes the first line of a state to standard output, and gives the function that writes the rest. It is called before
 * any input is opened, so that a command that fails leaves a state that is cut short, which no merge can overlook. The
 * state of an empty input has no summary.
 */
export async function openState(): Promise<(header: StateHeader, summary: StatsSummary | undefined) => Promise<void>> {
  const hash = (await checksums())();
  const summed = (text: string): string => {
    hash.update(text).update('\n');
    return `${text}\n`;
  };
  function* lines(header: StateHeader, summary: StatsSummary | undefined): Generator<string> {
    yield summed(jsonText(header));
    for (const line of summary ? groupLines(summary) : []) yield summed(line);
    yield `${jsonText({ sha256: hash.digest('hex') })}\n`;
  }
  await printAll([summed(jsonText({ format: STATE_FORMAT, version: STATE_VERSION }))]);
  return (header, summary) => printAll(lines(header, summary));
}
