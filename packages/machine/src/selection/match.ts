import { type Argument, type Immediate, isSlot } from "../code/index.ts";
import type { Mode, OperandClass, Parameter } from "../model/index.ts";
import { type AddressRule, type Sum, sumsOf } from "./addressing.ts";
import { invert, solve } from "./constants.ts";
import type { MemoryMode } from "./operand-modes.ts";
import type { Pattern } from "./pattern.ts";
import { type Goal, price } from "./recipe.ts";
import type { Repertoire } from "./repertoire.ts";
import { sameTerm, Term } from "./term.ts";
import type { Tree } from "./tree.ts";

/** A term that must be in a register of a bank. */
export interface Input {
  readonly term: Term;
  readonly bank: number;
}

/** What a pattern's operand stands for. */
export interface Binding {
  readonly mode: Mode;
  /** For the mode's parameters, or with `rule`, for its operands. A gap is a temporary register. */
  readonly args: readonly (Input | Argument | undefined)[];
  readonly rule: AddressRule | null;
  /** Of what must run before the pattern's own code. */
  readonly cost: number;
}

export interface Match {
  readonly pattern: Pattern;
  /** By operand. A gap is a label, a temporary, or a target that is a new register. */
  readonly bindings: readonly (Binding | undefined)[];
  readonly modes: readonly Mode[];
  readonly cost: number;
}

/** Where an assignment goes: a register of the bank with this index, or memory, as a `load` of it. */
export type Destination = number | Term | null;

type Arguments = (Input | Argument | undefined)[];

interface Answer {
  readonly operand: OperandClass;
  readonly term: Term;
  readonly isAddress: boolean;
  readonly binding: Binding | null;
  readonly earlier: Answer | null;
}

/** Breaks ties in favour of code that writes a constant as it is. */
const roundabout = 1 / 16;

