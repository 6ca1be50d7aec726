/** A switch's table is one of addresses in main memory. DISPATCH takes one word for a table in the control store. */
import { stateWith } from "@passloom/ir";
import { defineMachinePass, type Immediate, machineOf, type Register } from "@passloom/machine";
import { make } from "./words/forms.ts";

const mostEntries = 16;

export const dispatch = defineMachinePass({
  name: "dispatch",
  summary: "Uses DISPATCH for switches of up to 16 entries",
  requires: stateWith({ form: "machine", registers: "physical", scheduled: false }),
  needs: ["microcoded"],
  run(fn, context) {
    const machine = machineOf(context);
    let changed = false;
    for (const { instructions } of fn.blocks) {
      const jump = instructions.at(-1);
      if (jump?.form.mnemonic !== "goto.table") continue;
      const [table, index] = jump.operands[0].args as [Immediate, Register];
      const entries = fn.tables.find(({ name }) => name === table.base)?.blocks.length ?? Infinity;
      if (entries > mostEntries) {
        context.remarks?.declined(jump.position, `the cases span ${entries} values, and DISPATCH takes ${mostEntries}`);
        continue;
      }
      const { form, operands } = make(machine, "dispatch", index, table);
      instructions[instructions.length - 1] = jump.with(form, operands);
      context.remarks?.did(jump.position, `dispatches ${entries} ways`);
      changed = true;
    }
    return changed;
  },
});
