import type { Slot } from "@passloom/ir";
import {
  type ConstantDefinitions,
  constantDefinitions,
  familyOf,
  firstVirtual,
  isSlot,
  type MachineInstruction,
  placeholders,
  type Register,
} from "@passloom/machine";
import type { Graph } from "./graph.ts";
import type { Splits } from "./splitting/splits.ts";

/** Making a constant again is cheaper than loading it. */
const rematerialisationCost = 0.6;
/** Spilling a range that ends at the next instruction frees nothing. */
const futile = 1e30;

/** What it would cost to keep each web out of registers, in loads and stores weighted by frequency. */
export class SpillCosts {
  /** Those that the code mentions. */
  readonly webs: number[] = [];
  readonly constants: ConstantDefinitions;
  private readonly reading: Float64Array;
  private readonly writing: Float64Array;
  private readonly writers: (MachineInstruction | null | undefined)[];
  /** The first and last instruction that mention each web, numbered with a gap between blocks. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly arrivals = new Map<number, Slot>();

  constructor(
    private readonly graph: Graph,
    private readonly splits: Splits,
  ) {
    const { fn, machine, count, accesses } = graph.ranges;
    this.constants = constantDefinitions(machine, fn, accesses);
    [this.reading, this.writing] = [new Float64Array(count), new Float64Array(count)];
    [this.first, this.last] = [new Int32Array(count), new Int32Array(count)];
    this.writers = new Array(count);
    const soleUses = slotsUsedOnce(graph);
    let position = 0;
    for (const block of fn.blocks) {
      const weight = graph.ranges.weightOf(block);
      position += 2;
      for (const [index, instruction] of block.instructions.entries()) {
        const { reads, writes } = accesses[block.id][index];
        if (
          instruction.form === placeholders.copy &&
          this.webAt(reads[0]) === this.webAt(writes[0]) &&
          reads[0] >= firstVirtual
        )
          continue;
        position++;
        const arrival = block === fn.blocks[0] ? this.arrivalBy(instruction, soleUses) : null;
        // Spilling a piece would do away with its moves to and from its own slot.
        const cost = splits.isHomeMove(instruction) ? -weight : weight;
        for (const register of reads) this.note(register, position, this.reading, cost);
        for (const register of writes) {
          const web = this.webAt(register);
          if (web < 0) continue;
          const arrives = arrival !== null && this.first[web] === 0;
          if (arrives) this.arrivals.set(web, arrival);
          this.writers[web] = this.writers[web] === undefined ? instruction : null;
          this.note(register, position, this.writing, arrives ? -weight : cost);
        }
      }
    }
  }

  of(web: number): number {
    if (this.graph.ranges.temporaries.has(firstVirtual + web)) return Infinity;
    if (this.last[web] - this.first[web] <= 1 && !this.isBetterAtHome(web)) return futile;
    const remade = this.constantIn(web) !== null;
    return remade
      ? rematerialisationCost * (this.reading[web] - this.writing[web])
      : this.reading[web] + this.writing[web];
  }

  /** A piece that is loaded and stored more often than it is used. */
  isBetterAtHome(web: number): boolean {
    return this.reading[web] + this.writing[web] < 0 && this.splits.originOf(firstVirtual + web) !== undefined;
  }

  /** The register whose constant is all that the web ever holds. */
  constantIn(web: number): Register | null {
    const writer = this.writers[web];
    return writer ? this.constants.definedBy(writer) : null;
  }

  /** The stack slot in which the web's first value arrived as a parameter. It is a home that costs no store. */
  arrivalOf(web: number): Slot | undefined {
    return this.arrivals.get(web);
  }

  private webAt(register: Register): number {
    return register < firstVirtual ? -1 : this.graph.webOf(register - firstVirtual);
  }

  private note(register: Register, position: number, totals: Float64Array, weight: number): void {
    const web = this.webAt(register);
    if (web < 0) return;
    if (this.first[web] === 0) {
      this.first[web] = position;
      this.webs.push(web);
    }
    this.last[web] = position;
    totals[web] += weight;
  }

  private arrivalBy({ form, operands, volatile }: MachineInstruction, soleUses: ReadonlySet<Slot>): Slot | null {
    const { machine } = this.graph.ranges;
    const { move } = familyOf(machine.repertoire(), form);
    if (!move || volatile || operands[move.to].mode.kind !== "register") return null;
    const { mode, args } = operands[move.from];
    const at = args.find((arg) => typeof arg !== "number");
    if (args.length !== 2 || !at || !isSlot(at.base) || !soleUses.has(at.base) || at.offset !== 0) return null;
    return mode.bits === machine.layout.wordBits && at.base.size * machine.layout.unitBits === mode.bits
      ? at.base
      : null;
  }
}

function slotsUsedOnce({ ranges: { fn } }: Graph): Set<Slot> {
  const once = new Set(fn.slots.filter(({ area }) => area === "incoming" && !fn.passesOn));
  const seen = new Set<Slot>();
  for (const { instructions } of once.size > 0 ? fn.blocks : []) {
    for (const { operands } of instructions) {
      for (const { args } of operands) {
        for (const arg of args) {
          if (typeof arg === "number" || !isSlot(arg.base)) continue;
          if (seen.has(arg.base)) once.delete(arg.base);
          seen.add(arg.base);
        }
      }
    }
  }
  return once;
}
