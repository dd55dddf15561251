function exponentBits(width: number): number {
  if (width !== 32 && width !== 64) throw new Error(`a float has 32 or 64 bits, not ${width}`);
  return width === 32 ? 8 : 11;
}

/** The widths of the exponent and significand, as SMT-LIB's indices. */
export function floatFormat(width: number): string {
  return `${exponentBits(width)} ${width - exponentBits(width)}`;
}

export function floatLiteral(value: number, width: number): string {
  if (Number.isNaN(value)) return `(_ NaN ${floatFormat(width)})`;
  const view = new DataView(new ArrayBuffer(8));
  if (width === 32) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  const bits = view.getBigUint64(0).toString(2).padStart(64, "0");
  const fractionStart = 1 + exponentBits(width);
  return `(fp #b${bits[0]} #b${bits.slice(1, fractionStart)} #b${bits.slice(fractionStart, width)})`;
}

export function floatFromFields(sign: bigint, exponent: bigint, fraction: bigint, width: number): number {
  const fractionBits = BigInt(width - 1 - exponentBits(width));
  const bits = (sign << BigInt(width - 1)) | (exponent << fractionBits) | fraction;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits << BigInt(64 - width));
  return width === 32 ? view.getFloat32(0) : view.getFloat64(0);
}
