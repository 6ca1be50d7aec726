/** Writes numbers and instructions as the machine's programmers would. */
import type { Debuggee } from "./debuggee.ts";

export function formatAddress({ radix }: Debuggee, address: number | bigint): string {
  return radix === 16 ? `0x${address.toString(16)}` : address.toString(8).padStart(4, "0");
}

/** As many digits as the bits could need. */
export function formatDigits({ radix }: Debuggee, value: bigint, bits: number): string {
  return value.toString(radix).padStart(Math.ceil(bits / Math.log2(radix)), "0");
}

/** In the machine's radix, and then in decimal with its sign. On an octal machine, a point marks the decimal. */
export function formatValue(program: Debuggee, value: bigint, width: number): string {
  if (width === 1) return value.toString();
  const bits = width || program.unitBits * program.wordUnits;
  const digits = (value < 0n ? BigInt.asUintN(bits, value) : value).toString(program.radix);
  const decimal = width > 0 && width % program.unitBits === 0 ? BigInt.asIntN(width, value) : value;
  return program.radix === 16 ? `0x${digits} (${decimal})` : `${digits} (${decimal}.)`;
}

export function formatPlace(program: Debuggee, address: number): string {
  const name = program.nameOfCode(address);
  return formatAddress(program, address) + (name === "" ? "" : ` <${name}>`);
}

export function formatInstruction(program: Debuggee, address: number): string {
  const { text = "(nothing here)", position } = program.instructionAt(address) ?? {};
  const source = position ? `    (${position.file.path}:${position.line})` : "";
  return `${formatPlace(program, address)}: ${text}${source}`;
}
