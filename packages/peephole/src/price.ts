/** What an instruction costs under the pipeline's goal. The other measure breaks ties, and then fewer instructions win. */
import type { Goal, MachineInstruction } from "@passloom/machine";
import { numberFrom } from "./numbers.ts";

export function priceOf(goal: Goal, { form, operands }: MachineInstruction): number {
  if (form.id < 0) return 0;
  // The time that depends on data is known where that data is in the instruction, as a shift's count often is.
  const [timing] = form.timing;
  const exact = form.timing.length === 1 && timing.kind === "spend" ? numberFrom(timing.cycles, operands) : null;
  let cycles = form.cycles + (exact ?? form.typicalExtraCycles);
  let { units } = form;
  for (let index = 0; index < operands.length; index++) {
    const { modes, cycles: times } = form.operands[index];
    cycles += times[modes.indexOf(operands[index].mode)];
    units += operands[index].mode.units;
  }
  return (goal === "speed" ? cycles * 256 + units : units * 4096 + cycles) * 16 + 1 + form.resultDelay;
}
