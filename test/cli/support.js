import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { main } from '../../src/cli/program.js';

/** A folder of the test file's own. */
export const folder = mkdtempSync(join(tmpdir(), 'ordstat-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let files = 0;

/** Saves content under a new name, and returns the path. */
export function save(content, extension = '') {
  const path = join(folder, `input${files++}${extension}`);
  writeFileSync(path, content);
  return path;
}

/** Text in which ` / ` separates lines. */
export function lines(text) {
  return `${text.replaceAll(' / ', '\n')}\n`;
}

let bundled;

/** The path of the command, bundled from the sources. */
export function bundle() {
  if (bundled) return bundled;
  bundled = join(folder, 'ordstat.mjs');
  buildSync({
    entryPoints: [fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url))],
    outfile: bundled,
    bundle: true,
    format: 'esm',
    platform: 'node',
    // The command's dependencies are found from here.
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  return bundled;
}

/** Runs the command as a process. */
export function spawned(args, options) {
  return spawnSync(process.execPath, [bundle(), ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/**
 * Runs the command in this process, which is a hundred times faster. `content` is that of one file or a list of them.
 * In messages, the files are named `in`.
 */
export async function run(command, content, extension) {
  const paths = [content].flat().map((each) => save(each, extension));
  const pieces = [];
  let stderr = '';
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((bytes, done) => {
      pieces.push(Buffer.from(bytes));
      done?.();
    }),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
      stderr += text;
    }),
  ];
  const args = Array.isArray(command) ? command : command.split(' ');
  const status = await main([...args, ...paths]).finally(() => {
    for (const spy of spies) spy.mockRestore();
  });
  const bytes = Buffer.concat(pieces);
  return { status, bytes, stdout: bytes.toString(), stderr: stderr.replace(/\S*input\d+[.\w]*/g, 'in') };
}

/** The output of a run that must succeed without a warning. */
export async function output(command, content, extension) {
  const { status, stdout, stderr } = await run(command, content, extension);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** The one line of a run that must fail and write nothing. */
export async function failure(command, content, extension) {
  const { status, stdout, stderr } = await run(command, content, extension);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^ordstat: .+\n$/);
  return stderr.slice('ordstat: '.length, -1);
}

/** Tests named lists of rows. A row is a command, its input, its output, and what it warns of, if anything. */
export function testRules(rules) {
  describe.each(Object.entries(rules))('%s', (_, rows) => {
    test.each(rows.map(([command, input, ...rest]) => [command, input.slice(0, 60), input, ...rest]))(
      '%s on %j',
      async (command, _start, input, expected, warning) => {
        expect(await run(command, lines(input))).toMatchObject({
          status: 0,
          stdout: lines(expected),
          stderr: warning ? expect.stringMatching(warning) : '',
        });
      },
    );
  });
}

/** A seeded source of whole numbers below a limit. */
export function randomIntegers(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

/** A folder that holds only a target file, and that temporary files go to. */
export function place(content = 'old\n', name = 'target') {
  const home = mkdtempSync(join(folder, 'place-'));
  const target = join(home, name);
  writeFileSync(target, content);
  const expectUntouched = () => expect([readdirSync(home), readFileSync(target, 'utf8')]).toEqual([[name], content]);
  return { home, target, env: { ...process.env, TMPDIR: home }, expectUntouched };
}

export function shell(script, env) {
  return spawnSync('bash', ['-c', `ordstat() { "${process.execPath}" "${bundle()}" "$@"; }; ${script}`], {
    encoding: 'utf8',
    env,
  });
}

/** Text or bytes as an input that comes in pieces of a size. */
export async function* inPieces(text, size) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** What sets the dialect of JSON Lines, or of an `array`, apart from others. */
export function jsonDialect(kind) {
  return { format: 'json', quoting: 'json', list: kind === 'array' ? { opening: '[', closing: ']' } : undefined };
}
