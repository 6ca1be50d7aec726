/**
 * Arithmetic on DEC's D format, whose 56 bits are three more than a host's double has. A significand goes in two
 * halves of 28 bits, and every step on them is exact. Rounding takes halves away from zero, so it is enough to know a
 * result to 57 bits, cut towards zero.
 *
 * Each operation gives the result's first limb, and leaves the second for `secondLimb`.
 */
import { fromDecSingle, fromDouble, reservedOperand, swapWords } from "./helpers.ts";

const half = 2 ** 28;
const bias = 128;
/** Engines are slow at a power that is not constant. */
const powers = Float64Array.from({ length: 128 }, (_, index) => 2 ** (index - 64));
const second = new Int32Array(1);

const power = (exponent: number): number => powers[exponent + 64];
const exponentOf = (first: number): number => (first >>> 7) & 0xff;
const signOf = (first: number): number => first & 0x8000;
const isReserved = (first: number): boolean => (first & 0xff80) === reservedOperand;
const highOf = (first: number, rest: number): number =>
  (1 << 27) | ((swapWords(first) & 0x7fffff) << 4) | ((rest >>> 12) & 15);
const lowOf = (rest: number): number => swapWords(rest) & (half - 1);

/** The argument only ties this call to the operation's. */
export function secondLimb(_first: number): number {
  return second[0];
}

function result(first: number, rest = 0): number {
  second[0] = rest;
  return first;
}

/** Packs `(whole + fraction) / 2 ** 28`, which with an exponent of `bias` is the number itself. */
function rounded(sign: number, whole: number, fraction: number, exponent: number): number {
  if (whole === 0) return fraction === 0 ? result(0) : rounded(sign, fraction * 2 ** 30, 0, exponent - 30);
  const length = whole < 2 ** 32 ? 32 - Math.clz32(whole) : 64 - Math.clz32(whole / 2 ** 32);
  const upper = whole * power(28 - length);
  const lower = fraction * power(28 - length);
  const low = Math.floor((upper - Math.floor(upper) + (lower - Math.floor(lower))) * half + 0.5);
  // Rounding may carry into the high half, and from there into the exponent, which leaves zeros behind.
  const high = Math.floor(upper) + Math.floor(lower) + (low >>> 28);
  const field = exponent + length - 28 + (high >>> 28);
  if (field < 1 || field > 0xff) return result(field < 1 ? 0 : reservedOperand);
  return result(
    sign | swapWords((field << 23) | ((high >>> 4) & 0x7fffff)),
    swapWords((high << 28) | (low & (half - 1))),
  );
}

export function sum(a: number, aRest: number, b: number, bRest: number): number {
  if (isReserved(a) || isReserved(b)) return result(reservedOperand);
  const gap = exponentOf(a) - exponentOf(b);
  if ((gap || highOf(a, aRest) - highOf(b, bRest) || lowOf(aRest) - lowOf(bRest)) < 0) return sum(b, bRest, a, aRest);
  if (exponentOf(a) === 0) return result(0);
  if (exponentOf(b) === 0 || gap > 60) return result(a, aRest);
  // The lesser is shifted into line, with two bits below the greater's last.
  const shifted = highOf(b, bRest) * power(-gap);
  const bHigh = Math.floor(shifted);
  const spilt = (shifted - bHigh) * 2 ** 30;
  const own = lowOf(bRest) * power(2 - gap);
  const bLow = Math.floor(spilt) + Math.floor(own);
  const lost = Math.floor(spilt) !== spilt || Math.floor(own) !== own ? 1 : 0;
  const isSum = signOf(a) === signOf(b);
  const low = (4 * lowOf(aRest) + (isSum ? bLow : -bLow - lost)) / 2 ** 30;
  const carry = Math.floor(low);
  return rounded(signOf(a), highOf(a, aRest) + (isSum ? bHigh : -bHigh) + carry, low - carry, exponentOf(a));
}

export function difference(a: number, aRest: number, b: number, bRest: number): number {
  return sum(a, aRest, exponentOf(b) === 0 ? b : b ^ 0x8000, bRest);
}

/** Multiplies in digits of 19 bits. */
export function product(a: number, aRest: number, b: number, bRest: number): number {
  if (isReserved(a) || isReserved(b)) return result(reservedOperand);
  if (exponentOf(a) === 0 || exponentOf(b) === 0) return result(0);
  const base = 2 ** 19;
  const aHigh = highOf(a, aRest);
  const aLow = lowOf(aRest);
  const bHigh = highOf(b, bRest);
  const bLow = lowOf(bRest);
  const a2 = aHigh >>> 10;
  const a1 = ((aHigh & 1023) << 9) | (aLow >>> 19);
  const a0 = aLow & (base - 1);
  const b2 = bHigh >>> 10;
  const b1 = ((bHigh & 1023) << 9) | (bLow >>> 19);
  const b0 = bLow & (base - 1);
  const column1 = a1 * b0 + a0 * b1 + Math.floor((a0 * b0) / base);
  const column2 = a2 * b0 + a1 * b1 + a0 * b2 + Math.floor(column1 / base);
  const column3 = a2 * b1 + a1 * b2 + Math.floor(column2 / base);
  const fraction = ((column3 & (base - 1)) + (column2 & (base - 1)) / base) / base;
  return rounded(
    signOf(a ^ b),
    a2 * b2 + Math.floor(column3 / base),
    fraction,
    exponentOf(a) + exponentOf(b) - bias - 8,
  );
}

/** Long division in digits of 20 bits. A digit may be one out, which the next makes good. */
export function quotient(a: number, aRest: number, b: number, bRest: number): number {
  if (isReserved(a) || exponentOf(b) === 0) return result(reservedOperand);
  if (exponentOf(a) === 0) return result(0);
  const base = 2 ** 20;
  const bHigh = highOf(b, bRest);
  const bLow = lowOf(bRest);
  let high = highOf(a, aRest);
  let low = lowOf(aRest);
  let whole = 0;
  let digit = 0;
  for (let place = 0; place < 3; place++) {
    whole = whole * base + digit;
    digit = Math.round(((high * half + low) * base) / (bHigh * half + bLow));
    const rest = low * base - digit * bLow;
    const carry = Math.floor(rest / half);
    high = high * base - digit * bHigh + carry;
    low = rest - carry * half;
  }
  const fraction = (high < 0 ? digit - 1 : digit) / base;
  const carry = Math.floor(fraction);
  return rounded(signOf(a ^ b), whole + carry, fraction - carry, exponentOf(a) - exponentOf(b) + bias - 12);
}

export function negation(a: number, aRest: number): number {
  return exponentOf(a) === 0 ? result(signOf(a)) : result(a ^ 0x8000, aRest);
}

export function fromInteger(value: number): number {
  return rounded(value < 0 ? 0x8000 : 0, Math.abs(value), 0, bias + 28);
}

export function fromSingle(a: number): number {
  return result(exponentOf(a) === 0 ? signOf(a) : a);
}

/** The host's number that is next towards zero. */
export function truncated(a: number, aRest: number): number {
  const single = fromDecSingle(a);
  if (exponentOf(a) === 0) return single;
  const unit = fromDouble(0, (exponentOf(a) - bias - 53 + 1023) << 20);
  return single + Math.sign(single) * (swapWords(aRest) >>> 3) * unit;
}