/** Lays patterns over terms whose parts have been priced. */
export class Matcher {
  /** While a pattern is tried: its root's epoch, its destination, and what it has bound so far. */
  private epoch = 0;
  private destination: Destination = null;
  private readonly bindings: (Binding | undefined)[] = [];
  private readonly modes: Mode[] = [];
  /** Most of the patterns that are laid over one term ask the same of its parts. */
  private answers: Answer | null = null;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly goal: Goal,
  ) {}

  best(patterns: readonly Pattern[], term: Term, destination: Destination, epoch: number): Match | null {
    const { op, value, costs } = term;
    const isNumber = op === "constant" && value?.base === null && costs.length === 0;
    if (!isNumber || typeof destination !== "number") return this.search(patterns, term, destination, epoch);
    const known = this.repertoire.matches.at(this.goal).at(patterns).at(destination).at(value.offset);
    if (known.item === undefined) known.item = this.search(patterns, term, destination, epoch);
    return known.item;
  }

  /** The cheapest of the operand's modes that lies at `address`. */
  inMemory(operand: OperandClass, address: Term): Binding | null {
    const { hasMemory, inMemory } = this.repertoire.modesOf(operand);
    if (!hasMemory) return null;
    let [best, least]: [Binding | null, number] = [null, Infinity];
    for (const sum of sumsOf(address)) {
      for (const place of inMemory[sum.terms.length + (isSlot(sum.displacement.base) ? 1 : 0)]) {
        const own = price(this.goal, place.cycles, place.mode.units);
        const binding = own < least ? this.fitSum(place, sum) : null;
        if (binding && binding.cost + own < least) [best, least] = [binding, binding.cost + own];
      }
    }
    return best;
  }

  private search(patterns: readonly Pattern[], term: Term, destination: Destination, epoch: number): Match | null {
    const { bindings, modes } = this;
    this.epoch = epoch;
    this.destination = destination;
    this.answers = null;
    let [best, least]: [Match | null, number] = [null, Infinity];
    for (const pattern of patterns) {
      const count = pattern.operands.length;
      for (let index = 0; index < count; index++) bindings[index] = undefined;
      let cost = this.cover(pattern, pattern.tree, term);
      if (cost >= least) continue;
      if (typeof destination === "object" && destination) {
        if (destination.volatile && pattern.rereads) continue;
        cost += this.bind(pattern.target, this.binding(pattern.operands[pattern.target], destination.args[0], true));
        if (cost >= least) continue;
      }
      for (let index = 0; index < count; index++)
        modes[index] = bindings[index]?.mode ?? this.unboundMode(pattern, index);
      const chosen = modes.slice(0, count);
      const { cycles, units } = pattern.recipe.measure(chosen);
      cost += price(this.goal, cycles, units);
      if (cost < least) [best, least] = [{ pattern, bindings: bindings.slice(0, count), modes: chosen, cost }, cost];
    }
    return best;
  }

  private unboundMode({ operands, target }: Pattern, index: number): Mode {
    const inBank = index === target && typeof this.destination === "number";
    const mode = inBank ? this.repertoire.registerMode(operands[index], this.destination as number) : null;
    return mode ?? operands[index].modes[0];
  }

  /** Binds the tree's leaves, and gives what their inputs cost. */
  private cover(pattern: Pattern, tree: Tree, term: Term): number {
    if (tree.bits !== term.bits && (tree.bits !== 1 || tree !== pattern.tree)) return Infinity;
    switch (tree.op) {
      case "constant":
        return term.op === "constant" && term.value?.base === null && term.value.offset === tree.value ? 0 : Infinity;
      case "address":
        return this.bind(tree.value, this.binding(pattern.operands[tree.value], term, true));
      case "operand": {
        const operand = pattern.operands[tree.value];
        if (tree.value === pattern.target) return this.coverTarget(operand, tree.value, term);
        return this.bind(tree.value, this.binding(operand, term, false));
      }
    }
    if (term.op === "constant") {
      const inner = invert(tree, term.value as Immediate);
      if (!inner) return Infinity;
      return roundabout + this.cover(pattern, tree.args[0], new Term("constant", tree.args[0].bits, [], inner));
    }
    if (term.op !== tree.op || !term.isOpen) return Infinity;
    const first = this.cover(pattern, tree.args[0], term.args[0]);
    return tree.args.length === 1 || first === Infinity
      ? first
      : first + this.cover(pattern, tree.args[1], term.args[1]);
  }

  private binding(operand: OperandClass, term: Term, isAddress: boolean): Binding | null {
    for (let it = this.answers; it; it = it.earlier) {
      if (it.operand === operand && it.term === term && it.isAddress === isAddress) return it.binding;
    }
    const binding = isAddress ? this.inMemory(operand, term) : this.asOperand(operand, term);
    this.answers = { operand, term, isAddress, binding, earlier: this.answers };
    return binding;
  }

  private bind(index: number, binding: Binding | null): number {
    if (!binding) return Infinity;
    this.bindings[index] = binding;
    return binding.cost;
  }

  /** The target of a two-address or read-modify-write instruction is one of its inputs as well. */
  private coverTarget(operand: OperandClass, index: number, term: Term): number {
    const { destination, repertoire } = this;
    if (typeof destination === "object" && destination) {
      const isSameCell = this.isCoverableLoad(term, operand.bits) && sameTerm(term.args[0], destination.args[0]);
      return isSameCell ? 0 : Infinity;
    }
    const bank = destination as number;
    if (bank >= term.costs.length) return Infinity;
    const mode = repertoire.registerMode(operand, bank);
    const cost = (term.costs[bank] ?? Infinity) + (term.dies ? 0 : repertoire.moveCost(this.goal, bank, bank));
    return this.bind(index, mode && { mode, args: [{ term, bank }], rule: null, cost });
  }

  private isCoverableLoad(term: Term, bits: number): boolean {
    return term.op === "load" && term.isOpen && term.epoch === this.epoch && term.bits === bits;
  }

  private asOperand(operand: OperandClass, term: Term): Binding | null {
    let [best, least]: [Binding | null, number] = [null, Infinity];
    const isAtHand = term.costs.length > 0 || term.op === "constant";
    for (const { mode, cycles } of isAtHand ? this.repertoire.modesOf(operand).direct : []) {
      const own = price(this.goal, cycles, mode.units);
      const binding = own < least ? this.inMode(mode, term) : null;
      if (binding && binding.cost + own < least) [best, least] = [binding, binding.cost + own];
    }
    const cell = this.isCoverableLoad(term, operand.bits) ? this.binding(operand, term.args[0], true) : null;
    if (!cell || !best) return cell ?? best;
    const own = price(this.goal, operand.cycles[operand.modes.indexOf(cell.mode)], cell.mode.units);
    return cell.cost + own < least ? cell : best;
  }

  /** The term as a register or an immediate. */
  private inMode(mode: Mode, term: Term): Binding | null {
    const [parameter] = mode.parameters;
    if (mode.kind === "register") {
      const args: Arguments = [0];
      const cost = this.inRegister(parameter, term, args, 0);
      return cost < Infinity ? { mode, args, rule: null, cost } : null;
    }
    const tree = term.op === "constant" && this.repertoire.immediates[mode.id];
    if (!tree || parameter?.kind !== "constant") return null;
    const arg = solve(this.repertoire.machine, tree, parameter, term.value as Immediate);
    return arg && { mode, args: [arg], rule: null, cost: 0 };
  }

  /** Puts the cheapest way to have `term` in the parameter's class into `args`, and gives its cost. */
  private inRegister(parameter: Parameter, term: Term, args: Arguments, index: number): number {
    if (parameter.kind !== "register") return Infinity;
    const { banks, zero } = this.repertoire.choicesIn(parameter.class);
    if (zero !== null && term.op === "constant" && term.value?.base === null && term.value.offset === 0) {
      args[index] = zero;
      return 0;
    }
    let least = Infinity;
    for (const bank of banks) {
      if (bank >= term.costs.length || !(term.costs[bank] < least)) continue;
      least = term.costs[bank];
      args[index] = { term, bank };
    }
    return least;
  }

  private fitSum({ shape, mode, rule }: MemoryMode, { terms, displacement }: Sum): Binding | null {
    const { registers, parameters } = shape;
    const { machine, stackPointer } = this.repertoire;
    const onStack = registers.length > terms.length;
    if (onStack && rule) return null;
    if (!shape.displacement && (displacement.base !== null || displacement.offset !== 0)) return null;
    const fixed: Arguments = parameters.map(() => undefined);
    if (shape.displacement) {
      const parameter = parameters[shape.displacementIndex];
      const arg = parameter.kind === "constant" && solve(machine, shape.displacement, parameter, displacement);
      if (!arg) return null;
      // An access wider than a word may be made a word at a time.
      const { wordBits, unitBits } = machine.layout;
      if (arg.base === null && arg.offset + (mode.bits - wordBits) / unitBits > parameter.max) return null;
      fixed[shape.displacementIndex] = arg;
    }
    if (onStack) fixed[shape.baseIndex] = stackPointer;

    const size = rule?.recipe.measure(rule.modes);
    let best: Binding | null = null;
    for (let swapped = 0; swapped < (terms.length === 2 ? 2 : 1); swapped++) {
      const args = terms.length === 2 ? fixed.slice() : fixed;
      let cost = size ? price(this.goal, size.cycles, size.units) : 0;
      for (let index = 0; index < terms.length && cost < Infinity; index++)
        cost += this.coverSummand(registers[onStack ? index + 1 : index], terms[index ^ swapped], parameters, args);
      if (cost < (best?.cost ?? Infinity)) best = { mode, args, rule, cost };
    }
    return best;
  }

  private coverSummand(tree: Tree, term: Term, parameters: readonly Parameter[], args: Arguments): number {
    if (tree.bits !== term.bits) return Infinity;
    if (tree.args.length === 0) return this.inRegister(parameters[tree.value], term, args, tree.value);
    const [inner, scale] = tree.args;
    if (tree.op !== term.op || !term.isOpen) return Infinity;
    if (scale && (term.args[1].value?.base !== null || term.args[1].value.offset !== scale.value)) return Infinity;
    return this.coverSummand(inner, term.args[0], parameters, args);
  }
}
