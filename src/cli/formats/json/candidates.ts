import { foldName } from '../../column-names.js';
import type { LayoutWarning } from '../../detect/layout.js';
import { type Offset, requireLongerSample } from '../../detect/sample.js';
import type { Candidate } from '../../detect/score.js';
import type { Search } from '../../detect/search.js';
import { CommandError, quote } from '../../messages.js';
import { type Dialect, LF, type RecordList } from '../../scan/plan.js';
import {
  followPath,
  listsIn,
  type Member,
  membersOf,
  OTHER_DOCUMENT,
  recordsHint,
  severalLists,
  valueEnd,
} from './envelope.js';
import { CLOSE_LIST, isJsonText, OPEN_LIST, OPEN_OBJECT, parsesAsJson, skipSpace } from './scanner.js';

const OBJECT_START = /^\{\s*("[^"]*"\s*:|\}$)/;

/** The value of `--records` that selects the lines, or the items of the top-level array, as the records. */
const ROOT_PATH = '.';

/** The keys of this many of an array's objects are compared with the names that the command asks for. */
const MAX_KEY_ROWS = 1000;

/** `lines` is JSON Lines, `array` a top-level array, `record` one object on one line, and `document` any other JSON. */
type JsonShape = 'lines' | 'array' | 'record' | 'document';

/** What kind of JSON a file is, going by its first lines. */
function shapeOf({ sample: { head, whole, file }, start, expected: { comment } }: Search): JsonShape | undefined {
  if (comment === undefined && /^\s*[\w"]/.test(head.toString('latin1', start.start, start.start + 64)))
    return undefined;
  const text = head.toString('utf8', start.start).trimStart();
  const lines = text.split(/[\r\n]+/, comment === undefined ? 2 : 1000);
  const [first = '', second = ''] = lines.filter((line) => line.charCodeAt(0) !== comment).map((line) => line.trim());
  // A comment or a code fence above the records is then reported as the bad line that it is.
  const isComment = /^(\/\/|#|```)/.test(first);
  if (/^\[\s*(\{|$)/.test(isComment ? second : first) && !text.startsWith('[') && (isComment || !parsesAsJson(first)))
    throw new CommandError('other lines come before this JSON array; --skip skips them', {
      file,
      line: start.line,
    });
  if (isComment) return OBJECT_START.test(second) ? 'lines' : undefined;
  if (!/^[[{]/.test(first)) return undefined;
  const isRecord = parsesAsJson(first);
  if (/^\[\s*(\{\s*["}]|\{?\s*\]?\s*$)/.test(text) && text.trimEnd() !== '[' && !(isRecord && second !== ''))
    return 'array';
  const isSingle = text.startsWith('{') && second === '' && (whole || lines.length === 1);
  if (isRecord || (isSingle && OBJECT_START.test(first) && (!whole || isJsonText(first))))
    return isSingle ? 'record' : 'lines';
  const opensOnOwnLine = /^[[{]$/.test(first) && /^["[{\d-]/.test(second);
  const continuesOnNextLine = OBJECT_START.test(first) && /[[{,]$/.test(first) && !parsesAsJson(first.slice(0, -1));
  if (opensOnOwnLine || continuesOnNextLine || (whole && parsesAsJson(text))) return 'document';
  return OBJECT_START.test(first) ? 'lines' : undefined;
}

function candidate(
  dialect: Dialect,
  head: Offset,
  body: Offset,
  layoutWarnings: readonly LayoutWarning[] = [],
  hint?: () => string,
): Candidate {
  const layout = {
    dialect,
    names: [],
    top: { index: 0, isHeader: false },
    head,
    underHeader: [],
    body,
    rows: [],
    layoutWarnings,
    hint,
  };
  return { layout, scoredRows: [], evenness: 1, isCertain: true };
}

/** The candidate for an array of records. `starts` has the start of each enclosing value, and then of the array. */
function listCandidate(
  { sample: { bytes, file }, start: head }: Search,
  dialect: Dialect,
  starts: readonly number[],
  choice: Pick<RecordList, 'path' | 'isOnly'> = {},
  layoutWarnings: readonly LayoutWarning[] = [],
): Candidate {
  const areObjects = starts.map((start) => bytes[start] === OPEN_OBJECT);
  const opening = areObjects.map((isObject) => (isObject ? '{"":' : '[')).join('');
  const closing = areObjects
    .map((isObject) => (isObject ? '}' : ']'))
    .reverse()
    .join('');
  const start = skipSpace(bytes, starts[starts.length - 1] + 1, bytes.length - 1);
  const line = head.line + bytes.subarray(head.start, start).filter((byte) => byte === LF).length;
  if (!isJsonText(bytes.toString('utf8', head.start, start) + closing))
    throw new CommandError('not valid JSON: the text before the records is damaged', { file, line: head.line });
  return candidate({ ...dialect, list: { ...choice, opening, closing } }, head, { start, line }, layoutWarnings);
}

/** The candidate for the array that `--records` names. */
function namedList(search: Search, dialect: Dialect, from: number, path: string): Candidate {
  const { head, file } = search.sample;
  const starts = followPath(head, from, path);
  const start = starts?.at(-1) ?? head.length;
  const first = head[skipSpace(head, start + 1, head.length)];
  if (first === undefined) requireLongerSample(search.sample);
  if (starts && head[start] === OPEN_LIST && (first === OPEN_OBJECT || first === CLOSE_LIST))
    return listCandidate(search, dialect, starts, { path });
  throw new CommandError(`the document has no array of objects at ${quote(path)}; ${recordsHint(head, from)}`, {
    file,
  });
}

/** Whether any of the first `MAX_KEY_ROWS` records has the field `name`, which may be a dotted path. */
function hasField(bytes: Buffer, records: Iterable<Member>, name: string): boolean {
  const wanted = foldName(name);
  let count = 0;
  for (const { start } of records) {
    for (const member of membersOf(bytes, start)) {
      const key = foldName(member.name);
      if (
        wanted === key ||
        (wanted.startsWith(`${key}.`) && followPath(bytes, member.start, name.slice(key.length + 1)))
      )
        return true;
    }
    if (++count === MAX_KEY_ROWS) break;
  }
  return false;
}

/** The candidate for a document that is one object. If it is on a single line, it may itself be the only record. */
function envelope(search: Search, dialect: Dialect, from: number, isSingleLine: boolean): Candidate {
  const { sample, start, expected } = search;
  const { head, file } = sample;
  const lists = head[from] === OPEN_OBJECT ? listsIn(head, from) : [];
  const layoutWarnings: LayoutWarning[] = [];
  if (isSingleLine) {
    const names = [...expected.columns, ...(expected.otherNames ?? [])].filter((name) => /\D/.test(name));
    const isOuter = (name: string) => hasField(head, [{ name: '', start: from }], name);
    const isInner = (name: string) =>
      !isOuter(name) && lists.some((list) => hasField(head, membersOf(head, list.start), name));
    const byFileName = /\.(geo)?json$/i.test(expected.fileName ?? '') && !names.some(isOuter) && lists.length > 0;
    const hint = () => `; ${OTHER_DOCUMENT}; ${recordsHint(head, from)}`;
    if (!names.some(isInner) && !byFileName) return candidate(dialect, start, start, [], hint);
    if (!names.some(isInner) && lists.length > 1)
      return candidate(
        dialect,
        start,
        start,
        [{ text: `the whole line is taken for one record; ${recordsHint(head, from)} for its inner ones` }],
        hint,
      );
    const help = `give --records ${quote(lists[0].name)} to confirm that, or --records ${ROOT_PATH} if the whole line is one`;
    if (!names.some(isInner))
      layoutWarnings.push({ text: `the records are taken to be those of an inner array; ${help}` });
  }
  if (lists.length > 1)
    throw severalLists(
      lists.map(({ name }) => name),
      { file },
    );
  if (lists.length === 1)
    return listCandidate(
      search,
      dialect,
      [from, lists[0].start],
      { path: lists[0].name, isOnly: true },
      layoutWarnings,
    );
  if (head[from] === OPEN_OBJECT && valueEnd(head, from) >= head.length) requireLongerSample(sample);
  throw new CommandError(`${OTHER_DOCUMENT}; ${recordsHint(head, from)}`, { file });
}

function findCandidate(search: Search, dialect: Dialect): Candidate | undefined {
  const { sample, start, expected } = search;
  const { records } = expected;
  const shape = expected.delimiter === undefined ? shapeOf(search) : undefined;
  const from = skipSpace(sample.head, start.start, sample.head.length);
  if (!shape && records !== undefined && from < sample.head.length)
    throw new CommandError('--records picks an array out of a JSON document, and this is not one', {
      file: sample.file,
    });
  if (!shape) return undefined;
  if (records !== undefined && records !== ROOT_PATH)
    return namedList(search, dialect, from, records.replace(/^\$?\.|\[\]$/g, ''));
  if (shape === 'array') return listCandidate(search, dialect, [from]);
  if (shape === 'lines' || (shape === 'record' && records === ROOT_PATH)) return candidate(dialect, start, start);
  return envelope(search, dialect, from, shape === 'record');
}

export function jsonCandidates(search: Search, dialect: Dialect): Candidate[] {
  const found = findCandidate(search, dialect);
  if (found?.layout.dialect.list && search.expected.footer)
    throw new CommandError('--footer leaves out rows, and a JSON array has none', { file: search.sample.file });
  return found ? [found] : [];
}
