/** Writes machine code in the machine's own assembly language. */
import { printAddend } from "@passloom/ir";
import { type Immediate, isBlock, type MachineBlock, type MachineInstruction, type Operand } from "../code/index.ts";
import { type Description, firstVirtual, type ListParameter, type Register } from "../model/index.ts";
import { vocabularyOf } from "./vocabulary.ts";
import { printWholeNumber } from "./whole-numbers.ts";

export interface Spelling {
  /** By default a block is `@b3`, as a slot is `@s3` and a virtual register `@3`. */
  block?(block: MachineBlock): string;
  /** Writes an address that is a plain number, such as a decoded branch's target. */
  address?(address: number): string;
  /** Leaves the reach of branches to the assembler. */
  readonly relaxed?: boolean;
  /** What follows the mnemonic. By default, a space. */
  readonly gap?: string;
}

export function printInstruction(machine: Description, instruction: MachineInstruction, spelling?: Spelling): string {
  const { form, operands } = instruction;
  const mnemonic = (spelling?.relaxed && form.relaxed) || form.mnemonic;
  const text = fillHoles(form.syntax[0] ?? "", (index) => printOperand(machine, operands[index], spelling));
  return text === "" ? mnemonic : mnemonic + (spelling?.gap ?? " ") + text;
}

export function printOperand(machine: Description, operand: Operand, spelling?: Spelling): string {
  const { mode, args } = operand;
  const [first] = args;
  if (mode.parameters[0]?.kind === "list" && typeof first !== "number" && first.offset === 0) {
    return fillHoles(mode.syntax.find((it) => it !== "{0}") ?? "{0}", () => "0");
  }
  const whole = printWholeNumber(operand);
  return fillHoles(mode.syntax[0], (index) => {
    if (whole !== null) return whole;
    const arg = args[index];
    const parameter = mode.parameters[index];
    if (typeof arg === "number") return printRegister(machine, arg);
    if (parameter.kind === "list") return printList(machine, parameter, arg.offset);
    const isAddress = parameter.kind === "constant" && parameter.from !== "zero" && arg.base === null;
    return isAddress && spelling?.address ? spelling.address(arg.offset) : printImmediate(machine, arg, spelling);
  });
}

export function printRegister({ dialect, registers }: Description, register: Register): string {
  if (register >= firstVirtual) return `@${register - firstVirtual}`;
  const { name, number, parts } = registers[register];
  return (
    dialect.registerPrefix + (parts.map((part) => registers[part]).find((it) => it.number === number)?.name ?? name)
  );
}

export function printImmediate(
  machine: Description,
  { base, offset, modifier }: Immediate,
  spelling?: Spelling,
): string {
  const sum = base === null ? String(offset) : printBase(machine, base, spelling) + printAddend(offset);
  return modifier === null ? sum : `%${modifier}(${sum})`;
}

function printBase(machine: Description, base: NonNullable<Immediate["base"]>, spelling?: Spelling): string {
  if (typeof base === "string") return printSymbolName(machine, base);
  return isBlock(base) ? (spelling?.block?.(base) ?? `@b${base.id}`) : `@s${base.id}`;
}

/** Quotes a name that would otherwise read as something else. */
export function printSymbolName(machine: Description, name: string): string {
  const isWord = /^[A-Za-z_.\u0080-\uffff][\w.$\u0080-\uffff]*$/.test(name) && name !== ".";
  if (isWord && vocabularyOf(machine).symbolAtStartOf(name) === name) return name;
  return `"${name.replace(/["\\]/g, "\\$&").replace(/[^ -\uffff]/g, (it) => `\\${it.charCodeAt(0).toString(8)}`)}"`;
}

function printList(machine: Description, { members }: ListParameter, mask: number): string {
  const listed = members.filter((_, bit) => (mask >>> bit) & 1).sort((one, other) => one - other);
  const bankOf = (register: Register): string => machine.registers[register].name.replace(/\d+$/, "");
  const continues = (index: number): boolean =>
    index > 0 && listed[index] === listed[index - 1] + 1 && bankOf(listed[index]) === bankOf(listed[index - 1]);
  return listed.reduce((text, register, index) => {
    if (continues(index) && continues(index + 1)) return text;
    return text + (continues(index) ? "-" : index > 0 ? "/" : "") + printRegister(machine, register);
  }, "");
}

/** Texts, and between them the numbers of holes. */
const splitSpellings = new Map<string, (string | number)[]>();

/** Replaces each `{0}` in a spelling or a line of a macro. */
export function fillHoles(template: string, textOf: (index: number) => string): string {
  let parts = splitSpellings.get(template);
  if (!parts) {
    parts = template.split(/\{(\d+)\}/).map((part, index) => (index % 2 ? Number(part) : part));
    splitSpellings.set(template, parts);
  }
  let text = "";
  for (const part of parts) text += typeof part === "number" ? textOf(part) : part;
  return text;
}
