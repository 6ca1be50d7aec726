/** What a front end needs to know of a register that the source names. */
import { intType, type NamedRegister } from "@passloom/ir";
import { conventionNamed, findRegister, registerNamed } from "../code/index.ts";
import type { Register } from "../model/index.ts";
import { printInstruction, printRegister } from "../syntax/print.ts";
import { CodeFinder } from "./code-finder.ts";
import type { Repertoire } from "./repertoire.ts";

export function namedRegister(repertoire: Repertoire, written: string): NamedRegister | undefined {
  const { machine } = repertoire;
  const register = findRegister(machine, written.replace(/^[%$]/, ""));
  const bank = register === undefined ? -1 : repertoire.bankOf(register);
  if (register === undefined || bank < 0) return undefined;
  const { name, bits } = machine.registers[register];
  const { allocatable, preserved } = conventionNamed(machine);
  const standIn = allocatable
    .map((it) => registerNamed(machine, it))
    .find((it) => it !== register && repertoire.bankOf(it) === bank) as Register;
  return {
    name,
    bits,
    holdsIntegers: repertoire.banksFor(intType(machine.layout.wordBits)).includes(bank),
    role: !allocatable.includes(name) ? "fixed" : preserved.includes(name) ? "preserved" : "clobbered",
    // As a constraint, `g` would also allow a constant.
    constraint: repertoire.banks[bank].name[0].replace("g", "r"),
    reading: () => moveTemplate(repertoire, standIn, register, standIn),
    writing: () => moveTemplate(repertoire, register, standIn, standIn),
  };
}

/** A move as inline assembly, in which `%0` takes the place of `standIn`. */
function moveTemplate(repertoire: Repertoire, to: Register, from: Register, standIn: Register): string {
  const { machine } = repertoire;
  const finder = new CodeFinder(repertoire, "speed");
  const placeholder = printRegister(machine, standIn);
  const rewrite = (word: string): string => (word === placeholder ? "%0" : word.replace("%", "%%"));
  return finder
    .move(finder.physical(to), finder.physical(from))
    .map((instruction) => printInstruction(machine, instruction).replace(/[%$]?\w+/g, rewrite))
    .join("; ");
}
