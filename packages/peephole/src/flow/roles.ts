/** What the calling convention and the description say about a machine's registers. */
import { conventionNamed, type Description, type Register, registerNamed } from "@passloom/machine";
import { remembered } from "../remembered.ts";

interface Roles {
  readonly all: readonly Register[];
  readonly flags: readonly Register[];
  readonly stackPointer: Register;
  /** Those that any callee or caller may rely on: stack and frame pointers, the return address, control registers. */
  readonly kept: readonly Register[];
}

const products = ["mul", "div", "divu", "rem", "remu"];

export const rolesOf = remembered((machine: Description): Roles => {
  const { stackPointer, allocatable, scratch } = conventionNamed(machine);
  const named = (name: string): Register => registerNamed(machine, name);
  const all = machine.registers.flatMap(({ parts }, register) => (parts.length === 0 ? register : []));
  const free = new Set(
    [...allocatable, ...(scratch ? [scratch] : [])].flatMap((it) => machine.registers[named(it)].overlaps),
  );
  for (const it of machine.forms.flatMap(({ effect }) => effect)) {
    if (it.kind !== "assign" || it.place.kind !== "register") continue;
    // Those that receive products and quotients are temporaries, though the allocator never hands them out.
    if (it.value.kind === "apply" && products.includes(it.value.op)) free.add(it.place.register);
  }
  const links = machine.forms.filter(({ effect }) =>
    effect.some((it) => it.kind === "assign" && it.place.kind === "pc"),
  );
  for (const it of links.flatMap(({ effect }) => effect)) {
    if (it.kind === "assign" && it.place.kind === "register") free.delete(it.place.register);
  }
  const kept = all.filter((register) => !free.has(register) && machine.registers[register].bits > 1);
  const flags = all.filter((register) => machine.registers[register].bits === 1);
  return { all, flags, stackPointer: named(stackPointer), kept };
});
