import { posix } from 'node:path';
import type { Archive } from '../../io/zip.js';
import { attribute, readXml } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly isVisible: boolean;
  /** Its path in the archive, or undefined for a chart, which has no cells. */
  readonly part: string | undefined;
}

/** A workbook's sheets, and the parts that they share. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  /** Whether days count from 1904, as on early Macs. */
  readonly isFrom1904: boolean;
  readonly strings: string | undefined;
  readonly styles: string | undefined;
}

interface Relationship {
  readonly id: string | undefined;
  readonly type: string;
  readonly part: string;
}

/** The parts that the part `source` refers to. An empty `source` means the package itself. */
async function relationshipsOf(archive: Archive, source: string): Promise<Relationship[]> {
  const folder = posix.dirname(`/${source}`);
  const list = posix.join(folder, '_rels', `${posix.basename(source)}.rels`).slice(1);
  const found: Relationship[] = [];
  if (archive.sizeOf(list) === undefined) return found;
  await readXml(archive, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const [id, type = '', target = ''] = ['Id', 'Type', 'Target'].map((key) => attribute(attributes(), key));
      found.push({
        id,
        type: posix.basename(type),
        part: posix.resolve(folder, target.replaceAll('\\', '/')).slice(1),
      });
    },
  });
  return found;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main =
    (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (main.endsWith('.bin')) throw new Error('it is a binary one (xlsb); save it as xlsx');
  const related = await relationshipsOf(archive, main);
  const partOf = (type: string) => {
    const part = related.find((each) => each.type === type)?.part ?? posix.join(posix.dirname(main), `${type}.xml`);
    return archive.sizeOf(part) === undefined ? undefined : part;
  };
  const sheets: Sheet[] = [];
  let isFrom1904 = false;
  await readXml(archive, main, {
    open(name, attributes) {
      const get = (key: string) => attribute(attributes(), key);
      if (name === 'workbookPr') isFrom1904 ||= /^(1|true)$/.test(get('date1904') ?? '');
      if (name !== 'sheet') return;
      const { type, part } = related.find(({ id }) => id === get('id')) ?? {};
      sheets.push({
        name: get('name') ?? '',
        isVisible: (get('state') ?? 'visible') === 'visible',
        part: type === 'worksheet' ? part : undefined,
      });
    },
  });
  if (sheets.length === 0) throw new Error('it is another kind of Office document, and has no sheets');
  return { sheets, isFrom1904, strings: partOf('sharedStrings'), styles: partOf('styles') };
}
