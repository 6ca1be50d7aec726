import { type Opcode, Trie, type Type } from "@passloom/ir";
import { fits, type MachineInstruction, type Operand, registerNamed } from "../code/index.ts";
import { adoptSummaries } from "../code/summary.ts";
import type { Description, Form, Macro, Mode, OperandClass, Register, RegisterClass } from "../model/index.ts";
import { isAvailable } from "../model/index.ts";
import { parseCandidates } from "../syntax/index.ts";
import { type AddressRule, type AddressShape, addressRules, shapeOfMode } from "./addressing.ts";
import { usableForms } from "./compound-forms.ts";
import { allPatterns, opposites } from "./derived.ts";
import type { Match } from "./match.ts";
import { Memo } from "./memo.ts";
import { OperandModes } from "./operand-modes.ts";
import type { Pattern, Purpose } from "./pattern.ts";
import { type Goal, price, type Size } from "./recipe.ts";
import { isRelation, leavesIn, type Tree, treeOf } from "./tree.ts";

/** What may fill a register parameter: a register of one of these banks or, for the constant 0, a hardwired one. */
interface RegisterChoices {
  readonly banks: readonly number[];
  readonly zero: Register | null;
}

/** Where a pattern's result goes: the index of a bank, `memory`, or nowhere. */
type Place = number | "memory" | null;

/** All that a machine can do for the compiler, derived from its description. */
export class Repertoire {
  readonly forms: readonly Form[];
  readonly patterns: readonly Pattern[];
  /** The classes that values are kept in: those that are allocatable and contain no other. The first is the usual one. */
  readonly banks: readonly RegisterClass[];
  readonly stackPointer: Register;
  /** By mode id. */
  readonly shapes: readonly (AddressShape | null)[];
  readonly immediates: readonly (Tree | null)[];
  readonly addressRules: readonly AddressRule[];
  /** For the questions that come again and again. Where the goal matters, it is the first key. */
  readonly matches = new Memo<Match | null>();
  readonly operands = new Memo<Operand | null>();
  readonly spellings = new Memo<readonly MachineInstruction[]>();
  private readonly registerBanks: readonly number[];
  private readonly operandModes = new Map<OperandClass, OperandModes>();
  private readonly rules = new Map<string, readonly Macro[]>();
  private readonly choices: RegisterChoices[];
  private readonly candidates = new Trie<readonly Pattern[]>();
  private opposites: Map<Form, Form> | null = null;
  private readonly moves: (Size | null)[][];

  constructor(readonly machine: Description) {
    adoptSummaries(machine);
    const convention = machine.conventions[machine.convention];
    this.stackPointer = registerNamed(machine, convention.stackPointer);
    this.forms = usableForms(machine);
    this.shapes = machine.modes.map((mode) => (isAvailable(machine, mode) ? shapeOfMode(mode) : null));
    this.immediates = machine.modes.map((mode) => (mode.kind === "immediate" ? treeOf(mode.expression) : null));
    this.addressRules = addressRules(machine);
    this.patterns = allPatterns(machine);
    const allocatable = convention.allocatable.map((name) => registerNamed(machine, name));
    this.banks = banksAmong(this.patterns, allocatable);
    this.registerBanks = machine.registers.map((_, it) => this.banks.findIndex(({ members }) => members.includes(it)));
    this.choices = machine.classes.map(({ members }) => ({
      banks: this.banks.flatMap((bank, index) => (bank.members.every((it) => members.includes(it)) ? [index] : [])),
      zero: members.find((member) => machine.registers[member].hardwired === 0) ?? null,
    }));
    this.moves = this.banks.map((_, to) => this.banks.map((_, from) => this.measureMove(to, from)));
  }

  choicesIn(registerClass: RegisterClass): RegisterChoices {
    return this.choices[registerClass.id];
  }

  modesOf(operand: OperandClass): OperandModes {
    let modes = this.operandModes.get(operand);
    if (!modes) {
      modes = new OperandModes(this, operand);
      this.operandModes.set(operand, modes);
    }
    return modes;
  }

  registerMode(operand: OperandClass, bank: number): Mode | null {
    return this.modesOf(operand).inBank[bank] ?? null;
  }

  bankOf(register: Register): number {
    return register < this.registerBanks.length ? this.registerBanks[register] : -1;
  }

  /** The banks that may hold a value of the type: those in which the machine can add such values. */
  banksFor({ kind, bits }: Type): number[] {
    const [op, width] = kind === "float" ? ["fadd", bits] : ["add", this.machine.layout.wordBits];
    const adds = (bank: number): boolean => this.find("assign", bank, op, width).some(({ tree }) => tree.op === op);
    return [...this.banks.keys()].filter(adds);
  }

  moveCost(goal: Goal, to: number, from: number): number {
    const size = this.moves[to][from];
    return size ? price(goal, size.cycles, size.units) : Infinity;
  }

