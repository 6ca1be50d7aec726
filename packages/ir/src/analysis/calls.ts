/** Who calls whom within a module, and which functions have no other callers than those. */
import type { IrFunction } from "../core/function.ts";
import type { GlobalSymbol, Module } from "../core/module.ts";
import type { Passing, Signature } from "../core/signature.ts";
import type { Value } from "../core/value.ts";
import { reversePostorder } from "./graph.ts";

export interface CallSite {
  readonly caller: IrFunction;
  readonly call: Value;
}

interface Node {
  readonly id: number;
  readonly predecessors: Node[];
  readonly successors: Node[];
  readonly sites: CallSite[];
}

/** Describes the module as it was when this was made. */
export class Calls {
  /** Each function after those that it calls, except round a cycle. Otherwise they keep their order. */
  readonly calleesFirst: readonly IrFunction[];
  private readonly definitions: ReadonlyMap<GlobalSymbol, IrFunction>;
  private readonly nodes = new Map<IrFunction, Node>();
  /** Named otherwise than by a call that agrees with the definition. */
  private readonly exposed = new Set<GlobalSymbol>();
  private readonly inAssembly: ReadonlySet<string>;

  constructor(module: Module) {
    const { functions, globals } = module;
    const final = functions.filter(({ symbol }) => symbol.linkage === "internal" || symbol.linkage === "external");
    this.definitions = new Map(final.map((fn) => [fn.symbol, fn]));
    for (const [id, fn] of functions.entries()) this.nodes.set(fn, { id, predecessors: [], successors: [], sites: [] });
    const assembly = [...globals.assembly];
    for (const fn of functions) {
      for (const { instructions } of fn.blocks) {
        for (const it of instructions) {
          this.note(fn, it);
          if (it.op === "asm") assembly.push(it.assembly.template);
        }
      }
    }
    this.inAssembly = wordsIn(assembly);
    for (const { references } of globals.data) for (const { symbol } of references) this.exposed.add(symbol);
    for (const { aliasOf } of globals.symbols.values()) if (aliasOf) this.exposed.add(aliasOf);

    const root = { id: functions.length, predecessors: [], successors: [...this.nodes.values()].reverse(), sites: [] };
    const callersFirst = reversePostorder<Node>([root]).slice(1);
    this.calleesFirst = callersFirst.reverse().map(({ id }) => functions[id]);
  }

  /** The body that the instruction is sure to run, if it is a call that passes and expects what that body does. */
  calleeOf(instruction: Value): IrFunction | null {
    const { op, args } = instruction;
    if (op !== "call" || args[0].op !== "global" || Number(args[0].constant) !== 0) return null;
    const callee = this.definitions.get(args[0].symbol);
    return callee && areAlike(instruction.signature, callee.signature) ? callee : null;
  }

  /** The calls for which `calleeOf` gives the function. */
  callsOf(fn: IrFunction): readonly CallSite[] {
    return this.nodes.get(fn)?.sites ?? [];
  }

  /** Why something besides those calls may reach the function, or null if nothing can. */
  whyOpen({ symbol, signature }: IrFunction): string | null {
    if (symbol.linkage !== "internal") return "other files may call it";
    if (symbol.used) return "it is marked as used";
    if (signature.variadicFrom !== undefined) return "it takes variable arguments";
    if (this.exposed.has(symbol)) return "its address is taken, or a call disagrees with its definition";
    if (this.inAssembly.has(symbol.name)) return "inline assembly names it";
    return isCalledByLowering(symbol.name) ? "the compiler itself may call it" : null;
  }

  private note(caller: IrFunction, instruction: Value): void {
    const { args } = instruction;
    const callee = this.calleeOf(instruction);
    if (callee) {
      const node = this.nodes.get(callee) as Node;
      node.sites.push({ caller, call: instruction });
      this.nodes.get(caller)?.successors.push(node);
    }
    for (let index = callee ? 1 : 0; index < args.length; index++) {
      if (args[index].op === "global") this.exposed.add(args[index].symbol);
    }
  }
}

/** Later passes add calls of the run-time library's routines, by name and under the default convention. */
export function isCalledByLowering(name: string): boolean {
  return /^(__|mem(cpy|move|set|cmp)$)/.test(name);
}

/** Every word of the module's assembly that could be a symbol. */
export function namesInAssembly({ functions, globals }: Module): Set<string> {
  const texts = [...globals.assembly];
  for (const { blocks } of functions) {
    for (const { instructions } of blocks)
      for (const it of instructions) if (it.op === "asm") texts.push(it.assembly.template);
  }
  return wordsIn(texts);
}

function wordsIn(texts: readonly string[]): Set<string> {
  return new Set(texts.flatMap((text) => [...(text.match(/[\w.$]+/g) ?? []), ...(text.match(/\w+/g) ?? [])]));
}

/** What a call and a definition must have in common, which without a prototype they need not. */
function areAlike(one: Signature, other: Signature): boolean {
  const isSame = (some: readonly Passing[], others: readonly Passing[]): boolean =>
    some.length === others.length && some.every((it, index) => passAlike(it, others[index]));
  const isOfOneKind = one.variadicFrom === other.variadicFrom && one.convention === other.convention;
  return isOfOneKind && isSame(one.parameters, other.parameters) && isSame(one.results, other.results);
}

function passAlike(one: Passing, other: Passing): boolean {
  if (one.register !== other.register || (one.kind === "aggregate") !== (other.kind === "aggregate")) return false;
  if (one.kind !== "aggregate") return one.type === other.type;
  return one.size === other.size && one.align === other.align && one.scalar === other.scalar;
}
