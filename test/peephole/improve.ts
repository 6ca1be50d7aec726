/** For the peephole tests: lines of assembly in, and the improved lines out. */
import { Diagnostics, Remarks } from "@passloom/ir";
import {
  findRegister,
  fits,
  labelOf,
  MachineFunction,
  MachineInstruction,
  parseCandidates,
  placeholders,
  printInstruction,
  summaryOf,
} from "@passloom/machine";
import { loadMachine } from "../../tools/machines.ts";

interface Settings {
  /** The registers and flags that are read at the end, beside those that a function must preserve. */
  live?: string;
  goal?: "speed" | "size";
  options?: object;
  remarks?: object[];
}

/**
 * Lines stand between semicolons, and blocks between bars. A block is named `@b0`, `@b1` and so on, and one more follows
 * the last. `!` marks a volatile line.
 */
export function improve(
  target: string,
  passes,
  text: string,
  { live = "", goal = "speed", options = {}, remarks }: Settings = {},
) {
  const machine = loadMachine(target);
  const fn = new MachineFunction({ name: "f" } as never, machine.convention);
  const texts = text.split("|");
  const blocks = [...texts, ""].map(() => fn.addBlock());
  const read = (line: string): MachineInstruction => {
    const readings = parseCandidates(machine, line.replace("!", ""), (name) => blocks[Number(name.slice(2))]);
    const isLong = ({ mode, args }) =>
      !args.some((it) => typeof it.base === "string") || mode.units >= 4 || mode.units === 0;
    const found = readings.find(({ operands }) =>
      operands.every((it) => fits(machine, it.mode, it.args) && isLong(it)),
    );
    if (!found) throw new Error(`cannot read '${line}'`);
    return Object.assign(found, { volatile: line.includes("!") });
  };
  for (const [index, lines] of texts.entries()) {
    const block = blocks[index];
    block.instructions = lines.split(";").map(read);
    const last = block.instructions.at(-1);
    if (labelOf(last)) block.linkTo(labelOf(last));
    if (summaryOf(last.form).control !== "jump") block.linkTo(blocks[index + 1]);
  }
  const uses = live.split(" ").flatMap((name) => findRegister(machine, name) ?? []);
  blocks.at(-1).instructions.push(Object.assign(new MachineInstruction(placeholders.mark, []), { uses }));
  for (const pass of [passes].flat()) {
    const context = { target: machine, goal, options, diagnostics: new Diagnostics() };
    pass.run(fn, { ...context, remarks: remarks && new Remarks(pass.name, remarks as never) });
  }
  const print = ({ instructions }) =>
    instructions.map((it) => printInstruction(machine, it, { relaxed: true })).join("; ");
  return fn.blocks.slice(0, -1).map(print).join(" | ");
}
