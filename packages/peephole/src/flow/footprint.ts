/** The bits of each register and flag that an instruction reads and writes. Instructions that are alike share them. */
import { Trie } from "@passloom/ir";
import {
  type Description,
  type Form,
  hasSideEffects,
  isBlock,
  isExit,
  type MachineInstruction,
  type Operand,
  type Register,
  readsMemory,
  summaryOf,
  writesMemory,
} from "@passloom/machine";
import { remembered } from "../remembered.ts";
import { maskOf } from "../symbolic/term.ts";
import { isUnderstood } from "../symbolic/understood.ts";
import { rolesOf } from "./roles.ts";
import { pickedBy, readsPointer, usageOf, widthsReadBy } from "./usage.ts";

export interface Part {
  readonly register: Register;
  readonly mask: number;
}

const none: readonly Register[] = [];

const known = remembered((_machine: Description) => ({ footprints: new Trie<Footprint>(), count: 0 }));
const mostKnown = 20_000;

/** One object for the instructions that differ at most in the label that they branch to. */
export function footprintOf(machine: Description, instruction: MachineInstruction): Footprint {
  const { form, operands, uses, defines, clobbers } = instruction;
  const table = known(machine);
  if (table.count > mostKnown) Object.assign(table, { footprints: new Trie(), count: 0 });
  const jumps = summaryOf(form).control !== "none";
  let node = table.footprints.at(form);
  if (instruction.table !== null) node = node.at("table");
  for (const { mode, args } of operands) {
    node = node.at(mode);
    for (const arg of args) {
      if (typeof arg === "number") node = node.at(arg);
      else if (arg.base === null && arg.modifier === null) node = node.at(arg.offset);
      else
        node = node
          .at(arg.modifier)
          .at(isBlock(arg.base) ? jumps || arg.base.id : arg.base)
          .at(arg.offset);
    }
  }
  if (uses.length + defines.length + clobbers.length > 0)
    node = node.at(spell(uses)).at(spell(defines)).at(spell(clobbers));
  if (!node.item) table.count++;
  node.item ??= new Footprint(machine, instruction);
  return node.item;
}

function spell(registers: readonly Register[]): string {
  return String.fromCharCode.apply(null, registers as Register[]);
}

export class Footprint {
  readonly reads: Part[] = [];
  /** Their old values are lost. */
  readonly kills: Part[] = [];
  /** They may change, or may not. */
  readonly touches: Part[] = [];
  /** Its effect on liveness, in threes: a register, the bits that stay as live as they were, and those that it reads. */
  readonly transfer: number[];
  readonly loads: boolean;
  readonly stores: boolean;
  /** A call, inline assembly or a system call: nothing moves past it. */
  readonly isBarrier: boolean;
  /** It can be run on terms. */
  readonly isUnderstood: boolean;
  /** Marks the searches that have failed on code that begins with it. The first key names the search. */
  readonly failures = new Trie<true>();

  constructor(
    private readonly machine: Description,
    instruction: MachineInstruction,
  ) {
    const { form, operands, uses, defines, clobbers } = instruction;
    const { control, outcome, fixedReads, fixedKills, fixedTouches } = summaryOf(form);
    const { stackPointer } = rolesOf(machine);
    const callsOut = form.id < 0 || (control !== "none" && !isExit(instruction)) || control === "call";
    const { picks, setsPicked } = usageOf(form);
    const picked = picks && control === "none" && !operands.some(isList) ? pickedBy(instruction) : none;
    const isUnbounded = !picked || (outcome.traps && outcome.transfers.length === 0);
    this.isBarrier = callsOut || isUnbounded || uses.length + defines.length + clobbers.length > 0;
    this.isUnderstood = !this.isBarrier && instruction.table === null && isUnderstood(form);
    this.loads = this.isBarrier || readsMemory(instruction) || operands.some(isChained);
    this.stores = this.isBarrier || writesMemory(instruction);

    for (let index = 0; index < operands.length; index++) this.addOperand(form, operands[index], index);
    // A callee gives back the frame that the call instruction changes, and ignores the flags that it saves.
    for (const it of fixedReads) if (!callsOut || machine.registers[it].bits > 1) this.add(this.reads, it);
    for (const it of fixedKills) this.add(callsOut ? this.touches : this.kills, it);
    for (const it of fixedTouches) this.add(this.touches, it);
    for (const it of picked ?? none) {
      this.add(this.reads, it);
      if (setsPicked) this.add(this.touches, it);
    }
    // Whatever lies above the stack pointer is in use, so its value always matters.
    if ([...this.kills, ...this.touches].some(({ register }) => register === stackPointer))
      this.add(this.reads, stackPointer);
    if (this.isBarrier) this.addBarrier(instruction, callsOut, isUnbounded);
    this.transfer = transferOf(this.kills, this.reads);
  }

  private addBarrier({ uses, defines, clobbers }: MachineInstruction, callsOut: boolean, isUnbounded: boolean): void {
    const { kept, all, flags } = rolesOf(this.machine);
    for (const it of [...uses, ...(isUnbounded ? all : kept)]) this.add(this.reads, it);
    for (const it of defines) this.add(this.kills, it);
    for (const it of clobbers) this.add(kept.includes(it) ? this.touches : this.kills, it);
    // Inline assembly need not say that it changes the flags.
    for (const it of isUnbounded ? all : callsOut ? flags : none) this.add(this.touches, it);
  }

  private addOperand(form: Form, { mode, args }: Operand, index: number): void {
    const usage = usageOf(form);
    for (let at = 0; at < args.length; at++) {
      const arg = args[at];
      const parameter = mode.parameters[at];
      if (typeof arg !== "number") {
        const listed = parameter.kind === "list" ? parameter.members.filter((_, bit) => (arg.offset >>> bit) & 1) : [];
        for (const it of listed) this.add(usage.setsPicked ? this.kills : this.reads, it);
      } else if (mode.kind !== "register" || form.id < 0) {
        this.add(this.reads, arg, widthsReadBy(mode)[at]);
        if (at === 0 && hasSideEffects(mode)) this.add(this.kills, arg);
      } else {
        if (usage.widths[index] > 0) this.add(this.reads, arg, usage.widths[index]);
        if (summaryOf(form).writes[index]) this.add(this.kills, arg, mode.bits);
      }
    }
  }

  private add(list: Part[], register: Register, bits = Infinity): void {
    const info = this.machine.registers[register];
    for (const part of info.parts) this.add(list, part);
    if (info.parts.length > 0 || info.hardwired !== null) return;
    // The top bit of a mask stands for all that lie above it.
    const isPartOfWide = list === this.kills && bits >= 32 && bits < info.bits;
    list.push({ register, mask: maskOf(isPartOfWide ? 31 : Math.min(bits, info.bits)) });
  }
}

function transferOf(kills: readonly Part[], reads: readonly Part[]): number[] {
  const registers = [...new Set(kills.concat(reads).map(({ register }) => register))];
  return registers.flatMap((register) => [register, ~bitsOf(kills, register), bitsOf(reads, register)]);
}

export function bitsOf(parts: readonly Part[], register: Register): number {
  let mask = 0;
  for (const part of parts) if (part.register === register) mask |= part.mask;
  return mask;
}

function isList({ mode }: Operand): boolean {
  return mode.parameters[0]?.kind === "list";
}

function isChained({ mode }: Operand): boolean {
  return mode.kind === "memory" && readsPointer(mode);
}
