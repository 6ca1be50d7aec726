/** The waits that a pipeline without interlocks needs between instructions. */
import { type Register, summaryOf } from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import type { Choice } from "./choice.ts";

/** How many no-ops must come before an instruction. A hazard within `.set noreorder` is the programmer's affair. */
export function hazardGap({ recent, reorders, machine }: Assembly, next: Choice): number {
  const clash = (some: readonly Register[], others: readonly Register[]): boolean =>
    some.some((register) => {
      const { overlaps, hardwired } = machine.registers[register];
      return hardwired === null && overlaps.some((it) => others.includes(it));
    });
  let gap = 0;
  for (let between = 0; between < recent.length; between++) {
    const { choice: earlier, reorders: reordered } = recent[between];
    const { resultDelay, readHold } = earlier.form;
    if (!reorders && !reordered) continue;
    if (resultDelay > between && clash(writesOf(earlier), readsOf(next))) gap = Math.max(gap, resultDelay - between);
    if (readHold > between && clash(summaryOf(earlier.form).fixedReads, writesOf(next))) {
      gap = Math.max(gap, readHold - between);
    }
  }
  return gap;
}

export function rememberIssued({ recent, reorders }: Assembly, choice: Choice): void {
  if (recent.length === 0 && choice.form.resultDelay + choice.form.readHold === 0) return;
  recent.unshift({ choice, reorders });
  const isPending = ({ choice: { form } }: (typeof recent)[number], between: number): boolean =>
    Math.max(form.resultDelay, form.readHold) > between;
  recent.length = recent.findLastIndex(isPending) + 1;
}

function readsOf({ form, operands }: Choice): Register[] {
  const { reads, writes, fixedReads } = summaryOf(form);
  // A load that merges into its own destination sees a load that is still on its way there.
  const waitsFor = (index: number): boolean => reads[index] && !(writes[index] && form.resultDelay > 0);
  const read = operands.filter(({ mode }, index) => mode.kind !== "register" || waitsFor(index));
  return registersIn(read).concat(fixedReads);
}

function writesOf({ form, operands }: Choice): Register[] {
  const { writes, fixedWrites } = summaryOf(form);
  const written = operands.filter(({ mode }, index) => mode.kind === "register" && writes[index]);
  return registersIn(written).concat(fixedWrites);
}

function registersIn(operands: Choice["operands"]): Register[] {
  return operands.flatMap(({ args }) => args.filter((arg) => typeof arg === "number"));
}