  /** The patterns that might cover a term with this operation and width. */
  find(purpose: Purpose, place: Place, op: string, bits: number): readonly Pattern[] {
    const found = this.candidates.at(purpose).at(place).at(bits).at(op);
    found.item ??= this.patterns.filter(
      (pattern) => pattern.purpose === purpose && mightCover(pattern, place, op, bits) && this.reaches(pattern, place),
    );
    return found.item;
  }

  /** The shortest reading of a line whose operands are all known. */
  assemble(line: string): MachineInstruction | undefined {
    const { machine } = this;
    const isValid = ({ operands }: MachineInstruction): boolean =>
      operands.every(({ mode, args }) => fits(machine, mode, args));
    const known = this.spellings.at(line);
    known.item ??= parseCandidates(machine, line).filter(isValid);
    return known.item[0];
  }

  /** The conditional branch that is taken just when this one is not. */
  oppositeOf(branch: Form): Form | null {
    this.opposites ??= new Map(opposites(this.machine));
    return this.opposites.get(branch) ?? null;
  }

  /** The rules that the description gives for one of the calling sequence's jobs. */
  rulesFor(role: string): readonly Macro[] {
    const { machine, rules } = this;
    const found = rules.get(role) ?? machine.sequences.filter((it) => it.role === role && isAvailable(machine, it));
    rules.set(role, found);
    return found;
  }

  /** The cycles of the quickest pattern that does just this one operation, on registers. */
  cyclesFor(op: Opcode, bits: number, fromBits: number | undefined): number {
    let least = Infinity;
    for (const { tree, operands, recipe, purpose } of this.patterns) {
      if (tree.op !== op || purpose === "push" || !performs(tree, op, bits, fromBits)) continue;
      const modes = operands.map(({ modes }) => modes.find(({ kind }) => kind === "register") ?? modes[0]);
      const onRegisters = leavesIn(tree).every((it) => it.op === "operand" && modes[it.value].kind === "register");
      if (onRegisters) least = Math.min(least, recipe.measure(modes).cycles);
    }
    return least;
  }

  private reaches({ operands, target }: Pattern, place: Place): boolean {
    if (place === null) return true;
    if (place === "memory") return operands[target].modes.some(({ kind }) => kind === "memory");
    return this.registerMode(operands[target], place) !== null;
  }

  private measureMove(to: number, from: number): Size | null {
    const sizes = this.find("assign", to, "register", this.banks[to].bits).flatMap(
      ({ tree, operands, target, recipe }) => {
        const modes = operands.map((operand, index) => this.registerMode(operand, index === target ? to : from));
        return tree.op === "operand" && modes.every((mode) => mode !== null) ? [recipe.measure(modes)] : [];
      },
    );
    return sizes.sort((one, other) => one.cycles - other.cycles)[0] ?? null;
  }
}

function mightCover({ tree, operands, target, purpose }: Pattern, place: Place, op: string, bits: number): boolean {
  if (purpose === "branch") return tree.op === op && tree.args[0].bits === bits;
  if (tree.bits !== bits || (place === "memory" && operands[target].bits !== bits)) return false;
  if (tree.op === "operand" || tree.op === "address" || tree.op === op) return true;
  return op === "constant" && /^(constant|sext|zext|shl|neg|not)$/.test(tree.op) && leavesIn(tree).every(canBeConstant);

  function canBeConstant({ op, value }: Tree): boolean {
    return op === "constant" || operands[value].modes.some(({ kind }) => kind === "immediate");
  }
}

function performs(tree: Tree, op: string, bits: number, fromBits: number | undefined): boolean {
  const [first] = tree.args;
  if (isRelation(op)) return first.bits === bits;
  if (tree.bits !== bits) return false;
  if (op === "mul" && fromBits) return tree.args.every(({ args }) => args[0]?.bits === fromBits);
  return tree.args.every(({ op }) => op === "operand") && (!fromBits || first.bits === fromBits);
}

function banksAmong(patterns: readonly Pattern[], allocatable: readonly Register[]): RegisterClass[] {
  const targets = patterns.flatMap(({ purpose, operands, target }) =>
    purpose === "assign" ? operands[target].modes : [],
  );
  const classes = new Set(
    targets.flatMap(({ kind, parameters: [it] }) => (kind === "register" && it.kind === "register" ? [it.class] : [])),
  );
  const rank = ({ members }: RegisterClass): number => allocatable.findIndex((it) => members.includes(it));
  const usable = [...classes].filter((it) => rank(it) >= 0);
  const contains = (outer: RegisterClass, inner: RegisterClass): boolean =>
    inner.members.length < outer.members.length && inner.members.every((it) => outer.members.includes(it));
  return usable
    .filter((it) => !usable.some((inner) => contains(it, inner)))
    .sort((one, other) => rank(one) - rank(other));
}
