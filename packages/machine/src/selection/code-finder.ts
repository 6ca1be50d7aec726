import { fail, type Trie } from "@passloom/ir";
import {
  type Argument,
  type Immediate,
  immediate,
  MachineBlock,
  MachineInstruction,
  type Operand,
  retargeted,
} from "../code/index.ts";
import type { Macro, OperandClass, Register } from "../model/index.ts";
import { fillHoles, printOperand } from "../syntax/index.ts";
import { type Destination, type Match, Matcher } from "./match.ts";
import type { Purpose } from "./pattern.ts";
import { operandOf, type RegisterSource, realise } from "./realise.ts";
import type { Goal } from "./recipe.ts";
import type { Repertoire } from "./repertoire.ts";
import { Term } from "./term.ts";

/** A register, virtual or physical, with the index of its bank. */
export interface Banked {
  readonly register: Register;
  readonly bank: number;
}

class RegisterTerm extends Term {
  constructor(
    readonly register: Register,
    bank: number,
    bits: number,
  ) {
    super("register", bits);
    this.costs = Array.from({ length: bank + 1 }, (_, it) => (it === bank ? 0 : Infinity));
  }
}

const anywhere = new MachineBlock(0);

/** Asks the description for the small pieces of code that passes need after selection. */
export class CodeFinder {
  private readonly matcher: Matcher;
  private readonly addressBits: number;

  /** Rules take their temporaries from `scratch`. */
  constructor(
    private readonly repertoire: Repertoire,
    private readonly goal: Goal,
    private readonly scratch: Register | null = null,
  ) {
    this.matcher = new Matcher(repertoire, goal);
    this.addressBits = repertoire.machine.layout.pointer.bits;
  }

  physical(register: Register): Banked {
    return { register, bank: this.repertoire.bankOf(register) };
  }

  move(to: Banked, from: Banked): MachineInstruction[] {
    const known = this.question("move", from).at(to.bank);
    known.item ??= this.match("assign", this.term(from), to.bank) ?? this.lacks("move one register to another");
    return this.code(known.item, to.register);
  }

  /** `address` is within a slot. */
  load(to: Banked, address: Immediate): MachineInstruction[] {
    return this.assign(to, this.cell(address, to.bank)) ?? this.lacks("load a register");
  }

  store(address: Immediate, from: Banked): MachineInstruction[] {
    const match = this.match("assign", this.term(from), this.cell(address, from.bank));
    return match ? this.code(match, null) : this.lacks("store a register");
  }

  /** The result may start with a `copy` placeholder. */
  addConstant(to: Banked, from: Banked, amount: number): MachineInstruction[] {
    if (amount === 0) return to.register === from.register ? [] : this.move(to, from);
    const dies = to.register === from.register;
    const sum = (addend: Term): Term => {
      const base = this.term(from);
      base.dies = dies;
      return new Term("add", base.bits, [base, addend]);
    };
    const known = this.question("add", from).at(to.bank).at(dies).at(amount);
    known.item ??= this.match("assign", sum(this.constant(immediate(amount))), to.bank);
    if (known.item) return this.code(known.item, to.register);
    if (this.scratch === null) this.lacks("add a large constant");
    const scratch = this.physical(this.scratch);
    const steps = [this.assign(scratch, this.constant(immediate(amount))), this.assign(to, sum(this.term(scratch)))];
    return steps.flatMap((step) => step ?? this.lacks("add a large constant"));
  }

  jump(to: MachineBlock): MachineInstruction[] {
    const known = this.repertoire.matches.at(this.goal).at("jump");
    known.item ??= this.match("jump", this.constant(immediate(0, anywhere)), null) ?? this.lacks("jump");
    const code = this.code(known.item, null);
    for (const instruction of code) instruction.operands = retargeted(instruction.operands, to);
    return code;
  }

  tailCall(to: Immediate | Banked): MachineInstruction[] {
    const match = this.match("tailCall", "register" in to ? this.term(to) : this.constant(to), null);
    return match ? this.code(match, null) : this.lacks("jump to a function");
  }

  /** A call that leaves only a return address, and is short if the function is near. Null if there is none. */
  nearCall(name: string): MachineInstruction[] | null {
    const { conventions, convention } = this.repertoire.machine;
    return this.goNear("nearCall", name) ?? (conventions[convention].linkage ? null : this.goTo("call", name));
  }

  /** Likewise, a jump to a function. */
  nearJump(name: string): MachineInstruction[] | null {
    return this.goNear("nearJump", name) ?? this.goTo("tailCall", name);
  }

