import { type Argument, type Immediate, isSlot } from "../code/index.ts";
import type { Mode, OperandClass, Parameter } from "../model/index.ts";
import { type AddressRule, type AddressShape, type Sum, sumsOf } from "./addressing.ts";
import { invert, solve } from "./constants.ts";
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

/** Breaks ties in favour of code that writes a constant as it is. */
const roundabout = 1 / 16;

/** Lays patterns over terms whose parts have been priced. */
export class Matcher {
  /** While a pattern is tried: its root's epoch, its destination, and what it has bound so far. */
  private epoch = 0;
  private destination: Destination = null;
  private bindings: (Binding | undefined)[] = [];
  /** Most of the patterns that are laid over one term ask the same of its parts. */
  private answers: { operand: OperandClass; term: Term; isAddress: boolean; binding: Binding | null }[] = [];

  constructor(
    private readonly repertoire: Repertoire,
    private readonly goal: Goal,
  ) {}

  best(patterns: readonly Pattern[], term: Term, destination: Destination, epoch: number): Match | null {
    this.epoch = epoch;
    this.destination = destination;
    this.answers = [];
    let best: Match | null = null;
    for (const pattern of patterns) {
      if (this.bindings.length > 0) this.bindings = [];
      let cost = this.cover(pattern, pattern.tree, term);
      if (cost >= (best?.cost ?? Infinity)) continue;
      if (destination instanceof Term) {
        if (destination.volatile && pattern.rereads) continue;
        cost += this.bind(pattern.target, this.binding(pattern.operands[pattern.target], destination.args[0], true));
        if (cost === Infinity) continue;
      }
      const modes = pattern.operands.map((_, index) => this.bindings[index]?.mode ?? this.unboundMode(pattern, index));
      const { cycles, units } = pattern.recipe.measure(modes);
      cost += price(this.goal, cycles, units);
      if (cost >= (best?.cost ?? Infinity)) continue;
      best = { pattern, bindings: this.bindings, modes, cost };
      this.bindings = [];
    }
    return best;
  }

  /** The cheapest of the operand's modes that lies at `address`. */
  inMemory(operand: OperandClass, address: Term): Binding | null {
    const choice = new Cheapest(this.goal, operand);
    const { shapes, addressRules } = this.repertoire;
    if (!operand.modes.some(({ kind }) => kind === "memory")) return null;
    for (const sum of sumsOf(address)) {
      for (const mode of operand.modes) {
        const shape = shapes[mode.id];
        if (shape) choice.consider(this.fitSum(shape, sum, mode, null));
      }
      for (const rule of addressRules) {
        const mode = operand.modes.find(({ name }) => name === rule.reaches);
        if (mode) choice.consider(this.fitSum(rule, sum, mode, rule));
      }
    }
    return choice.best;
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
    for (const it of this.answers) {
      if (it.operand === operand && it.term === term && it.isAddress === isAddress) return it.binding;
    }
    const binding = isAddress ? this.inMemory(operand, term) : this.asOperand(operand, term);
    this.answers.push({ operand, term, isAddress, binding });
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
    if (destination instanceof Term) {
      const isSameCell = this.isCoverableLoad(term, operand.bits) && sameTerm(term.args[0], destination.args[0]);
      return isSameCell ? 0 : Infinity;
    }
    const bank = destination as number;
    const mode = repertoire.registerMode(operand, bank);
    const cost = (term.costs[bank] ?? Infinity) + (term.dies ? 0 : repertoire.moveCost(this.goal, bank, bank));
    return this.bind(index, mode && { mode, args: [{ term, bank }], rule: null, cost });
  }

  private isCoverableLoad(term: Term, bits: number): boolean {
    return term.op === "load" && term.isOpen && term.epoch === this.epoch && term.bits === bits;
  }

