/** Instances of a form to decompose. Their registers and constants are all different, and stand for any. */
import {
  type Argument,
  type Description,
  type Form,
  fits,
  hasSideEffects,
  immediate,
  isAvailable,
  leavesOf,
  MachineBlock,
  MachineInstruction,
  type Mode,
  type Operand,
  type Register,
  summaryOf,
} from "@passloom/machine";
import { rolesOf } from "../flow/roles.ts";
import { takes } from "../recognise/operands.ts";
import { reachesAnywhere } from "../recognise/repertory.ts";
import { widest } from "../symbolic/term.ts";

/** Numbers that fit nearly any field, and are not special to any instruction. */
export const sampleNumbers: readonly number[] = [5, 7];
export const sampleLabel = immediate(0, new MachineBlock(0));

export function subjectsOf(machine: Description, form: Form): MachineInstruction[] {
  const { control, reads, writes } = summaryOf(form);
  if (control !== "none" && !(writes.includes(true) && reachesAnywhere(machine, form))) return [];
  const isAddress = (index: number): boolean => !reads[index] && !writes[index];
  let instances: Operand[][] = [[]];
  for (const [index, { modes }] of form.operands.entries()) {
    const usable = modes.filter((it) => isAvailable(machine, it) && it.bits <= widest && !hasSideEffects(it));
    const kinds = isAddress(index) ? usable.filter(isSimpleAddress) : simplest(usable);
    instances = instances.flatMap((earlier) =>
      kinds.flatMap((mode) => extended(machine, earlier, mode, control !== "none")),
    );
  }
  // An address may be worked out into its own base register.
  const tied = instances.flatMap((operands) => {
    const base = operands.find((_, index) => isAddress(index))?.args.find((arg) => typeof arg === "number");
    const result = writes.indexOf(true);
    const mode = operands[result]?.mode;
    const canTie = base !== undefined && mode?.kind === "register" && takes(mode.parameters[0], base);
    return canTie ? [operands.with(result, { mode, args: [base] })] : [];
  });
  return [...instances, ...tied].map((operands) => new MachineInstruction(form, operands));
}

/** One that a single arithmetic instruction might work out. */
function isSimpleAddress({ expression, parameters }: Mode): boolean {
  return parameters.length <= 2 && leavesOf(expression).every(({ kind }) => kind !== "memory");
}

/** Each kind of register, or else one place in memory, or else each kind of constant. */
function simplest(modes: readonly Mode[]): Mode[] {
  const of = (kind: Mode["kind"]): Mode[] => modes.filter((it) => it.kind === kind);
  return [of("register"), of("memory").slice(0, 1), of("immediate")].find((it) => it.length > 0) ?? [];
}

function extended(machine: Description, earlier: readonly Operand[], mode: Mode, branches: boolean): Operand[][] {
  const args: Argument[] = [];
  for (const parameter of mode.parameters) {
    const used = [...earlier.flatMap((it) => it.args), ...args];
    const number = sampleNumbers[used.filter((arg) => typeof arg !== "number").length];
    const constant = branches ? sampleLabel : number === undefined ? undefined : immediate(number);
    const arg = parameter.kind === "register" ? spareRegister(machine, parameter.class.members, used) : constant;
    if (arg === undefined || parameter.kind === "list") return [];
    args.push(arg);
  }
  return fits(machine, mode, args) ? [[...earlier, { mode, args }]] : [];
}

/** One with no role of its own, if there is such. */
export function spareRegister(
  machine: Description,
  members: readonly Register[],
  used: readonly unknown[],
): Register | undefined {
  const { kept } = rolesOf(machine);
  return members.find((it) => !used.includes(it) && !kept.includes(it) && machine.registers[it].hardwired === null);
}
