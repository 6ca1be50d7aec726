/** Of functions with the same code, keeps one. A function whose address might be compared is never the one to go. */
import { Calls, defineUnitPass, type IrFunction, printFunction, printSymbol, type Target } from "@passloom/ir";
import { plainCalls } from "./contract.ts";

export const mergeFunctions = defineUnitPass({
  name: "merge-functions",
  summary: "Replaces a function by another with the same code, unless its address is taken",
  requires: plainCalls,
  runUnit(module, { target, remarks }) {
    const calls = new Calls(module);
    const isClosed = (fn: IrFunction): boolean => calls.whyOpen(fn) === null;
    const merged = new Set<IrFunction>();
    const kept = new Map<string, IrFunction>();
    const candidates = withLookalikes(calls.calleesFirst.filter(isComparable), isClosed);
    // Those that must stay go first. Then callees do, since merging them can make their callers alike.
    for (const fn of [...candidates.filter((it) => !isClosed(it)), ...candidates.filter(isClosed)]) {
      const text = textOf(fn, target);
      const twin = kept.get(text);
      if (!twin) kept.set(text, fn);
      if (!twin || !isClosed(fn)) continue;
      merged.add(fn);
      for (const { caller, call } of calls.callsOf(fn)) call.args[0] = caller.globalAddress(twin.symbol);
      remarks?.did(fn.position, `replaced '${fn.symbol.name}' by '${twin.symbol.name}', which has the same code`);
    }
    module.functions = module.functions.filter((fn) => !merged.has(fn));
    for (const { symbol } of merged) module.globals.symbols.delete(symbol.name);
    return merged.size > 0;
  },
});

function isComparable(fn: IrFunction): boolean {
  const { linkage, used } = fn.symbol;
  return (
    (linkage === "internal" || linkage === "external") && !used && fn.instructions().every(({ op }) => op !== "asm")
  );
}

/** Printing is slow, so it is kept for those that have the same operations as another, of which one could go. */
function withLookalikes(functions: readonly IrFunction[], canGo: (fn: IrFunction) => boolean): IrFunction[] {
  const hashes = functions.map((fn) => {
    let hash = fn.blocks.length;
    for (const { op, args } of fn.instructions()) {
      hash = (Math.imul(hash, 31) + op.charCodeAt(1) + op.length) | 0;
      for (const arg of args) if (arg.op === "const") hash = (Math.imul(hash, 31) + Number(arg.constant)) | 0;
    }
    return hash;
  });
  const counts = new Map<number, number>();
  for (const hash of hashes) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const promising = new Set(hashes.filter((hash, index) => counts.get(hash) !== 1 && canGo(functions[index])));
  return functions.filter((_, index) => promising.has(hashes[index]));
}

/** Its text form, without its own name. */
function textOf(fn: IrFunction, target: Target): string {
  const own = printSymbol(fn.symbol);
  const text = printFunction(fn, target).replace(/@("(\\.|[^"\\])*"|[\w.$]+)/g, (name) => (name === own ? "@" : name));
  return `${fn.symbol.section} ${text}`;
}
