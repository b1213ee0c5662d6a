// Adds up Vitest's JSON reports, and names what failed. A file that broke outside its tests, or a missing report,
// counts as one failure.
import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';

let passed = 0;
const failures = [];
for (const path of process.argv.slice(2)) {
  const files = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8')).testResults
    : [{ name: path, status: 'failed', message: 'there is no report' }];
  for (const { name, status, message, assertionResults = [] } of files) {
    const ended = (outcome) => assertionResults.filter((result) => result.status === outcome);
    passed += ended('passed').length;
    const titles = ended('failed').map(({ fullName }) => fullName);
    if (status === 'failed' && titles.length === 0) titles.push(message);
    failures.push(...titles.map((title) => `${relative('.', name)}: ${title}`));
  }
}
for (const failure of failures) console.log(`FAILED ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
