import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  copyFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Content } from '../../src/cli/io/decompress.js';
import { decoderFor } from '../../src/cli/io/encoding.js';
import { inputsAt } from '../../src/cli/io/input.js';
import { bundle, failure, inPieces, output, place, run, save, shell, spawned } from './support.js';

const zeros = (count) => Buffer.alloc(count);

test.each([1, 3, 22, 23, 64, 1e6])(
  'gzip members are all read, whatever pads them, in pieces of %i bytes',
  async (size) => {
    const texts = ['1\n', '', '22\n'.repeat(200_000), '3\n', '4\n'];
    const compressed = Buffer.concat(texts.flatMap((text, i) => [gzipSync(text), zeros([1, 0, 700, 0, 9][i])]));
    let found = '';
    const content = new Content({ name: 'in', chunks: () => inPieces(compressed, size) });
    await content.decompress();
    for await (const piece of content.chunks) found += piece;
    expect(found === texts.join('')).toBe(true);
  },
);

test.each([
  ['text', [Buffer.from('more\n')], /other bytes follow/],
  ['padding and text', [zeros(5), Buffer.from('more\n')], /other bytes follow/],
  ['padding and one byte', [zeros(5), Buffer.from('x')], /cannot decompress/],
  ['padding and half a member', [zeros(5), gzipSync('3\n').subarray(0, 14)], /cannot decompress/],
])('%s after the last gzip member is an error', async (_, rest, message) => {
  expect(await failure('sort', Buffer.concat([gzipSync('2\n1\n'), ...rest]))).toMatch(message);
});

test.each(['euc-kr', 'shift_jis', 'euc-jp', 'gbk', 'big5', 'windows-1253', 'iso-8859-3'])(
  'in %s, bytes that do not decode stay distinct',
  (encoding) => {
    const decode = decoderFor(encoding);
    const cells = Array.from({ length: 128 * 8 }, (_, i) => Buffer.from([0x80 + (i >> 3), 0xf8 + (i & 7)]));
    const damaged = cells.filter((cell) => /[\ufffd]/.test(new TextDecoder(encoding).decode(cell)));
    expect(damaged.length).toBeGreaterThan(1);
    expect(new Set(damaged.map((cell) => decode(cell, 0, 2))).size).toBe(damaged.length);
    expect(decode(Buffer.from('ab'), 0, 2)).toBe('ab');
  },
);

test('-u keeps lines that differ only in bytes that do not decode', async () => {
  const input = Buffer.from('\x94\xee\n\x94\xef\n', 'latin1');
  expect((await run('sort -u --encoding windows-949', input)).bytes).toEqual(input);
});

test('-o with no input writes a valid, empty gzip file, which is read as empty', async () => {
  const { target } = place('old', 'e.gz');
  spawned(['sort', '-o', target], { input: '' });
  expect(readFileSync(target).length).toBeGreaterThan(0);
  expect(gunzipSync(readFileSync(target))).toHaveLength(0);
  expect(await output('sort', readFileSync(target))).toBe('');
});

describe.skipIf(process.platform === 'win32')('-o on POSIX', () => {
  const inFolder = (script) => shell(`cd "${place('n\n2\n1\n', 'a.csv').home}"; ${script}`);
  const LINKS = 'mkdir -p real/deep; ln -s real/deep sub; echo other > t';

  test.each([
    'ln -s sub/../t out; ordstat sort a.csv -o out',
    'echo old > real/t; ln -s sub/../t out; ordstat sort a.csv -o out',
    'ordstat sort a.csv -o sub/../t',
    'ln -s ../t sub/link; ln -s "$PWD/sub/link" out; ordstat sort a.csv -o out',
  ])('follows links as the system does: %s', (script) => {
    expect(inFolder(`${LINKS}; ${script}; cat real/t t`)).toMatchObject({ stdout: 'n\n1\n2\nother\n', stderr: '' });
  });

  test.each([
    'ordstat sort a.csv -o /dev/fd/1 >> log',
    'ordstat sort a.csv -o /dev/fd/3 3>> log',
    'ordstat sort a.csv -o /dev/stderr 2>> log',
    'ln -s /dev/stdout out; ordstat sort a.csv -o out >> log',
    'ordstat sort a.csv -o /dev/fd/3 3>&1 | cat >> log',
  ])('writes to an open descriptor where it stands: %s', (script) => {
    expect(inFolder(`echo earlier > log; ${script}; cat log`).stdout).toBe('earlier\nn\n1\n2\n');
  });

  test.each(['ordstat sort a.csv -o new/', 'ln -s out out; ordstat sort a.csv -o out; rm out'])(
    'refuses what is no file: %s',
    (script) => {
      const expected = { stdout: 'a.csv\n', stderr: expect.stringContaining('cannot write') };
      expect(inFolder(`${script}; ls -A`)).toMatchObject(expected);
    },
  );

  test.skipIf(process.getuid?.() !== 0).each([
    ['keeps a group of ours', 4242, 0o660, 4242, 0o660],
    ['gives our group no more than everyone had', 4343, 0o672, 4242, 0o622],
  ])("onto another's file %s", (_, group, mode, newGroup, newMode) => {
    const home = mkdtempSync(join(tmpdir(), 'ordstat-owner-'));
    onTestFinished(() => rmSync(home, { recursive: true }));
    const [script, target] = [join(home, 'ordstat.mjs'), join(home, 'target')];
    copyFileSync(bundle(), script);
    writeFileSync(target, 'old\n');
    // New files in this folder start in a group that is neither the target's nor ours.
    chownSync(home, 0, group === 4242 ? 4444 : 4242);
    chmodSync(home, 0o2777);
    chownSync(target, 4141, group);
    chmodSync(target, mode);
    spawnSync(process.execPath, [script, 'sort', '-o', target], { input: '2\n1\n', uid: 4040, gid: 4242, cwd: home });
    const status = statSync(target);
    expect([readFileSync(target, 'utf8'), status.gid, status.mode & 0o777]).toEqual(['1\n2\n', newGroup, newMode]);
  });
});

test.each([1000, 150_000, 200_000])('a file of %i rows that grows while it is read gives a prefix', async (count) => {
  const rows = (from, length) => Array.from({ length }, (_, i) => `${from + i}\n`).join('');
  const [before, added] = [rows(0, count), rows(count, 300_000)];
  const path = save(before);
  let found = '';
  for await (const piece of inputsAt([path])[0].chunks()) {
    found += piece;
    if (found.length !== before.length) continue;
    // By now the read that looks ahead has met the end.
    await new Promise((done) => setTimeout(done, 50));
    appendFileSync(path, added);
  }
  expect(found.length >= before.length && (before + added).startsWith(found)).toBe(true);
});
