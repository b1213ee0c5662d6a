import type { AnyObject } from '../key-types.js';

/**
 * Makes the accessor for a dotted name. It reads the property with exactly that name if the item has one, and otherwise
 * follows the path `first`, `second`, `...rest`. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function path(name: string, [first, second, ...rest]: string[], nothing: AnyObject): (item: unknown) => unknown {
  return (item) => {
    const record = (item ?? nothing) as AnyObject;
    if (name in Object(record)) return record[name];
    let value = ((record[first] ?? nothing) as AnyObject)[second];
    for (let i = 0; i < rest.length; i++) value = ((value ?? nothing) as AnyObject)[rest[i]];
    return value;
  };
}
