import { InputError } from "@passloom/ir";
import { readElf } from "@passloom/machine";
import { loadMachine } from "../../../tools/machines.ts";
import { assemble } from "../src/index.ts";

export const m68k = loadMachine("m68k");
export const mips = loadMachine("mips");

export const objectOf = (text, machine = m68k, path = "a.o") => ({
  path,
  bytes: assemble({ path: "a.s", text }, machine),
});

export const elfOf = (text, machine = m68k) => readElf(objectOf(text, machine).bytes, "a.o");

export const hexOf = (elf, name = ".text") =>
  Buffer.from(elf.sections.find((it) => it.name === name).contents).toString("hex");

export const codeOf = (text, machine = m68k) => hexOf(elfOf(text, machine));

/** Each error as `line:column message`. */
export function errorsOf(work) {
  try {
    work();
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics.map(({ position: at, message }) => (at ? `${at.line}:${at.column} ${message}` : message));
  }
}
