import {
  type CodeFinder,
  type Goal,
  immediate,
  type Machine,
  MachineInstruction,
  type Macro,
  placeholders,
  priceOf,
  type Register,
  registerNamed,
} from "@passloom/machine";
import type { Frame } from "./frame.ts";
import { carry } from "./interrupts.ts";

/** Code that keeps the preserved registers safe. */
export interface Saves {
  /** The units that `save` pushes, before the rest of the frame is made. With 0 it stores into the finished frame. */
  readonly pushed: number;
  save(): MachineInstruction[];
  restore(): MachineInstruction[];
}

/** A list's price leaves out the time for each register. Fewer than this are moved sooner one by one. */
const shortestList = 3;

/** Uses the rules with the roles `save` and `restore`, for one register or for a list, or else slots. */
export function planSaves(machine: Machine, frame: Frame, finder: CodeFinder, goal: Goal): Saves {
  const { saved } = frame;
  const { linkage } = frame.convention;
  if (linkage) return { pushed: 0, save: () => [entryMask(machine, frame, linkage.entry)], restore: () => [] };
  const cheapest = (role: string, registers: readonly Register[]): MachineInstruction[] | undefined =>
    machine
      .repertoire()
      .rulesFor(role)
      .filter(
        (rule, _, all) => goal === "size" || registers.length >= shortestList || all.length === 1 || !takesList(rule),
      )
      .map((rule) => applyRule(machine, rule, registers, finder, role === "save" ? "uses" : "defines"))
      .sort((one, other) => priceOf(goal, one) - priceOf(goal, other))[0];
  if (saved.length > 0 && cheapest("save", saved)) {
    return {
      pushed: saved.reduce((units, it) => units + machine.registers[it].bits / machine.layout.unitBits, 0),
      save: () =>
        cheapest(
          "save",
          saved.toSorted((one, other) => other - one),
        ) ?? [],
      restore: () =>
        cheapest(
          "restore",
          saved.toSorted((one, other) => one - other),
        ) ?? [],
    };
  }
  const homes = saved.map((register) => ({ at: immediate(0, frame.addSlot(register, "spill")), register }));
  const carrierOf = (register: Register): Register =>
    frame.interrupt?.carrier && finder.physical(register).bank < 0
      ? registerNamed(machine, frame.interrupt.carrier)
      : register;
  const carried = (way: "out" | "in", register: Register): MachineInstruction[] =>
    carrierOf(register) === register ? [] : [carry(machine, way, register, carrierOf(register))];
  return {
    pushed: 0,
    save: () =>
      homes.flatMap(({ at, register }) => [
        ...carried("out", register),
        ...finder.store(at, finder.physical(carrierOf(register))),
      ]),
    restore: () =>
      homes
        .toReversed()
        .flatMap(({ at, register }) => [
          ...finder.load(finder.physical(carrierOf(register)), at),
          ...carried("in", register),
        ]),
  };
}

function takesList({ operands }: Macro): boolean {
  return operands[0].modes[0].parameters[0].kind !== "register";
}

function entryMask(machine: Machine, { saved, convention }: Frame, template: string): MachineInstruction {
  const named = saved.map((register) => machine.registers[register]);
  const mask = named.reduce(
    (bits, { name, number }) => (convention.allocatable.includes(name) ? bits | (1 << number) : bits),
    0,
  );
  const entry = new MachineInstruction(placeholders.assembly, []);
  entry.text = template.replace("{mask}", `0x${mask.toString(16)}`);
  return entry;
}

function applyRule(
  machine: Machine,
  rule: Macro,
  registers: readonly Register[],
  finder: CodeFinder,
  access: "uses" | "defines",
): MachineInstruction[] {
  const { modes } = rule.operands[0];
  const [parameter] = modes[0].parameters;
  if (parameter.kind !== "register") {
    // A plain number is a mask with a bit for each register's number.
    const bitOf = (register: Register): number =>
      parameter.kind === "list" ? parameter.members.indexOf(register) : machine.registers[register].number;
    const mask = registers.reduce((bits, register) => bits | (1 << bitOf(register)), 0);
    const code = finder.spell(rule, [{ mode: modes[0], args: [immediate(mask)] }]);
    for (const instruction of code) instruction[access] = registers;
    return code;
  }
  return registers.flatMap((register) => {
    const mode = modes.find(({ parameters: [it] }) => it.kind === "register" && it.class.members.includes(register));
    return finder.spell(rule, [{ mode: mode ?? modes[0], args: [register] }]);
  });
}
