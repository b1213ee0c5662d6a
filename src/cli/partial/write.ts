import type { Hash } from 'node:crypto';
import { printAll } from '../io/output.js';
import { jsonText } from '../report/formats.js';
import type { StatsSummary } from '../stats/summary.js';
import { STATE_FORMAT, STATE_VERSION, type StateHeader } from './header.js';
import { groupLines } from './write-lines.js';

/** Returns a factory of hashes for a state's checksum. The lazy import saves other runs some milliseconds. */
export async function loadHashFactory(): Promise<() => Hash> {
  const { createHash } = await import('node:crypto');
  return () => createHash('sha256');
}

/**
 * Writes the first line of a state to standard output, and returns the function that writes the rest. It is called
 * before any input is opened, so that a failed command leaves a truncated state, which `merge` rejects. The state of an
 * empty input has no summary.
 */
export async function openState(): Promise<(header: StateHeader, summary: StatsSummary | undefined) => Promise<void>> {
  const hash = (await loadHashFactory())();
  const hashedLine = (text: string): string => {
    hash.update(text).update('\n');
    return `${text}\n`;
  };
  function* lines(header: StateHeader, summary: StatsSummary | undefined): Generator<string> {
    yield hashedLine(jsonText(header));
    for (const line of summary ? groupLines(summary) : []) yield hashedLine(line);
    yield `${jsonText({ sha256: hash.digest('hex') })}\n`;
  }
  await printAll([hashedLine(jsonText({ format: STATE_FORMAT, version: STATE_VERSION }))]);
  return (header, summary) => printAll(lines(header, summary));
}
