/** The arithmetic of a CRC at compile time. A register that shifts left stands at the top of its whole bytes. */
import type { Check } from "./protocol.ts";

export function reflect(value: number, width: number): number {
  let result = 0;
  for (let bit = 0; bit < width; bit++) result = (result << 1) | ((value >>> bit) & 1);
  return result >>> 0;
}

export function bytesOf(check: Check | null): number {
  return check ? Math.ceil(check.width / 8) : 0;
}

export function ones(width: number): number {
  return 2 ** width - 1;
}

/** The polynomial or the initial value, as the register holds it. */
export function inRegister(check: Check, value: number): number {
  return check.reflectsBytes ? reflect(value, check.width) : (value << (8 * bytesOf(check) - check.width)) >>> 0;
}

/** The register after one more byte. */
export function step(check: Check, start: number, byte: number): number {
  const [polynomial, top] = [inRegister(check, check.polynomial), 8 * bytesOf(check) - 1];
  let register = start ^ (check.reflectsBytes ? byte : byte << (top - 7));
  for (let bit = 0; bit < 8; bit++) {
    const feedback = (check.reflectsBytes ? register : register >>> top) & 1;
    register = (check.reflectsBytes ? register >>> 1 : register << 1) ^ (feedback ? polynomial : 0);
  }
  return (register & ones(top + 1)) >>> 0;
}

export function crcOf(check: Check, bytes: Iterable<number>): number {
  let register = inRegister(check, check.initial);
  for (const byte of bytes) register = step(check, register, byte);
  if (!check.reflectsBytes) register >>>= 8 * bytesOf(check) - check.width;
  return ((check.reflectsBytes === check.reflectsResult ? register : reflect(register, check.width)) ^ check.xor) >>> 0;
}
