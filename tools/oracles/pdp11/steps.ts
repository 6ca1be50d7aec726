/** Steps seeded random instructions, one of each form, on the simulator and on SIMH. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import {
  type Argument,
  type Description,
  encode,
  type Form,
  immediate,
  MachineInstruction,
  type Mode,
  printInstruction,
} from "@passloom/machine";
import { Processor, ProcessorFault } from "@passloom/simulator";
import { Differences } from "../steps/cases.ts";
import type { Tally } from "../suite.ts";
import type { Simh } from "../vax/simh.ts";
import { octal, tapeOf } from "./console.ts";

/** Each case has a page: its instruction, and then data. */
const [firstPage, pageSize, dataStart] = [0x1000, 0x100, 0x10];
const registerNames = ["r0", "r1", "r2", "r3", "r4", "r5", "sp", "pc", "psw"];
const flagNames = ["C", "V", "Z", "N"];
const highestPriority = 0o340;
/** These leave the program. */
const leftOut = ["halt", "trap"];

interface Step {
  readonly name: string;
  readonly page: number;
  readonly bytes: Uint8Array;
  /** The registers, and afterwards the page's words too. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export async function checkSteps(machine: Description, simh: Simh, seed: number, folder: string): Promise<Tally> {
  const [processor, random] = [new Processor(machine), new Random(seed)];
  const steps = machine.forms
    .filter(({ mnemonic }) => !leftOut.includes(mnemonic))
    .map((form, index) => stepOf(processor, random, form, firstPage + index * pageSize));
  const image = new Uint8Array(firstPage + steps.length * pageSize);
  for (const { page, bytes } of steps) image.set(bytes, page);
  const [tape, commands] = [join(folder, "tape"), join(folder, "commands")];
  writeFileSync(tape, tapeOf(image));
  writeFileSync(commands, [`load ${tape}`, ...steps.flatMap(commandsFor), ""].join("\n"));
  const replies = (await simh.do(`do ${commands}`)).split("next case").slice(1);
  const failed = steps.filter(({ name, after }, index) => {
    const numbers = Array.from(replies[index].matchAll(/:\t([0-7]+)/g), ([, digits]) => Number.parseInt(digits, 8));
    const differences = new Differences();
    for (const [at, value] of after.entries()) differences.expect(registerNames[at] ?? "memory", value, numbers[at]);
    if (differences.all.length > 0) console.log(`FAILED seed ${seed}, ${name}: ${differences.all.join("; ")}`);
    return differences.all.length > 0;
  }).length;
  return { passed: steps.length - failed, failed };
}

function commandsFor({ before, page }: Step): string[] {
  const deposits = registerNames.map((name, index) => `deposit ${name} ${octal(before[index])}`);
  return ["echo next case", ...deposits, "step", `examine ${registerNames},${octal(page)}/${octal(pageSize)}`];
}

/** Draws until the instruction keeps within its page, and to even addresses. */
function stepOf(processor: Processor, random: Random, form: Form, page: number): Step {
  const pointer = (): number => page + 0x40 + 2 * random.below(0x40);
  const number = (): number => random.pick([0, 1, 0x7f, 0x80, 0x7fff, 0x8000, 0xffff, random.below(64)]);
  const word = (): number => random.pick([pointer(), number(), random.below(0x10000)]);
  const argumentsOf = ({ kind, parameters }: Mode): Argument[] =>
    parameters.map((parameter) => {
      if (parameter.kind !== "constant") return random.below(7);
      if (parameters.length > 1) return immediate(random.below(17) - 8);
      return immediate(kind === "memory" || parameter.from !== "zero" ? pointer() : word() % (parameter.max + 1));
    });
  for (let attempt = 0; attempt < 1000; attempt++) {
    const modes = form.operands.map((operand) => random.pick(operand.modes));
    const instruction = new MachineInstruction(
      form,
      modes.map((mode) => ({ mode, args: argumentsOf(mode) })),
    );
    const bytes = new Uint8Array(Uint16Array.from({ length: pageSize / 2 }, word).buffer).fill(0, 0, dataStart);
    bytes.set(encode(processor.machine, instruction, page).units);
    const before = [...Array.from({ length: 6 }, word), pointer(), page, highestPriority | random.below(16)];
    const after = run(processor, page, bytes, before);
    if (after) return { name: printInstruction(processor.machine, instruction), page, bytes, before, after };
  }
  throw new Error(`found no case for ${form.mnemonic}`);
}

function run(processor: Processor, page: number, bytes: Uint8Array, before: readonly number[]): number[] | null {
  const { registers, memory } = processor;
  const flags = flagNames.map((name) => registers.named(name));
  const general = registerNames.slice(0, 7).map((name) => registers.named(name));
  memory.map(page, pageSize, "write");
  memory.fill(page, bytes);
  for (const [index, register] of general.entries()) registers.set(register, before[index]);
  for (const [bit, flag] of flags.entries()) registers.set(flag, before[8] >> bit);
  processor.pc = page;
  try {
    processor.step();
    const psw = flags.reduce((bits, flag, bit) => bits | (Number(registers.get(flag)) << bit), highestPriority);
    const words = Array.from({ length: pageSize / 2 }, (_, index) => memory.load(page + 2 * index, 2) & 0xffff);
    return [...general.map((register) => Number(registers.get(register))), processor.pc, psw, ...words];
  } catch (error) {
    if (error instanceof ProcessorFault) return null;
    throw error;
  } finally {
    memory.unmap(page, pageSize);
  }
}
