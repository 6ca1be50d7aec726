import {
  Aliases,
  type Block,
  BranchFacts,
  comparisons,
  type FunctionContext,
  foldLeaves,
  type IrFunction,
  isComparison,
  isNativeType,
  type KnownBits,
  knownBits,
  type LoopForest,
  loops,
  type Opcode,
  operations,
  Replacements,
  type Target,
  type Type,
  type Value,
  type Variable,
  wideningProducts,
  writesMemory,
} from "@passloom/ir";
import type { Surroundings } from "./algebra/guards.ts";
import { asksIfMagnitudeIsNegative } from "./algebra/magnitudes.ts";
import { draftId, indexRules, type RuleIndex, Simplifier } from "./algebra/simplifier.ts";
import { AvailableMemory } from "./memory/available-memory.ts";
import { RedundantAccesses } from "./memory/redundant-accesses.ts";
import { algebraicRules } from "./rules/index.ts";
import { UseCounts } from "./use-counts.ts";
import { areCongruent, ValueTable } from "./value-table.ts";

/** How far one rule's result may set off further rules. */
const deepestRewrite = 16;
const mostReaders = 16;

let ruleIndex: RuleIndex | undefined;

/** One run of value numbering. A value's number is the first instruction, or the leaf, that stands for it. */
export class Numbering implements Surroundings {
  readonly target: Target;
  readonly known: KnownBits;
  private readonly forest: LoopForest<Block>;
  private readonly frozen: ReadonlySet<Value>;
  private readonly replacements: Replacements;
  private readonly counts: UseCounts;
  private readonly table = new ValueTable((earlier) => this.isAvailable(earlier));
  private readonly simplifier: Simplifier;
  private readonly facts: BranchFacts;
  private readonly memory: AvailableMemory;
  private readonly accesses: RedundantAccesses;
  private readonly variables = new Map<Variable, Value>();
  /** The calls of pure functions in this block since memory was last written. */
  private readers: Value[] = [];
  private block: Block;
  private current: Value;
  private depth = 0;
  private extraUses = 0;
  private changed = false;

  constructor(
    private readonly fn: IrFunction,
    private readonly context: FunctionContext,
    private readonly scope: "block" | "function",
    private readonly usesMemory = true,
  ) {
    const { target, state, globals } = context;
    const aliases = new Aliases(fn, target.layout, globals);
    ruleIndex ??= indexRules(algebraicRules);
    this.target = target;
    this.known = fn.analysis(knownBits);
    this.forest = fn.analysis(loops<Block>);
    this.frozen = state.expanded ? fn.analysis(wideningProducts) : new Set();
    this.replacements = new Replacements(fn);
    this.counts = new UseCounts(fn);
    this.simplifier = new Simplifier(fn, ruleIndex, this, state.expanded);
    this.facts = new BranchFacts(fn, this.forest.tree, this.known);
    this.memory = new AvailableMemory(fn, aliases, this.forest);
    this.accesses = new RedundantAccesses(fn, context, aliases, this.memory, (op, type, args) =>
      this.emit(op, type, args),
    );
    this.block = fn.entry;
    this.current = fn.entry.terminator;
  }

  run(): boolean {
    for (const block of this.forest.tree.preorder) this.numberBlock(block);
    for (const phi of this.memory.phis) phi.block?.insert(0, phi);
    this.replacements.apply();
    return this.changed;
  }

  isNear({ block }: Value): boolean {
    return block === null || this.forest.loopOf(block) === this.forest.loopOf(this.block);
  }

  useCount(value: Value): number {
    return this.counts.of(value) + this.extraUses;
  }

  private numberBlock(block: Block): void {
    const { instructions } = block;
    this.block = block;
    if (this.variables.size > 0) this.variables.clear();
    if (this.readers.length > 0) this.readers = [];
    this.memory.enter(block);
    if (this.scope === "function") this.facts.enter(block);
    block.instructions = [];
    let isIntact = true;
    for (const instruction of instructions) {
      this.current = instruction;
      this.replacements.resolveArguments(instruction);
      const number = this.visit(instruction);
      if (number === instruction) {
        block.append(instruction);
        continue;
      }
      this.changed = true;
      isIntact = false;
      this.remarkOn(instruction, number);
      if (!number) continue;
      this.replacements.set(instruction, number);
      this.counts.move(instruction, number);
    }
    if (isIntact && block.instructions.length === instructions.length) block.instructions = instructions;
    if (this.scope === "function") this.memory.leave(block);
  }

  /** Rewrites of arithmetic are too many to be worth telling. */
  private remarkOn({ op, position }: Value, number: Value | null): void {
    const { remarks } = this.context;
    if (op === "load") remarks?.did(position, "removed a load whose value is at hand");
    else if (op === "call") remarks?.did(position, "removed a call whose result is at hand");
    else if (!number) remarks?.did(position, "removed a store of what memory holds already");
    else if (isComparison(op) && number.op === "const") remarks?.did(position, "decided a comparison");
  }

  /** Gives the instruction's number, or null if it has no value and is not needed. */
  private visit(instruction: Value): Value | null {
    const { op, args } = instruction;
    if ((this.frozen.size > 0 && this.frozen.has(instruction)) || this.narrowsLoad(instruction)) return instruction;
    if (operations[op].shape !== "special") return this.numberOperation(instruction);
    if (op === "phi") return this.numberPhi(instruction);
    if (!this.usesMemory && (op === "load" || writesMemory(instruction))) return instruction;
    if (op === "load") return this.accesses.load(instruction);
    if (writesMemory(instruction)) {
      if (this.readers.length > 0) this.readers = [];
      return this.accesses.write(instruction) ? instruction : null;
    }
    if (op === "call") return this.numberCall(instruction);
    if (op === "branch") this.simplifyTest(instruction);
    if (op !== "get" && op !== "set") return instruction;
    const held = op === "set" ? args[0] : (this.variables.get(instruction.variable) ?? instruction);
    this.variables.set(instruction.variable, held);
    return op === "set" ? instruction : held;
  }

