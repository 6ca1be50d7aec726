import { intType, type Opcode, type PassContext, type Target, type Type } from "@passloom/ir";
import { conventionNamed, registerNamed } from "../code/index.ts";
import type { Description } from "../model/index.ts";
import { accessCycles } from "./access-cycles.ts";
import { namedRegister } from "./named-registers.ts";
import { Repertoire } from "./repertoire.ts";
import { isRelation, type Tree } from "./tree.ts";

/** A description, with what follows from it for the compiler. This is the `target` that passes are given. */
export interface Machine extends Description, Target {
  /** Derived on first use: the assembler and the simulator never need it. */
  repertoire(): Repertoire;
}

export function createMachine(description: Description): Machine {
  let derived: Repertoire | null = null;
  const repertoire = (): Repertoire => (derived ??= new Repertoire(machine));
  const costs = new Map<Type, Map<string, number>>();
  function cost(op: Opcode, type: Type, from?: Type): number {
    const known = costs.get(type) ?? new Map<string, number>();
    const key = from ? `${op} ${from.name}` : op;
    let cycles = known.get(key);
    if (cycles === undefined) {
      cycles = costOf(repertoire(), op, type, from);
      costs.set(type, known.set(key, cycles));
    }
    return cycles;
  }
  const { allocatable, interrupt } = conventionNamed(description);
  const machine: Machine = {
    ...description,
    repertoire,
    cost,
    conventionNames: [...new Set([description.convention, ...Object.keys(description.conventions)])],
    hasInterruptFunctions: interrupt !== undefined,
    namedRegister: (written) => namedRegister(repertoire(), written),
    get registerCount(): number {
      const banks = repertoire().banksFor(intType(description.layout.wordBits));
      return allocatable.filter((name) => banks.includes(repertoire().bankOf(registerNamed(description, name)))).length;
    },
  };
  return machine;
}

export function machineOf(context: PassContext): Machine {
  return context.target as Machine;
}

function costOf(repertoire: Repertoire, op: Opcode, type: Type, from: Type | undefined): number {
  const { wordBits } = repertoire.machine.layout;
  const isFloat = type.kind === "float";
  if ([type, from].some((it) => it?.kind === "int" && it.bits > wordBits)) return Infinity;
  const addition = repertoire.cyclesFor(isFloat ? "fadd" : "add", type.bits, undefined);
  if (op === "offset" && from) {
    const isExtended = ({ op, args }: Tree): boolean => op === "sext" && args[0].bits === from.bits;
    return repertoire.shapes.some((shape) => shape?.registers.some(isExtended)) ? addition : Infinity;
  }
  // The selector makes these from whatever the machine has.
  if (isRelation(op) || op === "branch" || op === "offset" || op === "bitcast") return addition;
  if (op === "trunc" || op === "anyext") return 0;
  if (op === "load" || op === "store") {
    if (isFloat) return addition;
    return accessCycles(repertoire, op, type.bits) ?? 2 * repertoire.cyclesFor("add", wordBits, undefined);
  }
  if (op !== "table") return repertoire.cyclesFor(op, type.bits, from?.bits);
  const jumps = repertoire.patterns.filter(({ purpose }) => purpose === "jump");
  return jumps.some(({ operands }) => operands[0].modes.some(({ kind }) => kind !== "immediate"))
    ? 5 * addition
    : Infinity;
}
