import fc from 'fast-check';

const digits = (maxLength) => fc.string({ unit: fc.constantFrom('0', '0', '1', '5', '9'), minLength: 1, maxLength });
const signed = (texts) => fc.tuple(fc.constantFrom('', '', '-'), texts).map((parts) => parts.join(''));

/** Decimals as text: ordinary ones, ones that differ only past 15 or 30 digits, and ones beyond the doubles. */
export const numerals = signed(
  fc.oneof(
    digits(2),
    fc.tuple(digits(9), digits(6)).map((parts) => parts.join('.')),
    fc
      .tuple(fc.constantFrom('0.1000000000000', '99999999999999', `1.${'0'.repeat(27)}`), digits(5))
      .map((parts) => parts.join('')),
    fc
      .tuple(digits(3), fc.constantFrom(-400, -303, -302, -301, -25, -2, 2, 20, 298, 299, 300, 400))
      .map((parts) => parts.join('e')),
  ),
);
