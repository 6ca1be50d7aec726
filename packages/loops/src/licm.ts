import {
  Aliases,
  type Block,
  definePass,
  emitAtEnd,
  type FunctionContext,
  frequencies,
  type IrFunction,
  type IrLoop,
  isAccessAt,
  isIdle,
  isOutside,
  loops,
  operations,
  preheaderOf,
  shapeLoops,
  spareRegisters,
  ssaForm,
  uses,
  type Value,
  wideningProducts,
  writesMemory,
} from "@passloom/ir";
import { positionOf } from "./common.ts";
import { effectsOfLoops, type LoopEffects } from "./loop-effects.ts";
import { promoteCells } from "./promote-cells.ts";

/**
 * Loop-invariant code motion. Inner loops go first, so a value moves out as far as it can. Then the memory cells that
 * a loop both reads and writes are kept in registers while it runs.
 */
export const licm = definePass({
  name: "licm",
  summary: "Moves invariant operations and loads out of loops, and keeps memory cells in registers",
  requires: ssaForm,
  ensures: { phis: true },
  run(fn, context) {
    if (fn.analysis(loops<Block>).all.length === 0) return false;
    let changed = shapeLoops(fn);
    const aliases = new Aliases(fn, context.target.layout, context.globals);
    for (const [loop, effects] of effectsOfLoops(fn.analysis(loops<Block>))) {
      if (new Hoister(fn, context, aliases, loop, effects).run()) changed = true;
    }
    return (context.goal === "speed" && promoteCells(fn, aliases, context.remarks)) || changed;
  },
});

class Hoister {
  /** For each invariant instruction in order, about how many instructions it takes with its invariant arguments. */
  private readonly costs = new Map<Value, number>();

  constructor(
    private readonly fn: IrFunction,
    private readonly context: FunctionContext,
    private readonly aliases: Aliases,
    private readonly loop: IrLoop,
    private readonly effects: LoopEffects,
  ) {}

  run(): boolean {
    const { fn, loop, costs } = this;
    const body = loop.ownBlocks.flatMap((block) => block.instructions);
    for (const value of body) {
      if (!value.args.every((arg) => isOutside(loop, arg) || costs.has(arg))) continue;
      if (!this.canMove(value)) {
        this.explainStay(value);
        continue;
      }
      costs.set(
        value,
        value.args.reduce((sum, arg) => sum + (costs.get(arg) ?? 0), ownCost(value)),
      );
    }
    const moving = this.choose(body);
    if (moving.size === 0) return false;
    for (const value of moving) for (const arg of value.args) if (costs.has(arg)) moving.add(arg);
    const what = moving.size === 1 ? "an invariant operation" : `${moving.size} invariant operations`;
    this.context.remarks?.did(positionOf(loop), `moved ${what} out of the loop`);
    for (const block of loop.ownBlocks) block.instructions = block.instructions.filter((value) => !moving.has(value));
    emitAtEnd(fn, preheaderOf(loop), ({ block }) => {
      for (const value of body.filter((candidate) => moving.has(candidate))) {
        value.noOverflow &&= this.effects.isCertain(value);
        block.append(value);
      }
    });
    return true;
  }

  private canMove(value: Value): boolean {
    const { aliases, effects } = this;
    const { behaviour } = operations[value.op];
    if (this.context.state.expanded && this.fn.analysis(wideningProducts).has(value)) return false;
    if (value.op === "call") return this.canMoveCall(value);
    if (value.op !== "load") return behaviour === "pure" || (behaviour === "partial" && effects.isCertain(value));
    if (value.access.volatile || !(effects.isCertain(value) || aliases.isAlwaysValid(value))) return false;
    const location = aliases.source(value);
    return location.readOnly || (effects.accesses?.every((access) => !aliases.mayWrite(access, location)) ?? false);
  }

  private canMoveCall(call: Value): boolean {
    const { effects } = this;
    if (!isIdle(call.signature) || !effects.isCertain(call)) return false;
    return call.signature.purity === "const" || (effects.accesses?.every((access) => !writesMemory(access)) ?? false);
  }

  private explainStay(value: Value): void {
    const { remarks } = this.context;
    const isLoad = value.op === "load" && !value.access.volatile;
    if (!remarks || !(isLoad || operations[value.op].behaviour === "partial")) return;
    const isSafe = this.effects.isCertain(value) || (isLoad && this.aliases.isAlwaysValid(value));
    const reason = isSafe ? "a store or a call in the loop may change what it reads" : "it may not run, and could trap";
    remarks.declined(value.position, `an invariant ${isLoad ? "load" : "division"} stays in the loop: ${reason}`);
  }

  /** The invariants that the rest of the loop uses, best first. Once registers run out, each must beat a reload. */
  private choose(body: readonly Value[]): Set<Value> {
    const { fn, loop, costs } = this;
    const frequency = fn.analysis(frequencies<Block>);
    const runs = ({ block }: Value): number => frequency[(block as Block).id] / frequency[preheaderOf(loop).id];
    const wanted = new Set<Value>();
    for (const value of costs.keys()) {
      if (
        fn
          .analysis(uses)
          .of(value)
          .some((user) => !costs.has(user))
      )
        wanted.add(value);
    }
    for (const value of wanted) {
      if (!this.staysWithUser(value)) continue;
      wanted.delete(value);
      for (const arg of value.args) if (costs.has(arg)) wanted.add(arg);
    }
    const saving = (value: Value): number => (costs.get(value) as number) * runs(value);
    const spare = spareRegisters(loop, body, this.context.target);
    const ranked = [...wanted].filter((value) => runs(value) >= 1).sort((one, other) => saving(other) - saving(one));
    return new Set(ranked.filter((value, rank) => rank < spare || (costs.get(value) as number) > 1));
  }

  /** Whether the instruction costs nothing beside its users: as part of an address, of a branch, or of no code at all. */
  private staysWithUser(value: Value): boolean {
    const users = this.fn.analysis(uses).of(value);
    if (operations[value.op].shape === "compare") return users.some(({ op }) => op === "branch");
    return ownCost(value) === 0 && (value.op !== "offset" || users.every((user) => isAccessAt(user, value)));
  }
}

function ownCost({ op, args }: Value): number {
  if (op === "trunc" || op === "anyext" || (op === "offset" && args[1].op === "const")) return 0;
  return op === "mul" || op === "call" || operations[op].behaviour === "partial" ? 4 : 1;
}
