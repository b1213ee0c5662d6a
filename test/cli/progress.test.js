import { expect, test, vi } from 'vitest';
import { report } from '../../src/cli/messages.js';
import { showProgress } from '../../src/cli/progress.js';

test('progress shows only for long work on a terminal, and is erased before a message', () => {
  const written = [];
  const stderr = { isTTY: true, write: (text) => written.push(text) };
  const spies = [vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr), vi.spyOn(performance, 'now')];
  const showAt = (time, isTTY) => {
    spies[1].mockReturnValue(time);
    stderr.isTTY = isTTY;
    showProgress('read', time * 1e4, 1e8);
  };
  showAt(500, true);
  showAt(2000, false);
  showAt(3000, true);
  showAt(3001, true);
  report('done');
  for (const spy of spies) spy.mockRestore();
  expect(written).toEqual(['\r\x1b[Kordstat: read 30 MB (30%)', '\r\x1b[K', 'ordstat: done\n']);
});
