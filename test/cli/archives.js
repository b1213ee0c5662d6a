// Writers of zip archives, workbooks and zstd frames, with no more than the tests need.
import { crc32, deflateRawSync } from 'node:zlib';

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** An archive of files by their names. `change` can alter what is said of each. */
export function zipOf(files, change = {}) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const [label, bytes] = [Buffer.from(name), Buffer.from(content)];
    const { flags = 0, method = 8, size = bytes.length, checksum = crc32(bytes) } = change;
    const stored = method === 8 ? deflateRawSync(bytes) : bytes;
    const facts = littleEndian(
      [2, 20],
      [2, flags],
      [2, method],
      [4, 0],
      [4, checksum],
      [4, stored.length],
      [4, size],
      [2, label.length],
      [2, 0],
    );
    entries.push(Buffer.concat([Buffer.from('PK\x03\x04'), facts, label, stored]));
    directory.push(Buffer.from('PK\x01\x02\x14\0'), facts, Buffer.alloc(10), littleEndian([4, offset]), label);
    offset += entries.at(-1).length;
  }
  const listed = Buffer.concat(directory);
  const end = littleEndian([4, 0], [2, entries.length], [2, entries.length], [4, listed.length], [4, offset], [2, 0]);
  return Buffer.concat([...entries, listed, Buffer.from('PK\x05\x06'), end]);
}

/** A workbook. Each of `sheets` is the XML of its rows; a name that starts with `!` is hidden. Style `i + 1` has format `i`. */
export function workbookOf(sheets, { strings = [], formats = [], is1904 = false } = {}) {
  const names = Object.keys(sheets);
  const each = (items, write) => items.map(write).join('');
  const state = (name) => (name[0] === '!' ? ' state="hidden"' : '');
  const idOf = (format, i) => (typeof format === 'number' ? format : 200 + i);
  return zipOf({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr date1904="${+is1904}"/><sheets>${each(names, (name, i) => `<sheet name="${name}" r:id="s${i}"${state(name)}/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, i) => `<Relationship Id="s${i}" Type="a/worksheet" Target="s/${i}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${each(strings, (text) => `<si><t>${text}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (code, i) => `<numFmt numFmtId="${200 + i}" formatCode="${code}"/>`)}</numFmts><cellXfs><xf/>${each(formats, (format, i) => `<xf numFmtId="${idOf(format, i)}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/s/${i}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
  });
}

/** Rows of numbers, inline strings and nulls as XML. A cell that starts with `<c` is taken as it is. */
export function sheetOf(rows) {
  const cellOf = (cell) => {
    if (typeof cell !== 'string') return cell === null ? '<c/>' : `<c><v>${cell}</v></c>`;
    return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  return rows.map((cells) => `<row>${cells.map(cellOf).join('')}</row>`).join('');
}

/** A frame of zstd with one block that is not compressed. `window` is the power of two of its window. */
export function zstdFrameOf(content, window = 17) {
  const bytes = Buffer.from(content);
  return Buffer.concat([
    littleEndian([4, 0xfd2fb528], [1, 0], [1, (window - 10) << 3], [3, 8 * bytes.length + 1]),
    bytes,
  ]);
}
