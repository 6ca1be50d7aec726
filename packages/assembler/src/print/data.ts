/** The directives that spell out a datum: strings where it holds text, and otherwise numbers as wide as it is aligned. */
import type { Datum, Units } from "@passloom/ir";
import { type Description, immediate, loadBits, printImmediate } from "@passloom/machine";
import { signed } from "../object/relocations.ts";

const directives: Readonly<Record<number, string>> = { 16: ".short", 32: ".long" };
const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\" };
const shortestZeros = 16;
const longestString = 64;
const numbersInLine = 8;

export function dataLines(machine: Description, { symbol, size, contents, references }: Datum): string[] {
  const { pointer, unitBits } = machine.layout;
  const pointerUnits = pointer.bits / unitBits;
  const lines: string[] = [];
  const alignAt = (offset: number): number => Math.min(symbol.align, offset & -offset || symbol.align);

  function addUpTo(start: number, end: number): void {
    for (let from = start; from < end; ) {
      const [zeros, zerosEnd] = nextZeros(contents, from, end);
      const width = Math.min(alignAt(from), Math.floor(32 / unitBits));
      const stop = zeros === from ? from : Math.min(zerosEnd, from + Math.ceil((zeros - from) / width) * width);
      if (stop > from) addContents(machine, padded(contents, from, stop), width, lines);
      if (zerosEnd > stop) lines.push(`\t.zero\t${zerosEnd - stop}`);
      from = zerosEnd;
    }
  }

  let offset = 0;
  for (const reference of references) {
    addUpTo(offset, reference.offset);
    const address = printImmediate(machine, immediate(reference.addend, reference.symbol.name));
    lines.push(`\t${pointerDirective(machine, alignAt(reference.offset) >= pointer.align)}\t${address}`);
    offset = reference.offset + pointerUnits;
  }
  addUpTo(offset, size);
  return lines;
}

/** `.long` may align itself, and `.4byte` never does. */
export function pointerDirective({ layout }: Description, isAligned: boolean): string {
  return isAligned ? directives[layout.pointer.bits] : `.${layout.pointer.bits / 8}byte`;
}

export function quoteUnits(units: Units): string {
  const escapeOne = (it: string): string => escapes[it] ?? `\\${it.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const text = Array.from(units, (unit) => String.fromCharCode(unit)).join("");
  return `"${text.replace(/[^ !#-[\]-~]/g, escapeOne)}"`;
}

/** The next long run of zeros, or an empty one at `end`. What lies past the contents is zero too. */
function nextZeros(contents: Units, start: number, end: number): [start: number, end: number] {
  let run = start;
  for (let offset = start; offset < Math.min(end, contents.length); offset++) {
    if (contents[offset] === 0) continue;
    if (offset - run >= shortestZeros) return [run, offset];
    run = offset + 1;
  }
  return run === start || end - run >= shortestZeros ? [run, end] : [end, end];
}

function padded(contents: Units, start: number, end: number): Units {
  const units = contents instanceof Uint8Array ? new Uint8Array(end - start) : new Uint16Array(end - start);
  units.set(contents.subarray(start, end));
  return units;
}

function addContents({ layout }: Description, units: Units, width: number, lines: string[]): void {
  const isCharacter = (unit: number): boolean => (unit >= 32 && unit < 127) || unit === 9 || unit === 10;
  const characters = units.filter(isCharacter).length;
  if (width === 1 && characters > 0 && characters >= (units.length - 1) * 0.75 && units.every((unit) => unit < 256)) {
    const length = units.at(-1) === 0 ? units.length - 1 : units.length;
    for (let start = 0; start < length; start += longestString) {
      const directive = start + longestString >= length && length < units.length ? ".asciz" : ".ascii";
      lines.push(`\t${directive}\t${quoteUnits(units.subarray(start, Math.min(start + longestString, length)))}`);
    }
    return;
  }
  const whole = units.length - (units.length % width);
  const bits = width * layout.unitBits;
  for (let start = 0; start < whole; start += width * numbersInLine) {
    const numbers: number[] = [];
    for (let offset = start; offset < Math.min(whole, start + width * numbersInLine); offset += width) {
      const number = loadBits(layout, (at) => units[at], { offset, units: width }, 0, bits);
      numbers.push(width === 1 ? number : signed(number, bits));
    }
    lines.push(`\t${width === 1 ? ".byte" : directives[bits]}\t${numbers.join(", ")}`);
  }
  if (whole < units.length) lines.push(`\t.byte\t${units.subarray(whole).join(", ")}`);
}