  private asOperand(operand: OperandClass, term: Term): Binding | null {
    const choice = new Cheapest(this.goal, operand);
    for (const mode of operand.modes) {
      if (mode.kind === "register") {
        const args: (Input | Argument)[] = [];
        const cost = this.inRegister(mode.parameters[0], term, args, 0);
        if (cost < Infinity) choice.consider({ mode, args, rule: null, cost });
      } else if (mode.kind === "immediate" && term.op === "constant") {
        const [tree, parameter] = [this.repertoire.immediates[mode.id], mode.parameters[0]];
        const arg =
          tree &&
          parameter?.kind === "constant" &&
          solve(this.repertoire.machine, tree, parameter, term.value as Immediate);
        if (arg) choice.consider({ mode, args: [arg], rule: null, cost: 0 });
      }
    }
    if (this.isCoverableLoad(term, operand.bits)) choice.consider(this.binding(operand, term.args[0], true));
    return choice.best;
  }

  /** Puts the cheapest way to have `term` in the parameter's class into `args`, and gives its cost. */
  private inRegister(parameter: Parameter, term: Term, args: (Input | Argument)[], index: number): number {
    if (parameter.kind !== "register") return Infinity;
    const { banks, zero } = this.repertoire.choicesIn(parameter.class);
    if (zero !== null && term.op === "constant" && term.value?.base === null && term.value.offset === 0) {
      args[index] = zero;
      return 0;
    }
    let least = Infinity;
    for (const bank of banks) {
      if (!(term.costs[bank] < least)) continue;
      least = term.costs[bank];
      args[index] = { term, bank };
    }
    return least;
  }

  private fitSum(shape: AddressShape, sum: Sum, mode: Mode, rule: AddressRule | null): Binding | null {
    const { registers, parameters } = shape;
    const { terms, displacement } = sum;
    const onStack = isSlot(displacement.base);
    if (registers.length !== terms.length + Number(onStack) || (onStack && rule)) return null;
    if (!shape.displacement && (displacement.base !== null || displacement.offset !== 0)) return null;
    const fixed: (Input | Argument)[] = [];
    if (shape.displacement) {
      const index = shape.displacementIndex;
      const parameter = parameters[index];
      const arg =
        parameter.kind === "constant" && solve(this.repertoire.machine, shape.displacement, parameter, displacement);
      if (!arg) return null;
      // An access wider than a word may be made a word at a time.
      const { wordBits, unitBits } = this.repertoire.machine.layout;
      if (arg.base === null && arg.offset + (mode.bits - wordBits) / unitBits > parameter.max) return null;
      fixed[index] = arg;
    }
    if (onStack) fixed[shape.baseIndex] = this.repertoire.stackPointer;

    const free = onStack ? registers.slice(1) : registers;
    const size = rule?.recipe.measure(rule.modes);
    let best: Binding | null = null;
    for (const order of terms.length === 2 ? [terms, terms.toReversed()] : [terms]) {
      const args = terms.length === 2 ? fixed.slice() : fixed;
      let cost = size ? price(this.goal, size.cycles, size.units) : 0;
      for (const [index, tree] of free.entries()) cost += this.coverSummand(tree, order[index], parameters, args);
      if (cost < (best?.cost ?? Infinity)) best = { mode, args, rule, cost };
    }
    return best;
  }

  private coverSummand(tree: Tree, term: Term, parameters: readonly Parameter[], args: (Input | Argument)[]): number {
    if (tree.bits !== term.bits) return Infinity;
    if (tree.args.length === 0) return this.inRegister(parameters[tree.value], term, args, tree.value);
    const [inner, scale] = tree.args;
    if (tree.op !== term.op || !term.isOpen) return Infinity;
    if (scale && (term.args[1].value?.base !== null || term.args[1].value.offset !== scale.value)) return Infinity;
    return this.coverSummand(inner, term.args[0], parameters, args);
  }
}

/** Keeps the binding that is cheapest once its mode's own time and length are counted. */
class Cheapest {
  best: Binding | null = null;
  private least = Infinity;

  constructor(
    private readonly goal: Goal,
    private readonly operand: OperandClass,
  ) {}

  consider(binding: Binding | null): void {
    if (!binding) return;
    const cycles = this.operand.cycles[this.operand.modes.indexOf(binding.mode)];
    const total = binding.cost + price(this.goal, cycles, binding.mode.units);
    if (total >= this.least) return;
    this.least = total;
    this.best = binding;
  }
}
