/** Makes the description's instructions by name. */
import { fail } from "@passloom/ir";
import {
  type Argument,
  type Description,
  type Form,
  fits,
  type Immediate,
  immediate,
  MachineInstruction,
  type Operand,
} from "@passloom/machine";

const byMnemonic = new WeakMap<readonly Form[], Map<string, Form>>();

export function formNamed(machine: Description, mnemonic: string): Form {
  let forms = byMnemonic.get(machine.forms);
  if (!forms) {
    forms = new Map(machine.forms.map((form) => [form.mnemonic, form]));
    byMnemonic.set(machine.forms, forms);
  }
  return forms.get(mnemonic) ?? fail(`${machine.name} has no instruction '${mnemonic}'`);
}

/** Each argument is a whole operand, in the first mode that it fits. */
export function make(machine: Description, mnemonic: string, ...args: readonly Argument[]): MachineInstruction {
  const form = formNamed(machine, mnemonic);
  const operands = form.operands.map(({ modes }, index): Operand => {
    const mode = modes.find((it) => fits(machine, it, [args[index]]));
    return { mode: mode ?? fail(`operand ${index + 1} does not fit '${mnemonic}'`), args: [args[index]] };
  });
  return new MachineInstruction(form, operands);
}

export function symbolNamed(name: string): Immediate {
  return immediate(0, name);
}

/** The first argument of an operand that is known to be a constant. */
export function immediateOf({ args }: Operand): Immediate {
  return args[0] as Immediate;
}
