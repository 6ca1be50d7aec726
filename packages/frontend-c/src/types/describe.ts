import { type CType, qualifier } from "./types.ts";

/** Through typedefs, a few lines can make a type whose spelling has no practical end. */
const mostListsShown = 4;

/** The type as C spells it, in quotes, for messages. */
export function describe(type: CType): string {
  return `'${spellType(type, "", { lists: mostListsShown })}'`;
}

export function spellType(type: CType, declarator: string, allowance = { lists: Infinity }): string {
  const words = (["const", "volatile", "restrict"] as const).filter((name) => type.qualifiers & qualifier[name]);
  const specified = (name: string): string => [...words, name, declarator].join(" ").trim();
  const grouped = declarator.startsWith("*") ? `(${declarator})` : declarator;
  switch (type.kind) {
    case "void":
      return specified("void");
    case "integer":
      return specified(type.enumeration ? `enum ${type.enumeration.tag || "<anonymous>"}` : type.name);
    case "floating":
      return specified(type.name);
    case "record":
      return specified(`${type.record.keyword} ${type.record.tag || "<anonymous>"}`);
    case "pointer":
      return spellType(type.target, `*${[...words, declarator].join(" ").trim()}`, allowance);
    case "array":
      return spellType(type.element, `${grouped}[${type.length ?? (type.variableSize ? "*" : "")}]`, allowance);
    case "function": {
      if (allowance.lists-- <= 0) return spellType(type.result, `${grouped}(...)`, allowance);
      const place = (index: number): string => (type.registers?.[index] ? `__asm("${type.registers[index]}")` : "");
      const list = type.parameters?.map((parameter, index) => spellType(parameter, place(index), allowance)).join(", ");
      const convention = type.convention ? ` __attribute__((convention("${type.convention}")))` : "";
      const parameters = `${list === "" ? "void" : (list ?? "")}${type.variadic ? ", ..." : ""}`;
      return spellType(type.result, `${grouped}(${parameters})${convention}`, allowance);
    }
  }
}
