/** PO's recogniser: asks the description for single instructions that do what a trace does. */
import { type Description, type Goal, type MachineInstruction, type Register, summaryOf } from "@passloom/machine";
import type { Live } from "../flow/liveness.ts";
import { priceOf } from "../price.ts";
import { remembered } from "../remembered.ts";
import { extract } from "../symbolic/bits.ts";
import { load } from "../symbolic/memory.ts";
import { distance } from "../symbolic/sums.ts";
import { initial, maskOf, type Term } from "../symbolic/term.ts";
import { agree, Trace } from "../symbolic/trace.ts";
import { fill, type Result } from "./fill.ts";
import { OperandFinder } from "./operands.ts";
import { type Entry, type Repertory, repertoryOf } from "./repertory.ts";

/** No instruction works out more than this. */
const largestResult = 24;
const mostRemembered = 16;

export class Recogniser {
  readonly operands: OperandFinder;
  private readonly repertory: Repertory;
  private readonly hopelessPlaces = remembered((_value: Term): Term[] => []);
  /** The widths at which registers are written, narrowest first. */
  private readonly widths: readonly number[];

  constructor(private readonly machine: Description) {
    this.operands = new OperandFinder(machine);
    this.repertory = repertoryOf(machine);
    const widths = machine.modes.flatMap(({ kind, bits }) => (kind === "register" && bits <= 32 ? bits : []));
    this.widths = [...new Set(widths)].sort((one, other) => one - other);
  }

  /** The cheapest below a price that is right for what is `live` afterwards. */
  cheapest(trace: Trace, live: Live, goal: Goal, below: number, keepsAccesses = false): MachineInstruction | null {
    const priced = this.proposals(trace, live).map((instruction) => ({
      instruction,
      price: priceOf(goal, instruction),
    }));
    const right = priced
      .filter(({ price }) => price < below)
      .sort((one, other) => one.price - other.price)
      .find(({ instruction }) => {
        const own = new Trace(this.machine, [instruction]);
        return own.agreesWith(trace, live) && (!keepsAccesses || own.accessesLike(trace));
      });
    return right?.instruction ?? null;
  }

  /** Instructions that get the trace's main result right, or look as if they might. */
  proposals(trace: Trace, live: Live): MachineInstruction[] {
    const { state } = trace;
    const changed: Register[] = [];
    const stepped: Register[] = [];
    for (const register of state.written) {
      const { bits } = this.machine.registers[register];
      if (bits === 1 || agree(state.read(register), initial(register, bits), live[register])) continue;
      (bits <= 32 && distance(state.read(register), initial(register, bits)) ? stepped : changed).push(register);
    }
    const found: MachineInstruction[] = [];
    const propose = (entries: readonly Entry[], result: Result | null): void => {
      const updates = result !== null && (result.address !== null || mentions(result.value, result.old));
      for (const entry of entries) {
        if (!entry.branch !== !trace.taken || (result && !this.mayGive(entry, result, updates))) continue;
        found.push(...fill(this.operands, entry, result, trace, stepped));
      }
    };
    const stores = state.memory.op === "store";
    if (changed.length + Number(stores) > 1) return found;
    const results = stores
      ? this.storeIn(state.memory)
      : (changed.length > 0 ? changed : stepped).flatMap((it) => this.waysToSet(it, state.read(it), live[it]));
    for (const result of results) {
      if (result.value.size > largestResult) continue;
      // With no step or branch to go with it, a result that no instruction gives is not asked about twice.
      const hopeless = stepped.length === 0 && !trace.taken ? this.hopelessPlaces(result.value) : [];
      const count = found.length;
      if (hopeless.includes(result.old)) continue;
      propose(this.repertory.giving(result.value), result);
      if (found.length === count && hopeless.length < mostRemembered) hopeless.push(result.old);
    }
    if (!stores && changed.length === 0) propose(trace.taken ? this.repertory.branches : this.repertory.tests, null);
    return found;
  }

  private storeIn({ args: [earlier, address, value] }: Term): Result[] {
    if (earlier.op !== "memory") return [];
    const old = load(this.machine.layout, earlier, address, value.bits);
    return [{ value, old, address, places: this.operands.places(address, value.bits) }];
  }

  /** A narrow instruction will do where the bits above it are dead or stay as they were. */
  private waysToSet(register: Register, value: Term, live: number): Result[] {
    const old = initial(register, value.bits);
    const widths = this.widths.filter((bits) => bits <= value.bits && agree(value, old, live & ~maskOf(bits)));
    return widths.map((bits) => ({
      value: extract(value, 0, bits),
      old: extract(old, 0, bits),
      address: null,
      places: this.operands.registers(register, bits),
    }));
  }

  /** Quick reasons why most forms will not do. */
  private mayGive({ form, transfer }: Entry, { value, address, places }: Result, updates: boolean): boolean {
    if (transfer?.value.kind === "operand" && this.operands.sources(value).length === 0) return false;
    if (transfer?.place.kind !== "operand") return address !== null;
    const { index } = transfer.place;
    const { modes } = form.operands[index];
    return (
      (updates || value.isFixed || !summaryOf(form).reads[index]) && places.some(({ mode }) => modes.includes(mode))
    );
  }
}

export const recogniserOf = remembered((machine: Description) => new Recogniser(machine));

/** Whether some part of a register is among the first few levels of a term. */
function mentions(term: Term, old: Term, depth = 3): boolean {
  if (term === old || (old.op === "extract" && term === old.args[0])) return true;
  return depth > 0 && term.op !== "load" && term.args.some((arg) => mentions(arg, old, depth - 1));
}
