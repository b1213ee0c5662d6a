import { grown } from '../../grow.js';
import { ByteTable } from '../group/byte-table.js';

/** Numbers pairs of numbers, and remembers each pair. */
export class Pairs {
  firsts = new Int32Array(0);
  seconds = new Int32Array(0);
  private readonly table = new ByteTable();

  get count(): number {
    return this.table.count;
  }

  /** Writes the number of each of `count` pairs to `into`, which may be one of the two lists. */
  combine(firsts: Int32Array, seconds: Int32Array, count: number, into: Int32Array): void {
    const { table } = this;
    this.firsts = grown(this.firsts, table.count + count);
    this.seconds = grown(this.seconds, table.count + count);
    for (let row = 0; row < count; row++) {
      const known = table.count;
      const number = table.pair(firsts[row], seconds[row]);
      if (number === known) {
        this.firsts[number] = firsts[row];
        this.seconds[number] = seconds[row];
      }
      into[row] = number;
    }
  }
}
