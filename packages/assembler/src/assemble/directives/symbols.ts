/** Directives that define and describe symbols. */
import type { ElfSymbol } from "@passloom/machine";
import type { Assembly } from "../assembly.ts";
import { fault } from "../statements.ts";
import type { AssemblySymbol } from "../symbols.ts";
import { constantOf } from "../values.ts";
import { advanceTo } from "./data.ts";
import type { Directive, Directives, Operands } from "./operands.ts";

const types: readonly (readonly [RegExp, ElfSymbol["type"]])[] = [
  [/^[@%#]?function$|^STT_FUNC$/, "function"],
  [/^[@%#]?(object|common)$|^STT_OBJECT$/, "object"],
  [/^[@%#]?notype$|^STT_NOTYPE$/, "none"],
];

export const symbolDirectives: Directives = {
  "globl global": binding("global"),
  weak: binding("weak"),
  local: binding("local"),
  type(_, operands) {
    const symbol = operands.symbol();
    operands.accept(",");
    const written = operands.word();
    symbol.type = types.find(([pattern]) => pattern.test(written))?.[1] ?? fault(`unknown symbol type '${written}'`);
  },
  size(_, operands) {
    const symbol = operands.symbol();
    operands.expect(",");
    symbol.size = operands.term();
  },
  set(assembly, operands) {
    const name = operands.name() ?? operands.unexpected("a symbol");
    if (operands.accept(",")) assign(assembly, name, operands);
    else setOption(assembly, name + operands.rest());
  },
  equ(assembly, operands) {
    const name = operands.name() ?? operands.unexpected("a symbol");
    operands.expect(",");
    assign(assembly, name, operands);
  },
  "equiv eqv"(assembly, operands) {
    const { name } = assembly.define(operands.symbol());
    operands.expect(",");
    assign(assembly, name, operands);
  },
  comm: common(false),
  lcomm: common(true),
};

/** As in `name = value`. */
export function assign(assembly: Assembly, name: string, operands: Operands): void {
  const term = operands.term();
  if (name === ".") {
    advanceTo(assembly, term);
    return;
  }
  // Lines that were read before may mean something else from here on.
  if (assembly.symbols.byName.has(name)) assembly.readings.clear();
  const old = assembly.symbol(name);
  const symbol = old.equals === null ? old : assembly.symbols.renew(old, assembly.statement);
  assembly.define(symbol).equals = constantOf(assembly.machine, term) ?? term;
}

/** Options other than these only turn warnings on and off, or name a processor, which the command line does here. */
function setOption(assembly: Assembly, option: string): void {
  if (option === "reorder" || option === "noreorder") assembly.reorders = option === "reorder";
  else if (option === "push") assembly.pushedReorders.push(assembly.reorders);
  else if (option === "pop") assembly.reorders = assembly.pushedReorders.pop() ?? fault("this has no .set push");
  else if (!/^(no\w+|at|macro|volatile|move|bopt|\w+float|oddspreg|[a-z]+\d\w*|\w+=.+)$/.test(option)) {
    fault(`unknown option '${option}'`, `to give a symbol a value, write .set ${option}, VALUE`);
  }
}

function binding(kind: ElfSymbol["binding"]): Directive {
  return (_, operands) =>
    operands.each(() => {
      const symbol = operands.symbol();
      if (symbol.binding !== "weak" || kind === "local") symbol.binding = kind;
    });
}

function common(isLocal: boolean): Directive {
  return (assembly, operands) => {
    const symbol = operands.symbol();
    operands.expect(",");
    const size = operands.constant(0, 2 ** 31);
    const natural = Math.min(2 ** Math.floor(Math.log2(size || 1)), 8);
    const align = operands.optional(() => operands.constant(0, 2 ** 24)) || natural;
    if ((align & (align - 1)) !== 0) fault("an alignment must be a power of two");
    if (symbol.commonAlign === null) Object.assign(assembly.define(symbol), { type: "object", size });
    if (isLocal || symbol.binding === "local") allocate(assembly, symbol, size, align);
    else symbol.commonAlign = align;
  };
}

function allocate(assembly: Assembly, symbol: AssemblySymbol, size: number, align: number): void {
  const { statement } = assembly;
  const section = assembly.sectionNamed(".bss");
  section.alignTo(align, statement);
  symbol.location = section.here;
  section.close({ kind: "padding", pattern: [0], sizeAt: () => size, statement, size }, true);
}
