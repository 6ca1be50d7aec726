/** Follows branches and addresses from the entry, and keeps only the instructions and blocks that they reach. */
import { Diagnostics, fail, type Position, suggestion } from "@passloom/ir";
import { type Block, type MicrocodeModule, positionOf, type Target } from "../assemble/module.ts";
import { octal } from "../format.ts";
import type { Definition, Names } from "./names.ts";
import { type Step, successorsOf } from "./program.ts";

/** The linker defines this as the first free word of main memory. */
export const endOfData = "DATAEND";

/** What is kept of a module, by index. */
export interface Kept {
  readonly steps: (Step | undefined)[];
  readonly blocks: (Block | undefined)[];
}

export class Reach {
  /** Undefined for a module of which nothing is needed. */
  readonly kept: (Kept | undefined)[];
  private readonly work: (() => void)[] = [];
  private readonly diagnostics = new Diagnostics();
  private readonly missing = new Set<string>();

  constructor(
    private readonly modules: readonly MicrocodeModule[],
    private readonly names: Names,
  ) {
    this.kept = modules.map(() => undefined);
  }

  /** Code that is placed by hand may be reached by any computed address, so all of it comes with its module. */
  module(module: number): Kept {
    const known = this.kept[module];
    if (known) return known;
    const { instructions, blocks } = this.modules[module];
    const kept: Kept = { steps: new Array(instructions.length), blocks: new Array(blocks.length) };
    this.kept[module] = kept;
    for (const [index, { isAutomatic }] of instructions.entries()) if (!isAutomatic) this.step(module, index);
    return kept;
  }

  step(module: number, index: number): Step {
    const { steps } = this.module(module);
    const known = steps[index];
    if (known) return known;
    const instruction = this.modules[module].instructions[index];
    const position = positionOf(this.modules[module], instruction.place);
    const { operation } = instruction;
    const step: Step = {
      id: 0,
      instruction,
      position,
      operation,
      next: null,
      slots: [],
      predecessors: [],
      isAddressed: false,
    };
    steps[index] = step;
    this.work.push(() => this.follow(step, module));
    return step;
  }

  /** Gives every step that is kept, in the order of the source. */
  finish(): Step[] {
    for (let task = this.work.pop(); task; task = this.work.pop()) task();
    this.diagnostics.throwIfFailed();
    const steps = this.kept.flatMap((kept) => kept?.steps.filter((step) => step !== undefined) ?? []);
    for (const [id, step] of steps.entries()) {
      step.id = id;
      for (const successor of successorsOf(step)) successor.predecessors.push(step);
    }
    return steps;
  }

  private follow(step: Step, module: number): void {
    const { target, slots, jump, address } = step.instruction;
    if (address) this.useAddress(address.name, module, step.position);
    step.slots = slots.map((slot) => this.step(...this.locate(slot, module, step)));
    if (target === null) return;
    const [owner, index] = this.locate(target, module, step);
    const { tableSize, at } = this.modules[owner].instructions[index];
    if (jump !== "dispatch" || at !== null) step.next = this.step(owner, index);
    else if (tableSize > 0 && step.instruction.isAutomatic)
      step.slots = Array.from({ length: tableSize }, (_, entry) => this.step(owner, index + entry));
    else this.diagnostics.error("the target of DISP needs an AT, or under AUTOPAGE a DISPTABLE", step.position);
  }

  /** A target that is in error is taken to be the module's last word, so that the search can go on. */
  private locate(target: Target, module: number, { position, instruction }: Step): [number, number] {
    if (typeof target === "number") return [module, target];
    if (typeof target !== "string") return this.fixedAt(target.at, instruction.jump === "dispatch" ? 15 : 0, position);
    const found = this.find(target, module, position);
    if (found?.label.block === null) return [found.module, found.label.offset];
    if (found || target === endOfData)
      this.diagnostics.error(`'${target}' is data, so no branch can lead to it`, position);
    return [module, this.modules[module].instructions.length - 1];
  }

  private fixedAt(address: number, ignoredBits: number, position: Position): [number, number] {
    for (const [module, { instructions }] of this.modules.entries()) {
      const index = instructions.findIndex(({ at }) => at !== null && (at | ignoredBits) === (address | ignoredBits));
      if (index >= 0) return [module, index];
    }
    fail(`no instruction is placed AT ${octal(address)}`, position);
  }

  private useAddress(name: string, user: number, position: Position): void {
    const found = this.find(name, user, position);
    if (!found) return;
    const { module, label } = found;
    if (label.block === null) {
      this.step(module, label.offset).isAddressed = true;
      return;
    }
    const { blocks } = this.module(module);
    if (blocks[label.block]) return;
    const block = this.modules[module].blocks[label.block];
    blocks[label.block] = block;
    this.work.push(() => {
      for (const { base, place } of block.words)
        if (base !== null) this.useAddress(base, module, positionOf(this.modules[module], place));
    });
  }

  private find(name: string, module: number, position: Position): Definition | undefined {
    const found = this.names.find(name, module);
    const { weak, registers } = this.modules[module];
    if (found || name === endOfData || weak.includes(name) || this.missing.has(name)) return found;
    this.missing.add(name);
    if (registers.some((it) => it.name === name))
      this.diagnostics.error(`'${name}' is a register, not a label`, position);
    else
      this.diagnostics.error(`undefined reference to '${name}'`, position, suggestion(name, this.names.shared.keys()));
    return undefined;
  }
}
