/** The builtins by their numbers. A language gives them names with BUILTIN. */
import { refuse } from "../refusal.ts";
import { type Builtin, builtin, type Meaning } from "../symbols.ts";
import { octal } from "../text.ts";
import { bitTables } from "./bit-tables.ts";
import { control } from "./control.ts";
import { definitions } from "./definitions.ts";
import { integers } from "./integers.ts";

const nameBuiltin: Builtin = builtin(2, 2, (assembler, [name, argument]) => {
  const number = assembler.integer(argument);
  assembler.define(name, byNumber.get(number) ?? refuse(`there is no builtin number ${octal(number)}`), true);
});

const byNumber = new Map<number, Builtin>([
  [0o1, nameBuiltin],
  [0o2, definitions.MACRO],
  [0o3, definitions.NEUTRAL],
  [0o4, definitions.MEMORY],
  [0o5, definitions.TARGET],
  [0o6, definitions.DEFAULT],
  [0o7, definitions.FIELD],
  [0o10, definitions.PF],
  [0o11, definitions.SET],
  [0o12, integers.ADD],
  [0o13, integers.IP],
  [0o14, control.IFSE],
  [0o15, control.IFA],
  [0o16, control.IFE],
  [0o17, control.IFG],
  [0o20, control.IFDEF],
  [0o21, control.IFME],
  [0o22, control.ER],
  [0o23, control.LIST],
  [0o24, control.INSERT],
  [0o25, integers.NOT],
  [0o26, control.REPEAT],
  [0o27, integers.OR],
  [0o30, integers.XOR],
  [0o31, integers.AND],
  [0o32, control.COMCHAR],
  [0o33, bitTables.BITTABLE],
  [0o34, bitTables.GETBIT],
  [0o35, bitTables.SETBIT],
  [0o36, bitTables.FINDBIT],
  [0o40, integers.LSHIFT],
  [0o41, integers.RSHIFT],
  [0o42, integers.FVAL],
  [0o43, control.SELECT],
  [0o44, definitions.SETPOST],
  [0o46, control.LISTFIELDS],
  [0o47, control.SETMBEXT],
  [0o50, integers.SUB],
]);

export function initialSymbols(): Map<string, Meaning> {
  return new Map([
    ["BUILTIN", nameBuiltin],
    ["INSERT", control.INSERT],
  ]);
}
