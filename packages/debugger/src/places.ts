/** Finds what a name stands for, and makes cells of memory. */
import { suggestion } from "@passloom/ir";
import { complain } from "./complaint.ts";
import type { Cell, Debuggee, DebugSymbol } from "./debuggee.ts";
import { formatAddress } from "./format.ts";

/** All the symbols of that name: as written, or else private to a file, or else in another case. */
export function symbolsNamed({ symbols }: Debuggee, name: string): DebugSymbol[] {
  for (const wanted of [name, `.${name}`, name.toUpperCase(), `.${name.toUpperCase()}`]) {
    const found = symbols.filter((symbol) => symbol.name === wanted);
    if (found.length > 0) return found;
  }
  return [];
}

export function registerNamed(program: Debuggee, name: string, index?: number): Cell | undefined {
  if (name.toLowerCase() !== "pc" || index !== undefined) return program.register(name, index);
  const bits = program.unitBits * program.wordUnits;
  return { bits, get: () => BigInt(program.pc), set: (value) => program.jump(Number(value)) };
}

export function registerCell(program: Debuggee, name: string, index: number | undefined): Cell {
  const cell = registerNamed(program, name, index);
  if (cell) return cell;
  if (index !== undefined && registerNamed(program, name, 0)) complain(`the index is beyond the end of '${name}'`);
  const names = [...program.symbols.map((symbol) => symbol.name), ...program.registerNames()];
  const hint = suggestion(name, names) ?? "'symbols' and 'registers' list them";
  return complain(`there is no symbol or register '${name}'`, hint);
}

/** With an index, the variable is taken for an array of words. */
export function variableCell(program: Debuggee, symbol: DebugSymbol, index: number | undefined): Cell {
  if (index === undefined) return memoryCell(program, symbol.address, scalarSize(program, symbol));
  return memoryCell(program, symbol.address + index * program.wordUnits, program.wordUnits);
}

/** The size of a variable that is small enough to be one number, and otherwise of a word. */
export function scalarSize({ unitBits, wordUnits }: Debuggee, { size }: DebugSymbol): number {
  // Where a word is one address, a size tells an array from a long no better than from padding.
  return wordUnits > 1 && [8, 16, 32, 64].includes(size * unitBits) ? size : wordUnits;
}

export function memoryCell(program: Debuggee, address: number, units: number): Cell {
  const { unitBits, isLittleEndian } = program;
  const addresses = Array.from({ length: units }, (_, index) => address + index);
  const shiftOf = (index: number): bigint => BigInt(unitBits * (isLittleEndian ? index : units - 1 - index));
  const peek = (at: number): number =>
    program.peek(at) ?? complain(`there is no memory at ${formatAddress(program, at)}`);
  return {
    bits: units * unitBits,
    get: () => addresses.reduce((value, at, index) => value | (BigInt(peek(at)) << shiftOf(index)), 0n),
    set(value) {
      addresses.forEach(peek);
      for (const [index, at] of addresses.entries())
        program.poke(at, Number(BigInt.asUintN(unitBits, value >> shiftOf(index))));
    },
  };
}
