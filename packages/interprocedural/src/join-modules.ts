/** Makes one module of a program's modules, as a linker would, and hides all that nothing outside it refers to. */
import { type GlobalSymbol, isCalledByLowering, Module, namesInAssembly } from "@passloom/ir";

/** What the linker has found out about the program's names. */
export interface Resolution {
  /** The module whose definition the name means, if it is one of those that are joined. */
  definerOf(name: string): Module | undefined;
  /** Whether anything besides those modules mentions the name. */
  isNeededOutside(name: string): boolean;
}

/** Assembly is text, so the names in it cannot be changed; and a reserved register is one file's own choice. */
export function canJoin(module: Module): boolean {
  const { assembly, reserved, symbols } = module.globals;
  const namesStatic = [...namesInAssembly(module)].some((name) => symbols.get(name)?.linkage === "internal");
  return assembly.length === 0 && reserved.length === 0 && !namesStatic;
}

/** The modules are used up. */
export function joinModules(modules: readonly Module[], resolution: Resolution): Module {
  const whole = new Module();
  // Global names are taken first, so that it is the statics that give way.
  const shared = modules
    .flatMap(({ globals }) => [...globals.symbols.values()])
    .filter((it) => it.linkage !== "internal");
  for (const { name } of shared) whole.globals.symbol(name).linkage = "weak";
  for (const { name, linkage } of shared) if (linkage !== "weak") whole.globals.symbol(name).linkage = "external";
  for (const module of modules) moveInto(whole, module, resolution);

  const inAssembly = namesInAssembly(whole);
  for (const symbol of whole.globals.symbols.values()) {
    const { name, used, section } = symbol;
    if (!resolution.definerOf(name) || symbol.linkage === "internal") continue;
    // A linker script may keep a section for its own sake, as it does a table of vectors.
    const isPinned = used || section !== null || inAssembly.has(name) || isCalledByLowering(name);
    symbol.linkage = isPinned || resolution.isNeededOutside(name) ? "external" : "internal";
  }
  return whole;
}

function moveInto(whole: Module, module: Module, resolution: Resolution): void {
  const { functions, globals } = module;
  const aliases = [...globals.symbols.values()].filter(({ aliasOf }) => aliasOf);
  const defined = new Set([...[...functions, ...globals.data].map(({ symbol }) => symbol), ...aliases]);
  /** What each definition is now known by. One that has lost to another's stays as a static, for its aliases. */
  const homes = new Map<GlobalSymbol, GlobalSymbol>();
  for (const symbol of globals.symbols.values()) {
    if (!defined.has(symbol) && symbol.linkage !== "internal") continue;
    const { name, linkage, align, section, used } = symbol;
    const definer = resolution.definerOf(name);
    const servesForInlining = linkage === "inline" && !definer && whole.globals.symbol(name).linkage === "external";
    const wins = servesForInlining || (linkage !== "internal" && linkage !== "inline" && definer === module);
    const home = wins ? whole.globals.symbol(name) : newStatic(whole, name, resolution);
    homes.set(symbol, Object.assign(home, { align, section, used }, servesForInlining && { linkage }));
  }
  const homeOf = (symbol: GlobalSymbol): GlobalSymbol => homes.get(symbol) ?? whole.globals.symbol(symbol.name);
  const meaningOf = (symbol: GlobalSymbol): GlobalSymbol =>
    symbol.linkage === "internal" ? homeOf(symbol) : whole.globals.symbol(symbol.name);

  for (const alias of aliases) homeOf(alias).aliasOf = homeOf(alias.aliasOf as GlobalSymbol);
  for (const datum of globals.data) {
    const references = datum.references.map((reference) => ({ ...reference, symbol: meaningOf(reference.symbol) }));
    whole.globals.data.push({ ...datum, symbol: homeOf(datum.symbol), references });
  }
  for (const fn of functions) {
    for (const instruction of fn.instructions()) {
      instruction.args = instruction.args.map((arg) =>
        arg.op === "global" ? fn.globalAddress(meaningOf(arg.symbol), Number(arg.constant)) : arg,
      );
    }
    fn.symbol = homeOf(fn.symbol);
    fn.forgetAnalyses();
    whole.functions.push(fn);
  }
}

function newStatic({ globals }: Module, wanted: string, resolution: Resolution): GlobalSymbol {
  const isFree = !globals.symbols.has(wanted) && !isCalledByLowering(wanted) && !resolution.isNeededOutside(wanted);
  let name = wanted;
  for (let number = globals.symbols.size; !isFree && (name === wanted || globals.symbols.has(name)); number++) {
    name = `${wanted}.${number}`;
  }
  return Object.assign(globals.symbol(name), { linkage: "internal" });
}
