const MAX_LENGTH = 40;

/** Text cut to a length that suits a message. */
export function clip(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

/** A value, with its type, for an error message. Strings are escaped, and no method of an object is called. */
export function show(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${JSON.stringify(clip(value))}`;
    case 'number':
    case 'bigint':
    case 'boolean':
      return Number.isNaN(value) ? 'NaN' : `the ${typeof value} ${clip(String(value))}`;
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
  }
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return name && typeof name === 'string' && name !== 'Object' ? `an object of class ${clip(name)}` : 'an object';
}

/** The " at index N" part of a message, or an empty string if there is no index. */
export function atIndex(index: number | undefined): string {
  return index === undefined ? '' : ` at index ${index}`;
}
