import type { AnyObject } from '../key-types.js';

/**
 * Makes the accessor for a property. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function getter(name: PropertyKey, nothing: AnyObject): (item: unknown) => unknown {
  return (item) => ((item ?? nothing) as AnyObject)[name];
}
