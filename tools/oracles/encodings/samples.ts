/** Instructions that cover every form of a machine, with every mode of each operand and the edges of each range. */
import { printAddend } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import {
  type Argument,
  type ConstantParameter,
  type Description,
  encode,
  type Form,
  immediate,
  isAvailable,
  MachineInstruction,
  type Mode,
  type Parameter,
  printInstruction,
} from "@passloom/machine";

/** Each sample has this much room, so that one of another length does not move the rest. */
export const slotSize = 64;

export interface Sample {
  readonly instruction: MachineInstruction;
  readonly address: number;
  /** The form, and the mode of the operand that this sample is for. */
  readonly subject: string;
  readonly text: string;
  readonly units: readonly number[];
}

export function samplesOf(machine: Description, repeats: number): Sample[] {
  const random = new Random(1);
  const samples: Sample[] = [];

  function add(form: Form, modes: readonly Mode[], subject: string, turn: number): void {
    const address = samples.length * slotSize;
    const operands = modes.map((mode) => ({ mode, args: mode.parameters.map((it) => argumentFor(it, random, turn)) }));
    // Relative arguments were drawn as distances. An encoding shows what each is measured from.
    const unplaced = operands.map(({ mode, args }) => ({
      mode,
      args: args.map((it) => (typeof it === "number" ? it : { ...it, base: "x" })),
    }));
    const { fixups } = encode(machine, { form, operands: unplaced }, address);
    for (const [index, { mode, args }] of operands.entries()) {
      for (const [position, parameter] of mode.parameters.entries()) {
        const field = fixups.find(({ value }) => value === unplaced[index].args[position]);
        if (field && parameter.kind === "constant" && parameter.from !== "region")
          args[position] = immediate(field.value.offset + field.origin);
      }
    }
    const instruction = new MachineInstruction(form, operands);
    const text = printInstruction(machine, instruction, { address: (target) => `1b${printAddend(target - address)}` });
    samples.push({ instruction, address, subject, text, units: encode(machine, instruction, address).units });
  }

  for (const form of machine.forms.filter((it) => isAvailable(machine, it))) {
    const choices = form.operands.map(({ modes }) => modes.filter((it) => isAvailable(machine, it)));
    const name = `${form.mnemonic} ${form.operands.map((it) => it.name).join(",")}`;
    if (choices.length === 0) add(form, [], name, 0);
    for (const [index, modes] of choices.entries()) {
      for (const mode of modes) {
        for (let turn = 0; turn < repeats; turn++) {
          const chosen = choices.map((others, at) => (at === index ? mode : random.pick(others)));
          add(form, chosen, `${name}, operand ${index + 1} as ${mode.name}`, turn);
        }
      }
    }
  }
  return samples;
}

function argumentFor(parameter: Parameter, random: Random, turn: number): Argument {
  if (parameter.kind === "register") return random.pick(parameter.class.members);
  if (parameter.kind === "list") return immediate(1 + random.below(2 ** parameter.members.length - 1));
  return immediate(constantFor(parameter, random, turn));
}

function constantFor(parameter: ConstantParameter, random: Random, turn: number): number {
  const { min, max, multipleOf, excluded } = parameter;
  // GNU as is cautious about the last few units of a reach, and takes distances of 0 and -1 for mistakes.
  const margin = parameter.from === "zero" ? 0 : 32;
  const [least, most] = [Math.max(min, -(2 ** 31)) + margin, Math.min(max, 2 ** 31 - 1) - margin];
  const power = 2 ** random.pick([0, 3, 6, 7, 8, 15, 16]);
  const edges = [0, power, power - 1, -power, -power - 1, least + random.below(most - least + 1)];
  const drawn = [least, most][turn] ?? random.pick(edges);
  const number = Math.floor(drawn / multipleOf) * multipleOf;
  const isValid = number >= least && number <= most && Math.abs(number) >= margin / 4 && !excluded.includes(number);
  return isValid ? number : constantFor(parameter, random, turn + 1);
}
