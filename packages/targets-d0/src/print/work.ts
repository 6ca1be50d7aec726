/** The clauses of a word besides its branch. */
import { fail } from "@passloom/ir";
import type { Immediate, MachineInstruction, Register } from "@passloom/machine";
import type { AluFunction, Operation, Reference } from "../words/word.ts";
import { type Names, octal } from "./names.ts";

/** The manual's left arrow. Text here has a character for each byte of UTF-8. */
const arrow = "\xe2\x86\x90";

const aluTexts: Readonly<Record<AluFunction, (a: string, b: string) => string>> = {
  a: (a) => a.slice(1, -1),
  b: (_, b) => b.replace(/^\((.*)\)$/, "$1"),
  and: (a, b) => `${a} AND ${b}`,
  or: (a, b) => `${a} OR ${b}`,
  xor: (a, b) => `${a} XOR ${b}`,
  and_not: (a, b) => `${a} AND NOT ${b}`,
  or_not: (a, b) => `${a} OR NOT ${b}`,
  xnor: (a, b) => `${a} XNOR ${b}`,
  add: (a, b) => `${a} + ${b}`,
  add_plus_one: (a, b) => `${a} + ${b} + 1`,
  sub: (a, b) => `${a} - ${b}`,
  sub_minus_one: (a, b) => `${a} - ${b} - 1`,
  decrement: (a) => `${a} - 1`,
  borrow: (a) => `${a} - 1, USECOUTASCIN`,
};

/** `addressOf` writes the arguments of HIGH and LOW. */
export function printOperation(names: Names, operation: Operation, addressOf: (value: Immediate) => string): string[] {
  const { source, alu, constant, loadsT, loadsRegister, notifies } = operation;
  const register = (): string => names.register(operation.register as Register);
  let a = "ZERO";
  if (source?.shifter === "plain") a = register();
  else if (source && source.shifter !== "zero")
    a = `${source.shifter.toUpperCase()}[${register()},${source.counts.map(octal)}]`;
  if (alu === null && !notifies) return [a];

  let b = "T";
  if (constant?.modifier) b = `(${constant.modifier.toUpperCase()}[${addressOf(constant)}])`;
  else if (constant) b = `(${octal(constant.offset)}C)`;
  const sinks = [...(loadsT ? ["T"] : []), ...(loadsRegister ? [register()] : [])];
  const assignment = alu && [...(sinks.length > 0 ? sinks : ["LU"]), aluTexts[alu](`(${a})`, b)].join(` ${arrow} `);
  return [...(assignment ? [assignment] : []), ...(notifies ? [`APC&APCTASK ${arrow} ${register()}`] : [])];
}

export function printReference(names: Names, { kind, count, base, register, displacement }: Reference): string {
  const args = [
    names.register(base),
    names.register(register),
    ...(displacement === null ? [] : [octal(displacement)]),
  ];
  return `P${kind.toUpperCase()}${count}[${args}]`;
}

/** Fills in gcc's `%0` with a register's name or an octal number, and `%%` with a percent sign. */
export function printInline(names: Names, { text, operands, position }: MachineInstruction): string {
  const filled = (text ?? "").replace(/%(%|\d+)/g, (whole, index) => {
    if (index === "%") return "%";
    const { mode, args } = operands[index] ?? fail(`the asm has no operand ${whole}`, position);
    const [value] = args;
    if (mode.kind === "memory") return fail("an operand of microcode cannot be in memory", position);
    if (typeof value === "number") return names.register(value);
    return value.base === null ? octal(value.offset & 0xffff) : names.address(value.base as string, value.offset);
  });
  return /;\s*$/.test(filled) ? filled : `${filled};`;
}
