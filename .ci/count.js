// Adds up Vitest's JSON reports. A file that broke outside its tests, or a missing report, counts as one failure.
import { existsSync, readFileSync } from 'node:fs';

let [passed, failed] = [0, 0];
for (const path of process.argv.slice(2)) {
  const files = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).testResults : [{ status: 'failed' }];
  for (const { status, assertionResults = [] } of files) {
    const count = (outcome) => assertionResults.filter((result) => result.status === outcome).length;
    passed += count('passed');
    failed += Math.max(count('failed'), status === 'failed' ? 1 : 0);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
