import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from './bundle.js';
import { makeData, work } from './work.js';

const SCRIPTS = {
  '/in-page.js': bundle(`import { observedWork } from './work.js'; globalThis.outcome = observedWork();`),
  '/worker.js': bundle(`import { observedWork } from './work.js'; postMessage(observedWork());`),
  '/in-worker.js': `globalThis.outcome = new Promise((resolve, reject) => {
    const worker = new Worker('/worker.js' + location.search, { type: 'module' });
    Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: ({ message }) => reject(message) });
  });`,
};

const server = createServer((request, response) => {
  const { pathname, search } = new URL(request.url, 'http://localhost');
  if (search === '?strict') response.setHeader('Content-Security-Policy', "script-src 'self'");
  response.setHeader('Content-Type', pathname in SCRIPTS ? 'text/javascript' : 'text/html');
  response.end(SCRIPTS[pathname] ?? `<!doctype html><script type="module" src="${pathname}.js"></script>`);
});

const expected = work();
let browser;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  if (!executablePath) throw new Error('These tests need chromium on PATH, or its path in CHROMIUM');
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  browser = await chromium.launch({ executablePath, args });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

test("Node's results, which the browser must match, are in order", () => {
  const { numbers } = makeData();
  expect(expected.numbers).toBe(numbers.sort((a, b) => a - b).join());
});

test.each([
  ['from a bundle, on the kernels', '/in-page', true],
  ['in a worker, on the kernels', '/in-worker', true],
  ['under a policy that forbids WebAssembly', '/in-page?strict', false],
  ['in a worker under that policy', '/in-worker?strict', false],
])('Chromium gives identical results %s', async (_where, path, kernels) => {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  const outcome = await page.evaluate(() => globalThis.outcome);
  expect(errors).toEqual([]);
  expect(outcome).toEqual({ results: expected, kernels });
});
