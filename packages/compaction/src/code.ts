/** What the passes ask of an instruction: whether it is the same as another, and what it costs. */
import { type JsonSchema, stateWith } from "@passloom/ir";
import {
  type Argument,
  type Description,
  isExit,
  labelOf,
  type MachineBlock,
  type MachineInstruction,
  measureForm,
  type Register,
} from "@passloom/machine";

/** Sizes are final, and the blocks that need a jump are known. */
export const laidOutCode: JsonSchema = stateWith({
  form: "machine",
  framed: true,
  laidOut: true,
  slotsFilled: false,
  scheduled: false,
});

/** Equal for instructions that may stand for one another. Null for inline assembly and jump tables, which define labels. */
export function keyOf(instruction: MachineInstruction): string | null {
  const { form, operands, uses, defines, clobbers, volatile, align, text, table } = instruction;
  if (text !== null || table !== null) return null;
  let key = `${form.id} ${volatile} ${align}`;
  for (const { mode, args } of operands) key += ` ${mode.id}:${args.map(spell)}`;
  // What a return leaves for the caller differs between functions, but makes no difference to the instruction.
  if (isExit(instruction)) return key;
  return `${key} ${uses}/${defines}/${clobbers}/${instruction.stackArguments}`;
}

function spell(arg: Argument): string {
  if (typeof arg === "number") return `r${arg}`;
  const { base, offset, modifier } = arg;
  return `${typeof base === "string" ? JSON.stringify(base) : (base?.id ?? "")}+${offset}${modifier ?? ""}`;
}

export function unitsOf(...code: readonly MachineInstruction[]): number {
  return code.reduce((sum, instruction) => sum + measure(instruction).units, 0);
}

export function cyclesOf(...code: readonly MachineInstruction[]): number {
  return code.reduce((sum, instruction) => sum + measure(instruction).cycles, 0);
}

function measure({ form, operands }: MachineInstruction): { units: number; cycles: number } {
  if (form.id < 0) return { units: 0, cycles: 0 };
  const modes = operands.map(({ mode }) => mode);
  return measureForm(form, modes);
}

export function jumpsThroughTable({ instructions, successors }: MachineBlock): boolean {
  return successors.length > 0 && instructions.some((it) => isExit(it) && labelOf(it) === null);
}

/** With pairs as their parts. */
export function partsOf(machine: Description, registers: readonly Register[]): Register[] {
  return registers.flatMap((it) => (machine.registers[it].parts.length > 0 ? machine.registers[it].parts : it));
}

/** Microcode has no layout to speak of: each word names the next. */
export function isMicrocoded({ features }: Description): boolean {
  return features.includes("microcoded");
}
