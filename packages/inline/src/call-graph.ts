import { type GlobalSymbol, type IrFunction, type Module, reversePostorder, type Value } from "@passloom/ir";

interface Node {
  readonly id: number;
  readonly predecessors: Node[];
  readonly successors: Node[];
}

/** Who calls whom, and how often each symbol is named. The inliner keeps the counts true as it goes. */
export class CallGraph {
  /** Each function after those that it calls, except round a cycle. */
  readonly calleesFirst: readonly IrFunction[];
  private readonly definitions: Map<GlobalSymbol, IrFunction>;
  private readonly mentions = new Map<GlobalSymbol, number>();

  constructor({ functions, globals }: Module) {
    this.definitions = new Map(functions.map((fn) => [fn.symbol, fn]));
    const nodes = new Map(
      functions.map((fn, id): [IrFunction, Node] => [fn, { id, predecessors: [], successors: [] }]),
    );
    for (const [fn, { successors }] of nodes) {
      this.count(fn, 1);
      for (const instruction of fn.instructions()) {
        const callee = this.calleeOf(instruction);
        if (callee) successors.push(nodes.get(callee) as Node);
      }
    }
    for (const { references } of globals.data) for (const { symbol } of references) this.mention(symbol, 1);
    for (const { aliasOf } of globals.symbols.values()) if (aliasOf) this.mention(aliasOf, 1);
    const root = { id: functions.length, predecessors: [], successors: [...nodes.values()] };
    this.calleesFirst = reversePostorder<Node>([root])
      .slice(1)
      .reverse()
      .map(({ id }) => functions[id]);
  }

  /** The body that a call is sure to run. */
  calleeOf({ op, args }: Value): IrFunction | null {
    const isDirect = op === "call" && args[0].op === "global" && Number(args[0].constant) === 0;
    return isDirect && args[0].symbol.linkage !== "weak" ? (this.definitions.get(args[0].symbol) ?? null) : null;
  }

  /** How many calls must be inlined before the function can go. */
  usesOf({ symbol }: IrFunction): number {
    return symbol.linkage === "internal" && !symbol.used ? (this.mentions.get(symbol) ?? 0) : Infinity;
  }

  /** Notes that a call has become a copy of the callee. */
  noteInlined(callee: IrFunction): void {
    this.mention(callee.symbol, -1);
    if (this.usesOf(callee) > 0) this.count(callee, 1);
  }

  private count(fn: IrFunction, amount: number): void {
    for (const symbol of symbolsIn(fn)) this.mention(symbol, amount);
  }

  private mention(symbol: GlobalSymbol, amount: number): void {
    this.mentions.set(symbol, (this.mentions.get(symbol) ?? 0) + amount);
  }
}

/** Once for each time that it is named. */
export function symbolsIn(fn: IrFunction): GlobalSymbol[] {
  const symbols: GlobalSymbol[] = [];
  for (const { instructions } of fn.blocks) {
    for (const { args } of instructions) for (const arg of args) if (arg.op === "global") symbols.push(arg.symbol);
  }
  return symbols;
}

/** Whether the call passes and expects what the body does, which a call without a prototype need not. */
export function agreesWith({ signature: call }: Value, { signature: body }: IrFunction): boolean {
  const [given, wanted] = [call, body].map(({ parameters, results }) =>
    [parameters, results]
      .map((list) => list.map(({ kind, type, size }) => (kind === "aggregate" ? size : type.name)))
      .join(";"),
  );
  return given === wanted && body.variadicFrom === undefined;
}

/** Whether the function depends on having a frame of its own. */
export function needsOwnFrame(fn: IrFunction): boolean {
  return fn
    .instructions()
    .some(({ op, signature }) => op === "alloca" || op === "vastart" || (op === "call" && signature.returnsTwice));
}
