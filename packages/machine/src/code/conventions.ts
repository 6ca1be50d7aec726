import { fail } from "@passloom/ir";
import type { Convention, Description, Register } from "../model/index.ts";

export function registerNamed(machine: Description, name: string): Register {
  const register = machine.registers.findIndex((it) => it.name === name || it.aliases.includes(name));
  return register >= 0 ? register : fail(`${machine.name} has no register '${name}'`);
}

export function conventionNamed(machine: Description, name = machine.convention): Convention {
  if (Object.hasOwn(machine.conventions, name)) return machine.conventions[name];
  const hint = `it has: ${Object.keys(machine.conventions).join(", ")}`;
  return fail(`${machine.name} has no calling convention '${name}'`, null, hint);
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
