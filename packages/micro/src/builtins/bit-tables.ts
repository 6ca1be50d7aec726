/** Bit tables, with which a language keeps track of the locations that it has used. */
import type { Assembler } from "../assembler.ts";
import { refuse } from "../refusal.ts";
import { type Builtin, builtin } from "../symbols.ts";
import { octal, spell } from "../text.ts";

function integersOr(assembler: Assembler, args: readonly string[], defaults: readonly number[]): number[] {
  return defaults.map((value, index) => (args[index] ? assembler.integer(args[index]) : value));
}

/** The table, which must reach to the bit `last`. */
function tableTo(assembler: Assembler, name: string, last: number): Uint8Array {
  const { bits } = assembler.lookUp(name, "bit table");
  if (last >= bits.length) refuse(`the table ${spell(name)} has no bit ${octal(last)}`);
  return bits;
}

export const bitTables = {
  BITTABLE: builtin(2, 2, (assembler, [name, size]) =>
    assembler.define(name, { kind: "bit table", bits: new Uint8Array(assembler.integer(size)) }, false),
  ),

  GETBIT: builtin(2, 2, (assembler, [name, argument]) => {
    const index = assembler.integer(argument);
    return octal(tableTo(assembler, name, index)[index]);
  }),

  SETBIT: builtin(2, 5, (assembler, [name, ...args]) => {
    const [first, count, step, value] = integersOr(assembler, args, [0, 1, 1, 1]);
    const bits = tableTo(assembler, name, first + (count - 1) * step);
    assembler.spend(count);
    for (let index = 0; index < count; index++) bits[first + index * step] = value === 0 ? 0 : 1;
  }),

  FINDBIT: builtin(2, 6, (assembler, [name, ...args]) => {
    const [first, count, step, hop, tries] = integersOr(assembler, args, [0, 1, 1, 1, 0xffff]);
    const { bits } = assembler.lookUp(name, "bit table");
    for (let start = first, left = tries; left > 0 && start < bits.length; start += hop, left--) {
      let free = 0;
      while (free < count && bits[start + free * step] === 0) free++;
      if (free === count) return octal(start);
      assembler.spend(free);
    }
    return "";
  }),
} satisfies Record<string, Builtin>;
