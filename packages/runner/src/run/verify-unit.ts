import { type Module, type State, type Target, type Unit, verifyModule } from "@passloom/ir";
import { type Machine, type MachineModule, verifyMachineModule } from "@passloom/machine";

/** Lists the ways in which the code is malformed, or is not what `state` claims. */
export function verifyUnit(unit: Unit, target: Target, state: State): string[] {
  try {
    if (unit.form === "ir") return verifyModule(unit as Module, target, state);
    return unit.form === "machine" ? verifyMachineModule(unit as MachineModule, target as Machine, state) : [];
  } catch (error) {
    return [`it is too damaged to examine: ${error}`];
  }
}
