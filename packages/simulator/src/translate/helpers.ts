/** Arithmetic that generated code calls. Arguments and results are 32-bit integers, or else floats. */

export function quotient(a: number, b: number): number {
  return b === 0 ? (a < 0 ? 1 : -1) : (a / b) | 0;
}

export function remainder(a: number, b: number): number {
  return b === 0 ? a : (a % b) | 0;
}

export function unsignedQuotient(a: number, b: number): number {
  return b === 0 ? -1 : ((a >>> 0) / (b >>> 0)) | 0;
}

export function unsignedRemainder(a: number, b: number): number {
  return b === 0 ? a : ((a >>> 0) % (b >>> 0)) | 0;
}

export function countOnes(a: number): number {
  const pairs = (a - ((a >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The high limb of an unsigned product, from the products of the halves. */
export function highProduct(a: number, b: number): number {
  const first = (Math.imul(a >>> 16, b & 0xffff) + (Math.imul(a & 0xffff, b & 0xffff) >>> 16)) | 0;
  const second = (Math.imul(a & 0xffff, b >>> 16) + (first & 0xffff)) | 0;
  return (Math.imul(a >>> 16, b >>> 16) + (first >>> 16) + (second >>> 16)) | 0;
}

/** The 32 bits from `start` up of a number that has zeros below its two limbs and `fill` above them. */
export function bitsFrom(start: number, low: number, high: number, fill: number): number {
  const index = start >> 5;
  const lower = index < 0 ? 0 : index === 0 ? low : index === 1 ? high : fill;
  const upper = index < -1 ? 0 : index === -1 ? low : index === 0 ? high : fill;
  return (lower >>> start) | ((upper << 1) << ~start);
}

/** Two limbs as the nearest host number. */
export function wideNumber(low: number, high: number): number {
  return high * 2 ** 32 + (low >>> 0);
}

export const scratch = new DataView(new ArrayBuffer(8));

export function fromSingle(bits: number): number {
  scratch.setInt32(0, bits, true);
  return scratch.getFloat32(0, true);
}

export function fromDouble(low: number, high: number): number {
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return scratch.getFloat64(0, true);
}

export const reservedOperand = 0x8000;
/** A double's exponent field, less that of the same number in DEC's formats. */
const biasGap = 1023 - 129;

/** DEC keeps the more significant word first. */
export function swapWords(bits: number): number {
  return (bits << 16) | (bits >>> 16);
}

export function fromDecSingle(image: number): number {
  if ((image & 0x7f80) === 0) return image & reservedOperand ? Number.NaN : 0;
  const bits = swapWords(image);
  return fromDouble(bits << 29, (bits & (1 << 31)) | (((bits & 0x7fffffff) >>> 3) + (biasGap << 20)));
}

/** Rounds halves away from zero. What is too small gives zero, and what is too large the reserved operand. */
export function toDecSingle(value: number): number {
  if (Number.isNaN(value)) return reservedOperand;
  scratch.setFloat64(0, value, true);
  const low = scratch.getInt32(0, true);
  const high = scratch.getInt32(4, true);
  const magnitude = ((high & 0x7fffffff) - (biasGap << 20)) * 8 + (low >>> 29) + ((low >>> 28) & 1);
  if (magnitude < 1 << 23) return 0;
  return magnitude > 0x7fffffff ? reservedOperand : swapWords((high & (1 << 31)) | magnitude);
}

/** Gives a number with the sign of `a - b`, or NaN. A double's first limb is a single. */
export function compareDecDoubles(aFirst: number, aRest: number, bFirst: number, bRest: number): number {
  const a = fromDecSingle(aFirst);
  const b = fromDecSingle(bFirst);
  return a !== b ? a - b : Math.sign(a) * ((swapWords(aRest) >>> 0) - (swapWords(bRest) >>> 0));
}
