/**
 * One reference can move two or four words, if both their address and their registers are aligned. This merges
 * neighbouring loads or stores whose registers happen to be, and sends copies through a quad that is kept for that.
 */
import { type Globals, stateWith } from "@passloom/ir";
import {
  defineMachinePass,
  type Immediate,
  type Machine,
  type MachineInstruction,
  machineOf,
  PhysicalLiveness,
  type Register,
  registerOf,
} from "@passloom/machine";
import { formNamed } from "./words/forms.ts";
import { B0, SPtr } from "./words/registers.ts";

/** A load or a store of one word, at a fixed distance from a register or a symbol. */
interface Access {
  readonly instruction: MachineInstruction;
  readonly isLoad: boolean;
  readonly register: Register;
  readonly base: Register | Immediate["base"];
  readonly offset: number;
}

export const mergeReferences = defineMachinePass({
  name: "merge-references",
  summary: "Fetches and stores two or four words at once",
  requires: stateWith({ form: "machine", framed: true, scheduled: false }),
  needs: ["microcoded"],
  run(fn, context) {
    const machine = machineOf(context);
    const liveness = new PhysicalLiveness(machine, fn);
    const merger = new Merger(machine, context.globals);
    let changed = false;
    for (const block of fn.blocks) {
      const live = liveness.liveOut(block);
      const accesses = block.instructions.map(accessOf);
      const backwards: MachineInstruction[] = [];
      for (let end = accesses.length; end > 0; ) {
        const merge = merger.mergeLast(accesses.slice(Math.max(0, end - 8), end), (it) => liveness.isLive(it, live));
        const start = end - (merge?.replaced ?? 1);
        const old = block.instructions.slice(start, end);
        if (merge) context.remarks?.did(old[0].position, `made ${old.length} references into ${merge.code.length}`);
        for (const instruction of old.toReversed()) liveness.stepBack(instruction, live);
        backwards.push(...(merge?.code ?? old).toReversed());
        changed ||= merge !== null;
        end = start;
      }
      block.instructions = backwards.reverse();
    }
    return changed;
  },
});

function accessOf(instruction: MachineInstruction): Access | null {
  const { form, operands, volatile } = instruction;
  if (volatile || (form.mnemonic !== "load" && form.mnemonic !== "store")) return null;
  const [displacement, register] = operands[1].args;
  if (typeof displacement === "number") return null;
  const base = (register as Register | undefined) ?? displacement.base;
  return {
    instruction,
    isLoad: form.mnemonic === "load",
    register: registerOf(operands[0]),
    base,
    offset: displacement.offset,
  };
}

class Merger {
  constructor(
    private readonly machine: Machine,
    private readonly globals: Globals,
  ) {}

  /** The code for the longest run that ends the accesses, and how many it replaces. */
  mergeLast(
    accesses: readonly (Access | null)[],
    isLive: (register: Register) => boolean,
  ): { code: MachineInstruction[]; replaced: number } | null {
    for (const replaced of [8, 4, 2]) {
      const run = accesses.slice(-replaced).filter((access) => access !== null);
      if (run.length < replaced || changesBase(run)) continue;
      const code = this.mergeAlike(run) ?? this.mergeCopy(run, isLive);
      if (code) return { code, replaced };
    }
    return null;
  }

  private mergeAlike(run: readonly Access[]): MachineInstruction[] | null {
    const block = blockOf(run);
    if (!block?.every(({ register }, index) => register === block[0].register + index)) return null;
    const merged = this.groupAccess(block, block[0].register);
    return merged && this.align(block) ? [merged] : null;
  }

  /** Aligned blocks of one size are the same or apart, so the order of their words does not matter. */
  private mergeCopy(run: readonly Access[], isLive: (register: Register) => boolean): MachineInstruction[] | null {
    const [from, to] = [true, false].map((wanted) => blockOf(run.filter(({ isLoad }) => isLoad === wanted)));
    if (!from || from.length !== to?.length || from.some(({ register }) => isLive(register))) return null;
    const supplierOf = (store: Access): Access | undefined =>
      run.slice(0, run.indexOf(store)).findLast(({ isLoad, register }) => isLoad && register === store.register);
    if (!to.every((store, index) => supplierOf(store) === from[index])) return null;
    const code = [from, to].flatMap((block) => this.groupAccess(block, B0) ?? []);
    return code.length === 2 && this.align(from) && this.align(to) ? code : null;
  }

  /** Null if there is no double or quad that begins with `first`. */
  private groupAccess(block: readonly Access[], first: Register): MachineInstruction | null {
    if (block.length !== 2 && block.length !== 4) return null;
    const { machine } = this;
    const [{ instruction }] = block;
    const form = formNamed(machine, instruction.form.mnemonic + block.length);
    const group = machine.registers.findIndex(({ parts }) => parts.length === block.length && parts.at(-1) === first);
    const [{ mode, args }, [groupMode]] = [instruction.operands[1], form.operands[0].modes];
    const place = { mode: form.operands[1].modes.find(({ name }) => name === mode.name) ?? mode, args };
    return group < 0 ? null : instruction.with(form, [{ mode: groupMode, args: [group] }, place]);
  }

  /** Whether the block is aligned, or can be: a datum of this file gets whatever alignment helps. */
  private align({ 0: { base, offset, instruction }, length }: readonly Access[]): boolean {
    if (instruction.align >= length) return true;
    if (offset % length !== 0 || typeof base !== "string") return offset % length === 0 && base === SPtr;
    const symbol = this.globals.symbol(base);
    const isOurs = symbol.linkage !== "weak" && this.globals.data.some((datum) => datum.symbol === symbol);
    if (isOurs) symbol.align = Math.max(symbol.align, length);
    return symbol.align >= length;
  }
}

/** In order of address, if they are all of one kind and cover neighbouring words. */
function blockOf(accesses: readonly Access[]): Access[] | null {
  const block = accesses.toSorted((one, other) => one.offset - other.offset);
  const follows = ({ isLoad, base, offset }: Access, index: number): boolean =>
    isLoad === block[0].isLoad && base === block[0].base && offset === block[0].offset + index;
  return block.length > 0 && block.every(follows) ? block : null;
}

function changesBase(run: readonly Access[]): boolean {
  return run.some(
    ({ isLoad, register }, index) => isLoad && run.slice(index + 1).some(({ base }) => base === register),
  );
}
