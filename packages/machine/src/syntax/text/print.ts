/**
 * The text form of machine code. Instructions are in the machine's own syntax, and what that cannot say follows a `|`:
 *
 *     function @f convention linux {
 *       virtual @0 data 32
 *     b0 -> b1:
 *       jsr g | uses @0 clobbers d0, d1
 */
import {
  positionPrinter,
  printGlobals,
  printHeader,
  printSlotShape,
  printSymbol,
  quoteName,
  quoteText,
  quoteWord,
  type State,
} from "@passloom/ir";
import type { MachineBlock, MachineFunction, MachineInstruction, MachineModule } from "../../code/index.ts";
import { placeholders } from "../../code/index.ts";
import type { Description } from "../../model/index.ts";
import { printInstruction, printOperand } from "../print.ts";
import { LineReadings, registerName } from "./readings.ts";

export interface MachinePrintOptions {
  readonly state?: State;
  readonly positions?: boolean;
}

export function printMachineModule(
  module: MachineModule,
  machine: Description,
  options: MachinePrintOptions = {},
): string {
  const parts = [printHeader(machine.name, options.state), printGlobals(module.globals)];
  return parts
    .concat(module.functions.map((fn) => printMachineFunction(fn, machine, options)))
    .filter((part) => part !== "")
    .join("\n");
}

export function printMachineFunction(
  fn: MachineFunction,
  machine: Description,
  options: MachinePrintOptions = {},
): string {
  const highestId = fn.blocks.reduce((highest, { id }) => Math.max(highest, id), -1);
  const traits =
    (fn.movesStack ? " moves-stack" : "") +
    (fn.passesOn ? " passes-on" : "") +
    (fn.blockCount > highestId + 1 ? ` blocks ${fn.blockCount}` : "");
  const lines = [`function ${printSymbol(fn.symbol)} convention ${quoteWord(fn.convention)}${traits} {`];
  const labels = (blocks: readonly MachineBlock[]): string => blocks.map(({ id }) => `b${id}`).join(", ");
  for (const slot of fn.slots) lines.push(`  slot @s${slot.id} ${printSlotShape(slot)}`);
  for (const [index, it] of fn.virtuals.entries())
    lines.push(`  virtual @${index} ${quoteWord(it.class.name)} ${it.bits}`);
  for (const { name, blocks } of fn.tables) lines.push(`  table @${quoteName(name)} = ${labels(blocks)}`);
  const blocks = new Map(fn.blocks.map((block) => [block.id, block]));
  const readings = new LineReadings(machine, fn, (id) => blocks.get(id));
  const printPosition = options.positions ? positionPrinter() : (): string => "";
  for (const block of fn.blocks) {
    const from = block.predecessors.length > 1 ? ` from ${labels(block.predecessors)}` : "";
    lines.push(`b${block.id}${from}${block.successors.length > 0 ? ` -> ${labels(block.successors)}` : ""}:`);
    for (const instruction of block.instructions) {
      const [line, reading] = lineOf(machine, instruction, readings);
      const notes = reading + notesOn(machine, instruction) + printPosition(instruction.position);
      lines.push(`  ${line}${notes ? ` |${notes}` : ""}`);
    }
  }
  return `${lines.join("\n")}\n}\n`;
}

/** The line, and the note that tells which of its readings is meant, unless that is the obvious one. */
function lineOf(machine: Description, instruction: MachineInstruction, readings: LineReadings): [string, string] {
  const { form, operands, text } = instruction;
  if (form === placeholders.assembly) {
    const notes = operands.map(
      (it) => ` operand ${quoteWord(it.mode.name)} ${it.mode.bits} ${quoteText(printOperand(machine, it))}`,
    );
    return [form.mnemonic, ` text ${quoteText(text ?? "")}${notes.join("")}`];
  }
  const line = printInstruction(machine, instruction);
  const isSame = (it: MachineInstruction): boolean =>
    it.form === form && it.operands.every(({ mode }, index) => mode === operands[index].mode);
  const index = readings.of(line).findIndex(isSame);
  return [line, index > 0 ? ` reading ${index + 1}` : ""];
}

function notesOn(machine: Description, instruction: MachineInstruction): string {
  const lists = (["uses", "defines", "clobbers"] as const).map((role) => {
    const names = instruction[role].map((register) => registerName(machine, register));
    return names.length > 0 ? ` ${role} ${names.join(", ")}` : "";
  });
  const { volatile, align, object } = instruction;
  const access = [volatile && " volatile", align > 1 && ` align ${align}`, object > 0 && ` object ${object}`];
  const { stackArguments, popsArguments } = instruction;
  const call = [stackArguments !== null && ` arguments ${stackArguments}`, popsArguments && " popped"];
  const table = instruction.table !== null && ` table @${quoteName(instruction.table)}`;
  return [...lists, ...call, ...access, table].filter(Boolean).join("");
}
