import { grown } from '../../grow.js';

/** The currency or the percent sign that one column's numbers have in each group. */
export class GroupUnits {
  private readonly numbers = new Map([['', 0]]);
  private readonly units = [''];
  private byGroup = new Int32Array(0);

  /** A group's unit, or the empty text if it has none. */
  at(group: number): string {
    return this.units[this.byGroup[group] ?? 0];
  }

  /** Gives a group a unit. Returns false if it has another, which it then keeps. */
  set(group: number, unit: string): boolean {
    if (this.at(group) !== '' || unit === '') return unit === '' || this.at(group) === unit;
    if (!this.numbers.has(unit)) this.numbers.set(unit, this.units.push(unit) - 1);
    this.byGroup = grown(this.byGroup, group + 1);
    this.byGroup[group] = this.numbers.get(unit) as number;
    return true;
  }

  /** Merges in the units of another summary's groups. Returns false if that gives a group two different units. */
  merge(other: GroupUnits, groupMap: Int32Array): boolean {
    return groupMap.reduce((agrees, group, own) => this.set(group, other.at(own)) && agrees, true);
  }
}
