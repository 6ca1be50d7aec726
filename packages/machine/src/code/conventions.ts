import { fail, interruptConvention } from "@passloom/ir";
import type { Convention, Description, Register } from "../model/index.ts";

const byName = new WeakMap<Description["registers"], Map<string, Register>>();

export function findRegister({ registers }: Description, name: string): Register | undefined {
  let named = byName.get(registers);
  if (!named) {
    named = new Map(registers.flatMap((it, register) => [it.name, ...it.aliases].map((each) => [each, register])));
    byName.set(registers, named);
  }
  return named.get(name);
}

export function registerNamed(machine: Description, name: string): Register {
  return findRegister(machine, name) ?? fail(`${machine.name} has no register '${name}'`);
}

const derived = new WeakMap<Description, Map<string, Convention>>();

/** The convention of a function whose callers are all known. The source cannot ask for it. */
export const privateConvention = "private";

/** Besides those of the description there are `interrupt`, `private`, and those that {@link conventionWithout} names. */
export function conventionNamed(machine: Description, name = machine.convention): Convention {
  if (Object.hasOwn(machine.conventions, name)) return machine.conventions[name];
  const known = derived.get(machine) ?? new Map<string, Convention>();
  const convention = known.get(name) ?? derive(machine, name);
  derived.set(machine, known.set(name, convention));
  return convention;
}

/** The name of a convention that leaves some registers to global variables, and neither allocates nor saves them. */
export function conventionWithout(name: string, reserved: readonly string[]): string {
  return reserved.length > 0 ? `${name} without ${reserved.join(" ")}` : name;
}

export function isInterruptConvention(name: string): boolean {
  return name.split(" ", 1)[0] === interruptConvention;
}

function derive(machine: Description, name: string): Convention {
  const overlapsOf = (names: readonly string[]): Register[] =>
    names.flatMap((it) => machine.registers[registerNamed(machine, it)].overlaps);
  const apartFrom = (names: readonly string[], others: readonly string[]): string[] =>
    names.filter((it) => !overlapsOf(others).includes(registerNamed(machine, it)));
  const [baseName, list] = name.split(" without ");
  if (list) {
    const [base, reserved] = [conventionNamed(machine, baseName), list.split(" ")];
    const preserved = apartFrom(base.preserved, reserved);
    return { ...base, allocatable: apartFrom(base.allocatable, reserved), preserved };
  }
  const usual = conventionNamed(machine);
  if (name === privateConvention && usual.private) {
    const { arguments: placement, results, resultAddress, homed } = conventionNamed(machine, usual.private.like);
    const { rules = placement.rules } = usual.private;
    return { ...usual, arguments: { ...placement, rules }, results, resultAddress, homed, linkage: undefined };
  }
  if (name !== interruptConvention || !usual.interrupt) {
    const hint = `it has: ${Object.keys(machine.conventions).join(", ")}`;
    return fail(`${machine.name} has no calling convention '${name}'`, null, hint);
  }
  const { alsoSaves = [], scratch = usual.scratch, entry } = usual.interrupt;
  const preserved = [...usual.preserved, ...alsoSaves];
  for (const register of usual.allocatable) preserved.push(...apartFrom([register], preserved));
  return { ...usual, preserved, scratch, linkage: usual.linkage && { ...usual.linkage, ...(entry && { entry }) } };
}

/**
 * The machine with another convention as its default, which `-mabi=NAME` asks for. The macros tell hand-written
 * routines: `__ABI_NAME__`, and `__SYSTEM_CONVENTION__`, which names the convention that has been replaced.
 */
export function underConvention(machine: Description, name: string): Description {
  if (name === machine.convention) return machine;
  return {
    ...machine,
    convention: name,
    layout: { ...machine.layout, ...conventionNamed(machine, name).layout },
    variants: [...machine.variants, `abi=${name}`],
    macros: {
      ...machine.macros,
      [`__ABI_${name.toUpperCase().replace(/\W/g, "_")}__`]: "1",
      __SYSTEM_CONVENTION__: JSON.stringify(machine.convention),
    },
  };
}

const clobbers = new WeakMap<Convention, Register[]>();

/** The registers and flags that a callee need not preserve. Pairs go by their parts. */
export function clobberedBy(machine: Description, conventionName?: string): readonly Register[] {
  const convention = conventionNamed(machine, conventionName);
  let clobbered = clobbers.get(convention);
  if (!clobbered) {
    const names = [...convention.preserved, convention.stackPointer];
    const kept = names.flatMap((name) => machine.registers[registerNamed(machine, name)].overlaps);
    clobbered = machine.registers.flatMap(({ parts, hardwired }, register) =>
      parts.length > 0 || hardwired !== null || kept.includes(register) ? [] : [register],
    );
    clobbers.set(convention, clobbered);
  }
  return clobbered;
}

/** One of the stack pointer's kind that neither the epilogue nor an argument disturbs, to hold the callee's address. */
export function registerForTailCall(
  machine: Description,
  conventionName: string | undefined,
  taken: readonly Register[],
): Register | undefined {
  const { allocatable, stackPointer } = conventionNamed(machine, conventionName);
  const pointer = registerNamed(machine, stackPointer);
  const [kind] = machine.classes
    .filter(({ members }) => members.includes(pointer) && members.length > 1)
    .sort((one, other) => one.members.length - other.members.length);
  const free = clobberedBy(machine, conventionName).filter((it) => kind.members.includes(it) && !taken.includes(it));
  return allocatable.map((name) => registerNamed(machine, name)).findLast((it) => free.includes(it));
}
