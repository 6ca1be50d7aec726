import { fail, isLeaf, type Position, type Variable } from "@passloom/ir";
import {
  copy,
  familyOf,
  type Immediate,
  type Input,
  immediateOperand,
  type MachineFunction,
  MachineInstruction,
  type Match,
  placeholders,
  type Register,
  type RegisterParameter,
  type RegisterSource,
  type Repertoire,
  realise,
  registerOf,
  registerOperand,
  type Term,
} from "@passloom/machine";
import { type Forest, isTiled } from "./forest.ts";
import { type Node, underViews } from "./node.ts";
import { Objects } from "./objects.ts";

/** Collects the code of one IR instruction, and hands out the registers that it asks for. */
export class Emitter implements RegisterSource {
  readonly repertoire: Repertoire;
  /** Only a pipelined machine has a use for them. */
  private readonly objects: Objects | null;
  private code: MachineInstruction[] = [];
  private readonly variables: Register[] = [];

  constructor(
    readonly forest: Forest,
    readonly fn: MachineFunction,
  ) {
    this.repertoire = forest.repertoire;
    this.objects = forest.repertoire.machine.features.includes("pipelined") ? new Objects(forest.fn) : null;
  }

  emit(...instructions: MachineInstruction[]): void {
    this.code.push(...instructions);
  }

  /** Takes the code emitted so far. */
  take(position: Position | null): MachineInstruction[] {
    const { code } = this;
    if (code.length === 0) return [];
    for (const instruction of code) instruction.position = position;
    this.code = [];
    return code;
  }

  tile(match: Match | null, target: Register | Immediate | null, node: Node): MachineInstruction[] {
    const code = realise(match ?? this.cannotCover(node), target, this).map((it) => this.asCopy(it) ?? it);
    if (node.volatile || coversVolatile(node)) for (const instruction of code) instruction.volatile = true;
    if (code.length === 1 && (node.op === "load" || node.op === "store")) {
      const { align } = node.source.access;
      const { unitBits, wordBits } = this.repertoire.machine.layout;
      if (align * unitBits > wordBits) code[0].align = align;
    }
    if (this.objects) this.noteObject(this.objects, node, code);
    this.emit(...code);
    return code;
  }

  input({ term, bank }: Input): Register {
    const node = underViews(term as Node);
    if (isLeaf(node.source)) return this.compute(node, this.newRegister(bank, node.bits), bank);
    if (node.bank < 0) node.bank = node.costs[bank] === undefined ? this.cheapestBank(node) : bank;
    node.register ??= this.newRegister(node.bank, node.bits);
    if (node.bank === bank) return node.register;
    const moved = this.newRegister(bank, node.bits);
    this.emit(copy(moved, node.register));
    return moved;
  }

  /** A register that holds the term, in whichever bank is cheapest. */
  anywhere(term: Term): Register {
    return this.input({ term, bank: this.cheapestBank(term) });
  }

  /** A register that holds the term: in `bank` if its type may be there. */
  preferably(term: Term, bank: number): Register {
    return term.costs[bank] === undefined ? this.anywhere(term) : this.input({ term, bank });
  }

  temporary(parameter: RegisterParameter, bits: number): Register {
    return this.newRegister(this.repertoire.choicesIn(parameter.class).banks[0], bits);
  }

  newRegister(bank: number, bits: number): Register {
    return this.fn.addVirtual(this.repertoire.banks[bank], bits);
  }

  variable(variable: Variable): Register {
    this.variables[variable.id] ??= this.newRegister(this.forest.homes.ofVariable(variable), variable.type.bits);
    return this.variables[variable.id];
  }

  /** Emits the tile that puts the node in `register`, which is of `bank`. */
  compute(node: Node, register: Register, bank: number): Register {
    const via = node.via[bank] ?? node.via[this.cheapestBank(node)];
    const direct = via === bank ? register : this.newRegister(via, node.bits);
    if (isTiled(node.source)) this.tile(node.tiles?.[via] ?? null, direct, node);
    else if (node.value) {
      const operands = [registerOperand(direct), immediateOperand(node.value)];
      this.emit(new MachineInstruction(placeholders.slotAddress, operands));
    } else this.mark([direct]);
    if (direct !== register) this.emit(copy(register, direct));
    return register;
  }

  mark(defines: readonly Register[]): void {
    const mark = new MachineInstruction(placeholders.mark, []);
    mark.defines = defines;
    this.emit(mark);
  }

  /** Marks the tile's access, if it has just the one. */
  private noteObject(objects: Objects, node: Node, code: readonly MachineInstruction[]): void {
    const access = node.op === "sext" || node.op === "zext" ? (node.args[0] as Node) : node;
    if (access.source.op !== "load" && access.source.op !== "store") return;
    const places = code.flatMap((it) => it.operands.filter(({ mode }) => mode.kind === "memory").map(() => it));
    if (places.length === 1) places[0].object = objects.numberOf(access.source);
  }

  /** A rule's move between whole registers is left to the allocator, which may coalesce it. */
  private asCopy({ form, operands }: MachineInstruction): MachineInstruction | null {
    const { bits } = this.repertoire.banks[0];
    if (!operands.every(({ mode }) => mode.kind === "register" && mode.bits >= bits)) return null;
    const { move } = familyOf(this.repertoire, form);
    return move && copy(registerOf(operands[move.to]), registerOf(operands[move.from]));
  }

  private cheapestBank({ costs }: Term): number {
    return costs.reduce((best, cost, bank) => (best < 0 || cost < costs[best] ? bank : best), -1);
  }

  /** Blames the innermost operation that has no tile. */
  private cannotCover(user: Node): never {
    const hasNoTile = (term: Term): boolean => term.args.length > 0 && term.costs.every((cost) => cost === Infinity);
    let culprit = user;
    for (let inner: Term | undefined = user; inner; inner = inner.args.find(hasNoTile)) culprit = inner as Node;
    const { op, type, args, position } = culprit.source;
    const operation = `${op} ${type.name} (${args.map((arg) => arg.type.name).join(", ")})`;
    const hint = "add an instruction or a rule with this effect to the description";
    return fail(
      `${this.repertoire.machine.name} has no code for '${operation}'`,
      position ?? user.source.position,
      hint,
    );
  }
}

/** Whether the node's tile may hold a volatile load. Tiles are shallow. */
function coversVolatile(term: Term, depth = 3): boolean {
  return term.args.some((arg) => arg.isOpen && (arg.volatile || (depth > 0 && coversVolatile(arg, depth - 1))));
}
