import { type Batch, INCOMPLETE } from '../../scan/batch.js';
import { LF } from '../../scan/plan.js';
import { nextLine, otherLineEndOf } from '../../scan/rows.js';
import { JsonScanner, OPEN_OBJECT, skipSpace } from './scanner.js';

/** Scans an object or an array on each line. */
export class JsonLinesScanner extends JsonScanner {
  scan(batch: Batch, from: number, end: number, final: boolean): number {
    const { bytes } = batch;
    const { dialect } = this.plan;
    const otherLineEnd = otherLineEndOf(dialect);
    batch.clear(this.columns.names.length);
    let p = from;
    while (batch.count < batch.capacity && p < end) {
      const start = p;
      if (otherLineEnd === LF && dialect.comment !== OPEN_OBJECT) p = this.scanOrdinary(batch, p, end);
      if (p > start) continue;
      const next = nextLine(bytes, otherLineEnd === LF ? bytes.indexOf(LF, p) : p, end, final, otherLineEnd);
      if (next === INCOMPLETE) break;
      if (bytes[p] === dialect.comment) batch.notes.comments.push(p, next);
      else if (skipSpace(bytes, p, next) < next && !this.addRecord(batch, p, next)) break;
      this.line++;
      p = next;
    }
    return p;
  }

  nextStart(bytes: Buffer, from: number): number {
    return bytes.indexOf(otherLineEndOf(this.plan.dialect), from) + 1 || -1;
  }
}