  /** The return from a `nearCall`. */
  nearReturn(): MachineInstruction[] {
    return this.role(this.repertoire.rulesFor("nearReturn").length > 0 ? "nearReturn" : "return");
  }

  /** The cheapest operand of the class that lies in a slot or, given a `base`, that far from it. */
  memoryOperand(operand: OperandClass, address: Immediate, base?: Banked): Operand | null {
    if (!base || address.base !== null) return this.findOperand(operand, address, base);
    const known = this.repertoire.operands.at(this.goal).at(operand).at(base.bank).at(base.register).at(address.offset);
    known.item ??= this.findOperand(operand, address, base);
    return known.item;
  }

  private findOperand(operand: OperandClass, address: Immediate, base?: Banked): Operand | null {
    const { addressBits } = this;
    const term = base
      ? new Term("add", addressBits, [this.term(base), this.constant(address)])
      : new Term("slot", addressBits, [], address);
    const binding = this.matcher.inMemory(operand, term);
    return binding && !binding.rule ? operandOf(binding, this.source(), []) : null;
  }

  /** The code of the first rule for a job that takes no operands, such as `return`. */
  role(role: string): MachineInstruction[] {
    const [rule] = this.repertoire.rulesFor(role);
    return rule ? this.spell(rule, []) : this.lacks(`${role}: it needs a rule with that role`);
  }

  /** A rule's code for operands that are all known. */
  spell(rule: Macro, operands: readonly Operand[]): MachineInstruction[] {
    const { machine, spellings } = this.repertoire;
    let known = spellings.at(rule);
    for (const { mode, args } of operands) known = args.reduce((node, arg) => atArgument(node, arg), known.at(mode));
    known.item ??= rule.code.map((line) => {
      const text = fillHoles(line, (index) => printOperand(machine, operands[index]));
      return this.repertoire.assemble(text) ?? this.lacks(`assemble '${text}'`);
    });
    return known.item.map((it) => new MachineInstruction(it.form, it.operands));
  }

  private question(job: string, { register, bank }: Banked): Trie<Match | null> {
    return this.repertoire.matches.at(this.goal).at(job).at(bank).at(register);
  }

  /** The rule's operand is a label, which the assembler lengthens if it cannot reach. */
  private goNear(role: string, name: string): MachineInstruction[] | null {
    const [rule] = this.repertoire.rulesFor(role);
    if (!rule) return null;
    // A function may have the name of a register, so the line is read with another.
    const [mode] = rule.operands[0].modes;
    const code = this.spell(rule, [{ mode, args: [immediate(0, "callee")] }]);
    for (const instruction of code) {
      instruction.operands = instruction.operands.map((it) =>
        it.mode === mode ? { mode, args: [immediate(0, name)] } : it,
      );
    }
    return code;
  }

  private goTo(purpose: Purpose, name: string): MachineInstruction[] | null {
    const match = this.match(purpose, this.constant(immediate(0, name)), null);
    return match && this.code(match, null);
  }

  private assign(to: Banked, value: Term): MachineInstruction[] | null {
    const match = this.match("assign", value, to.bank);
    return match && this.code(match, to.register);
  }

  private match(purpose: Purpose, value: Term, destination: Destination): Match | null {
    const place = destination instanceof Term ? "memory" : destination;
    return this.matcher.best(this.repertoire.find(purpose, place, value.op, value.bits), value, destination, 0);
  }

  private code(match: Match, target: Register | null): MachineInstruction[] {
    return realise(match, target, this.source());
  }

  private source(): RegisterSource {
    return {
      input: ({ term }) => (term as RegisterTerm).register,
      temporary: () => this.scratch ?? this.lacks("do without a scratch register"),
    };
  }

  private term({ register, bank }: Banked): Term {
    return new RegisterTerm(register, bank, this.repertoire.banks[bank].bits);
  }

  private constant(value: Immediate): Term {
    return new Term("constant", this.addressBits, [], value);
  }

  private cell(address: Immediate, bank: number): Term {
    return new Term("load", this.repertoire.banks[bank].bits, [new Term("slot", this.addressBits, [], address)]);
  }

  private lacks(job: string): never {
    return fail(`the ${this.repertoire.machine.name} description gives no way to ${job}`);
  }
}

function atArgument<Item>(node: Trie<Item>, arg: Argument): Trie<Item> {
  if (typeof arg === "number") return node.at(arg);
  const { base, modifier, offset } = arg;
  const name = typeof base === "object" ? base?.id : base;
  return node.at(modifier).at(name).at(offset);
}
