/**
 * Finds the functions that write no memory (`pure`), those that read none either (`const`), and those that never
 * return. It marks the calls of the first two, for `gvn`, `licm`, `dse` and `dce`, and ends the block after the third.
 */
import {
  Aliases,
  type Block,
  Calls,
  defineUnitPass,
  type Globals,
  hasSideEffect,
  type IrFunction,
  type Location,
  operations,
  removeUnreachableBlocks,
  reversePostorder,
  type Target,
  type Value,
  voidType,
} from "@passloom/ir";
import { plainCalls } from "./contract.ts";

interface Effects {
  readonly purity: "const" | "pure";
  readonly mayLoop: boolean;
}

export const inferEffects = defineUnitPass({
  name: "infer-effects",
  summary: "Finds the functions that are pure, const or never return, and marks their calls",
  requires: plainCalls,
  runUnit(module, { target, remarks }) {
    const calls = new Calls(module);
    let changed = false;
    for (const fn of calls.calleesFirst) {
      const { name, used } = fn.symbol;
      const sites = used ? [] : calls.callsOf(fn);
      if (sites.length === 0) continue;
      if (neverReturns(fn)) {
        remarks?.found(fn.position, `'${name}' never returns`);
        // An earlier cut may have left a call in a block that is gone, and whose edges are no longer its own.
        const present = new Set([...new Set(sites.map(({ caller }) => caller))].flatMap(({ blocks }) => blocks));
        const cut = sites.filter(({ caller, call }) => present.has(call.block as Block) && endBlockAfter(caller, call));
        for (const caller of new Set(cut.map(({ caller }) => caller))) {
          removeUnreachableBlocks(caller);
          caller.forgetAnalyses();
          changed = true;
        }
        continue;
      }
      const effects = effectsOf(fn, calls, target, module.globals);
      if (!effects) continue;
      remarks?.found(
        fn.position,
        `'${name}' ${effects.purity === "pure" ? "writes no" : "neither reads nor writes"} memory`,
      );
      for (const { call } of sites) {
        changed ||= call.signature.purity !== effects.purity || call.signature.mayLoop !== effects.mayLoop;
        call.detail = { ...call.signature, ...effects };
      }
    }
    return changed;
  },
});

/** Inline assembly may hold a return of its own. */
function neverReturns(fn: IrFunction): boolean {
  return (
    fn.blocks.every(({ terminator }) => terminator.op !== "return") && fn.instructions().every(({ op }) => op !== "asm")
  );
}

function endBlockAfter(fn: IrFunction, call: Value): boolean {
  const block = call.block as Block;
  const next = block.instructions.indexOf(call) + 1;
  if (next === 0 || block.instructions[next].op === "unreachable") return false;
  block.instructions.length = next + 1;
  block.replaceTerminator(fn.create("unreachable", voidType, [], { targets: [], cases: [] }, call.position));
  return true;
}

/** Null for a function that changes something outside its own frame. */
function effectsOf(fn: IrFunction, calls: Calls, { layout }: Target, globals: Globals): Effects | null {
  const { parameters, results, variadicFrom } = fn.signature;
  if (variadicFrom !== undefined || results[0]?.kind === "aggregate") return null;
  const aliases = new Aliases(fn, layout, globals);
  const isOwn = ({ object }: Location): boolean => object?.kind === "local";
  let reads = parameters.some(({ kind }) => kind === "aggregate");
  let mayLoop = false;
  for (const instruction of fn.instructions()) {
    const { op, access, signature } = instruction;
    if (op === "call") {
      const isRecursive = calls.calleeOf(instruction) === fn;
      if (!isRecursive && !signature.purity) return null;
      reads ||= signature.purity === "pure";
      mayLoop ||= isRecursive || signature.mayLoop === true;
    } else if (op === "load" || op === "store" || op === "copy" || op === "clear") {
      if (access.volatile || (op !== "load" && !isOwn(aliases.destination(instruction)))) return null;
      const source = op === "load" || op === "copy" ? aliases.source(instruction) : null;
      reads ||= source !== null && !isOwn(source) && !source.readOnly;
    } else if (hasSideEffect(instruction) && op !== "set" && operations[op].behaviour !== "terminator") return null;
  }
  return { purity: reads ? "pure" : "const", mayLoop: mayLoop || hasCycle(fn) };
}

function hasCycle(fn: IrFunction): boolean {
  const order = new Map(reversePostorder(fn.blocks).map((block, index) => [block, index]));
  return [...order].some(([block, index]) => block.successors.some((next) => (order.get(next) ?? 0) <= index));
}
