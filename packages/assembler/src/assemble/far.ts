/** The sequences that stand for a branch that cannot reach. */
import { type Argument, type Formula, fillHoles, immediate, printOperand } from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import { type Choice, isUnknown, type WrittenOperand } from "./choice.ts";
import { Chooser } from "./choose.ts";
import type { Term } from "./values.ts";

/** For the instruction that begins here, a maker of each sequence that its description offers, shortest first. */
export function fallbacksFor(assembly: Assembly, mnemonic: string, choices: readonly Choice[]): (() => Choice[])[] {
  const branch = choices.findLast(({ form }) => form.far && (form.relaxed ?? mnemonic) === mnemonic);
  if (!branch) return [];
  const start = assembly.dot();
  const sequences = [branch.form.nearer, branch.form.far].filter((lines) => lines !== undefined);
  return sequences.map((lines) => () => sequenceOf(assembly, lines, branch, start));
}

/** Each line takes its longest form. Within the lines, `1f` is their end and `2f` the start of the last. */
function sequenceOf(
  assembly: Assembly,
  lines: readonly string[],
  { operands, unknowns }: Choice,
  start: Term,
): Choice[] {
  const named = (arg: WrittenOperand["args"][number]): Argument =>
    isUnknown(arg) ? immediate(0, String(unknowns.indexOf(arg))) : arg;
  const texts = operands.map(({ mode, args }) => printOperand(assembly.machine, { mode, args: args.map(named) }));
  const [end, lastLine] = [0, 0].map((right) => ({ op: "+", left: start, right }));
  const given = (formula: Formula): Term | undefined => {
    if (formula.kind === "symbol") return unknowns[Number(formula.name)]?.term;
    return formula.kind === "local" ? { "1f": end, "2f": lastLine }[formula.name] : undefined;
  };
  return lines.map((template) => {
    const line = fillHoles(template, (index) => texts[index]);
    const chooser = new Chooser(assembly, line, () => ({ ...end }), given);
    const choice = chooser.choices().at(-1) ?? chooser.refuse();
    lastLine.right = end.right;
    end.right += choice.units;
    return choice;
  });
}
