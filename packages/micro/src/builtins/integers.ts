/** The builtins that give an integer, as an unsigned octal string of 16 bits. */
import { type Builtin, builtin } from "../symbols.ts";
import { octal } from "../text.ts";

/** Combines the arguments from left to right. One that is empty counts as `omitted`. */
function fold(most: number, combine: (a: number, b: number) => number, omitted = 0): Builtin {
  return builtin(0, most, (assembler, args) => {
    let result = omitted;
    for (let index = 0; index < args.length; index++) {
      const value = args[index] === "" ? omitted : assembler.integer(args[index]);
      result = index === 0 ? value : combine(result, value);
    }
    return octal(result & 0xffff);
  });
}

export const integers = {
  ADD: fold(8, (a, b) => a + b),
  SUB: fold(8, (a, b) => a - b),
  OR: fold(8, (a, b) => a | b),
  XOR: fold(8, (a, b) => a ^ b),
  AND: fold(8, (a, b) => a & b, 0xffff),
  LSHIFT: fold(2, (a, count) => (count > 15 ? 0 : a << count)),
  RSHIFT: fold(2, (a, count) => (count > 15 ? 0 : a >> count)),
  NOT: builtin(0, 1, (assembler, [value = ""]) => octal(assembler.integer(value) ^ 0xffff)),
  IP: builtin(1, 1, (assembler, [name]) => octal(assembler.lookUp(name, "address").value)),
  FVAL: builtin(1, 1, (assembler, [name]) => octal(assembler.word.valueIn(assembler.lookUp(name, "field")))),
} satisfies Record<string, Builtin>;