  /** Where the machine computes only in words, a load that several extensions shared would cost one for each. */
  private narrowsLoad({ op, type, args }: Value): boolean {
    if (!this.context.state.legal) return false;
    const isOfLoad = op === "trunc" && args[0].args[0]?.op === "load" && args[0].args[0].type === type;
    return (op === "load" || isOfLoad) && !isNativeType(type, this.target);
  }

  private numberOperation(instruction: Value): Value {
    const { fn, facts } = this;
    this.putConstantRight(instruction);
    const { op, type, args } = instruction;
    const settled = args.map((arg) =>
      arg.op === "undefined" ? fn.constant(arg.type, 0) : (facts.constantOf(arg) ?? arg),
    );
    const folded = foldLeaves(fn, this.target.layout, op, type, settled);
    if (folded) return folded;
    if (args.some((arg) => arg.op === "undefined") && !this.context.state.expanded) return this.emit(op, type, settled);
    const verdict = isComparison(op) ? facts.decide(op, args[0], args[1]) : null;
    if (verdict !== null) return fn.constant(type, verdict ? 1 : 0);
    if (asksIfMagnitudeIsNegative(instruction, this.target.layout)) return fn.constant(type, 0);
    const { zeros, ones } = this.known.refresh(instruction);
    if ((zeros | ones) === -1) return fn.constant(type, ones);

    const simpler = this.depth < deepestRewrite ? this.simplifier.simplify(instruction) : null;
    if (simpler) return this.rewrite(instruction, simpler);
    const number = this.table.intern(instruction);
    number.noOverflow &&= instruction.noOverflow;
    return number;
  }

  /** The callee writes no memory. */
  private numberCall(call: Value): Value {
    if (call.type.kind === "void") return call;
    if (call.signature.purity === "const") return this.table.intern(call);
    const earlier = this.readers.slice(-mostReaders).find((other) => areCongruent(other, call));
    if (!earlier) this.readers.push(call);
    return earlier ?? call;
  }

  private numberPhi(phi: Value): Value {
    const only = phi.args.find((arg) => arg !== phi && arg.op !== "undefined");
    if (!only) return this.fn.undefinedValue(phi.type);
    const isTrivial = phi.args.every((arg) => arg === only || arg === phi || arg.op === "undefined");
    const isAtHand = !only.block || (only.block !== this.block && this.forest.tree.dominates(only.block, this.block));
    return isTrivial && isAtHand ? only : this.table.intern(phi);
  }

  private putConstantRight(instruction: Value): void {
    const { op, args } = instruction;
    if (args.length < 2 || args[0].op !== "const" || args[1].op === "const") return;
    if (isComparison(op)) instruction.op = comparisons[op].swapped;
    else if (!operations[op].commutes) return;
    args.reverse();
    this.changed = true;
  }

  /** A branch tests for zero by itself, and at any width that the machine computes in. */
  private simplifyTest(branch: Value): void {
    const { fn } = this;
    const [test] = branch.args;
    if (test.op === "const") return;
    const verdict = this.facts.decide("ne", test, fn.constant(test.type, 0));
    const isNonZeroTest = test.op === "ne" && test.args[1] === fn.constant(test.args[1].type, 0);
    const isWrapper = isNonZeroTest || ((test.op === "zext" || test.op === "sext") && this.isNear(test));
    if (verdict !== null) branch.args[0] = fn.constant(test.type, verdict ? 1 : 0);
    else if (isWrapper && isNativeType(test.args[0].type, this.target)) branch.args[0] = test.args[0];
    else return;
    this.changed = true;
    this.simplifyTest(branch);
  }

  /** If a rule looks through a value that stays alive, whatever it reaches there is about to gain a second use. */
  private rewrite({ args }: Value, simpler: Value): Value {
    const { extraUses } = this;
    const isBypassed = (arg: Value): boolean =>
      simpler.args.some((reached) => reached.block && arg.args.includes(reached));
    if (args.some((arg) => isBypassed(arg) && this.useCount(arg) > 1)) this.extraUses = 1;
    const number = this.realise(simpler);
    this.extraUses = extraUses;
    return number;
  }

  /** Turns a rule's drafts into instructions. */
  private realise(draft: Value): Value {
    if (draft.id !== draftId) return draft;
    const args = draft.args.map((arg) => this.realise(arg));
    return this.emit(draft.op, draft.type, args, draft.noOverflow);
  }

  private emit(op: Opcode, type: Type, args: Value[], noOverflow = false): Value {
    const instruction = this.fn.create(op, type, args, null, this.current.position);
    instruction.noOverflow = noOverflow;
    instruction.block = this.block;
    this.depth++;
    const number = this.numberOperation(instruction);
    this.depth--;
    return number === instruction ? this.block.append(instruction) : number;
  }

  /** A comparison is repeated rather than kept as a number, since a branch absorbs one in its own block. */
  private isAvailable({ op, block }: Value): boolean {
    if (this.scope === "block" || operations[op].shape === "compare") return block === this.block;
    return this.forest.tree.dominates(block as Block, this.block);
  }
}
