import type { Remarks } from "@passloom/ir";
import { type Machine, type MachineFunction, type Register, registerAccess } from "@passloom/machine";
import type { Home } from "./home.ts";

const fates: Readonly<Record<Home["kind"], string>> = {
  slot: "spilled a value to the stack",
  bank: "moved a value to another kind of register",
  constant: "made a constant again at each use",
};

/** Tells of each spill once, at the first place in the source that touches the value. */
export function reportSpills(
  machine: Machine,
  fn: MachineFunction,
  homes: ReadonlyMap<Register, Home>,
  remarks: Remarks,
): void {
  const untold = new Set(homes.values());
  for (const instruction of fn.blocks.flatMap(({ instructions }) => instructions)) {
    if (!instruction.position) continue;
    const { reads, writes } = registerAccess(machine, fn, instruction);
    for (const register of [...writes, ...reads]) {
      const home = homes.get(register);
      if (home && untold.delete(home)) remarks.did(instruction.position, `${fates[home.kind]}, for want of a register`);
    }
  }
}
