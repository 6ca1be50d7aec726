/** Checks the rules of the IR. `--verify-each` runs this after every pass, so that a fault is pinned on its cause. */
import { dominators } from "../analysis/dominators.ts";
import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import type { GlobalSymbol, Globals, Module } from "../core/module.ts";
import type { Target } from "../core/target.ts";
import { wrap } from "../core/types.ts";
import { isLeaf, type Value } from "../core/value.ts";
import type { State } from "../passes/state.ts";
import { printSymbol } from "../text/globals.ts";
import { FunctionPrinter } from "../text/print.ts";
import { claimFault, signatureFault } from "./claims.ts";
import { checkBlocks, checkEdges } from "./structure.ts";
import { typeFault } from "./types.ts";

/** A line for each fault. Blocks and values have the numbers that they are printed with. */
export function verifyModule({ functions, globals }: Module, target: Target, state: State): string[] {
  const faults: string[] = [];
  const defined = new Set<GlobalSymbol>();
  for (const { symbol } of [...globals.data, ...functions]) {
    if (defined.has(symbol)) faults.push(`${printSymbol(symbol)}: it is defined twice`);
    if (!declares(globals, symbol)) faults.push(`${printSymbol(symbol)}: it is not among the module's symbols`);
    defined.add(symbol);
  }
  for (const { symbol, size, contents, references } of globals.data) {
    if (contents.length > size) faults.push(`${printSymbol(symbol)}: its contents exceed its size`);
    const stray = references.find((reference) => !declares(globals, reference.symbol));
    if (stray) faults.push(`${printSymbol(symbol)}: ${printSymbol(stray.symbol)} is not among the module's symbols`);
  }
  return faults.concat(functions.flatMap((fn) => verifyFunction(fn, globals, target, state)));
}

function verifyFunction(fn: IrFunction, globals: Globals, target: Target, state: State): string[] {
  const name = printSymbol(fn.symbol);
  const ownFault = fn.blocks.length === 0 ? "it has no blocks" : signatureFault(fn.signature, state);
  if (ownFault) return [`${name}: ${ownFault}`];

  const faults: string[] = [];
  const printer = new FunctionPrinter(fn, target.layout);
  const report = (block: Block, fault: string): number => faults.push(`${name}, ${printer.label(block)}: ${fault}`);
  for (const check of [checkBlocks, checkEdges]) {
    check(fn, report);
    if (faults.length > 0) return faults;
  }
  const useFault = useChecker(fn, globals);
  for (const block of fn.blocks) {
    for (const instruction of block.instructions) {
      const fault = typeFault(fn, instruction) ?? useFault(instruction) ?? claimFault(instruction, state, target);
      if (fault) report(block, `'${printer.instruction(instruction)}': ${fault}`);
    }
  }
  return faults;
}

/** Makes the check that everything an instruction uses is available where it stands. */
function useChecker(fn: IrFunction, globals: Globals): (instruction: Value) => string | null {
  // Not the cached analysis: a pass may wrongly have claimed to preserve it.
  const tree = dominators<Block>(fn);
  const slots = new Set(fn.slots);
  const variables = new Set(fn.variables);
  const instructions = fn.instructions();
  const places = new Int32Array(fn.valueCount);
  for (let place = 0; place < instructions.length; place++) places[instructions[place].id] = place;

  const leafFault = (leaf: Value): string | null => {
    if (leaf.op === "slot" && !slots.has(leaf.slot)) return "is not one of the function's slots";
    if (leaf.op === "global" && !declares(globals, leaf.symbol)) return "is not among the module's symbols";
    return leaf.op === "const" && leaf.constant !== wrap(leaf.type, leaf.constant)
      ? "is not wrapped to its type"
      : null;
  };
  const argumentFault = (user: Value, arg: Value, index: number): string | null => {
    if (isLeaf(arg)) return leafFault(arg);
    if (!arg.block || instructions[places[arg.id]] !== arg) return `is a '${arg.op}' that is not in the function`;
    const block = user.block as Block;
    if (user.op === "phi")
      return tree.dominates(arg.block, block.predecessors[index]) ? null : "does not dominate its edge";
    const isAvailable = arg.block === block ? places[arg.id] < places[user.id] : tree.dominates(arg.block, block);
    return isAvailable ? null : "does not dominate this use";
  };
  return (instruction) => {
    const { op, args } = instruction;
    if ((op === "get" || op === "set") && !variables.has(instruction.variable))
      return "the variable is not the function's";
    for (let index = 0; index < args.length; index++) {
      const fault = argumentFault(instruction, args[index], index);
      if (fault) return `argument ${index + 1} ${fault}`;
    }
    return null;
  };
}

function declares(globals: Globals, symbol: GlobalSymbol): boolean {
  return globals.symbols.get(symbol.name) === symbol;
}
