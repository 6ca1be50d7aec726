/** The conventions of Bailey's thesis, written in the convention language over the registers of real machines. */
import { floatType, intType } from "@passloom/ir";
import { compileDescription } from "@passloom/machine/describe";
import { machineFiles } from "../../../tools/machines.ts";

const text = `
conventions:
  # Four registers. A value goes there only if all of it fits, and the stack is never back-filled.
  toy:
    like: o32
    slot: 1
    arguments:
      lists: {words: [a0, a1, a2, a3]}
      rules:
        - {to: [{in: words}, {in: stack, align: natural, retires: [words]}]}
  # Everything on the stack, with no alignment and no widening.
  m68020:
    like: toy
    arguments:
      rules:
        - {to: [{in: stack}]}
  # The same, but a struct goes by its address.
  vax:
    like: toy
    arguments:
      rules:
        - {byReference: true, to: [{in: stack}]}
        - {to: [{in: stack}]}
`;

export function describeWith(conventions: string) {
  return compileDescription([...machineFiles("mips"), { path: "own.yaml", text: conventions }]);
}

export const bailey = describeWith(text);

const scalar = (type, kind, size) => ({
  type,
  passing: { kind, size, align: size, type: (kind === "float" ? floatType : intType)(8 * size) },
});

export const char = scalar("char", "signed", 1);
export const short = scalar("short", "signed", 2);
export const int = scalar("int", "signed", 4);
export const float = scalar("float", "float", 4);
export const double = scalar("double", "float", 8);

export const struct = (size, align = 1) => ({
  type: `struct(${size})`,
  passing: { kind: "aggregate", size, align, type: intType(32) },
});
