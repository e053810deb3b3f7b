// Exact arithmetic on written numbers, so that a conversion rounds once: 90s is the very 1.5 that one would type.

/** The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** A finite number as its shortest decimal spells it: 0.1 is 1/10. */
export function fractionOf(value: number): Fraction {
  if (Number.isSafeInteger(value)) return [BigInt(value), 1n];
  const [mantissa, power] = value.toExponential().split("e");
  const [units, decimals = ""] = mantissa.split(".");
  const [digits, exponent] = [BigInt(units + decimals), Number(power) - decimals.length];
  return exponent < 0 ? [digits, 10n ** BigInt(-exponent)] : [digits * 10n ** BigInt(exponent), 1n];
}

export const plus = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * d + c * b, b * d];
export const minus = (x: Fraction, [c, d]: Fraction): Fraction => plus(x, [-c, d]);
export const times = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * c, b * d];

/** The divisor must not be zero. */
export const over = ([a, b]: Fraction, [c, d]: Fraction): Fraction =>
  c < 0n ? [-a * d, -b * c] : [a * d, b * c];

export function numberOf([numerator, denominator]: Fraction): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  // Far more digits than a double holds, which the parser then rounds.
  const shift = String(denominator).length + 40;
  return Number(`${(numerator * 10n ** BigInt(shift)) / denominator}e-${shift}`);
}
