import type { Offset, Sample } from '../../detect/sample.js';
import { CommandError } from '../../messages.js';
import type { JsonFormat } from '../../scan/plan.js';
import { OTHER_DOCUMENT } from './array.js';
import { parsesAsJson } from './scanner.js';

const OBJECT_START = /^\{\s*("[^"]*"\s*:|\}$)/;

/** Whether a file is JSON Lines or an array of objects, going by its first lines. Another JSON document is refused. */
export function detectJson({ head, whole, file }: Sample, from: Offset, comment?: number): JsonFormat | undefined {
  if (comment === undefined && /^\s*[\w"]/.test(head.toString('latin1', from.start, from.start + 64))) return undefined;
  const text = head.toString('utf8', from.start).trimStart();
  const lines = text.split(/[\r\n]+/, comment === undefined ? 2 : 1000);
  const [first = '', second = ''] = lines.filter((line) => line.charCodeAt(0) !== comment).map((line) => line.trim());
  // A comment or a code fence above the records is then reported as the bad line that it is.
  const isRemark = /^(\/\/|#|```)/.test(first);
  if (/^\[\s*(\{|$)/.test(isRemark ? second : first) && !text.startsWith('[') && (isRemark || !parsesAsJson(first)))
    throw new CommandError('other lines stand above this JSON array; --skip passes over them', {
      file,
      line: from.line,
    });
  if (isRemark) return OBJECT_START.test(second) ? 'lines' : undefined;
  if (!/^[[{]/.test(first)) return undefined;
  const isRecord = parsesAsJson(first);
  if (/^\[\s*(\{\s*["}]|\{?\s*\]?\s*$)/.test(text) && text.trimEnd() !== '[' && !(isRecord && second !== ''))
    return 'array';
  if (isRecord) return 'lines';
  const spread = /^[[{]$/.test(first) && /^["[{\d-]/.test(second);
  if (
    spread ||
    (OBJECT_START.test(first) && /[[{,]$/.test(first) && !parsesAsJson(first.slice(0, -1))) ||
    (whole && parsesAsJson(text))
  )
    throw new CommandError(OTHER_DOCUMENT, { file });
  return OBJECT_START.test(first) ? 'lines' : undefined;
}
