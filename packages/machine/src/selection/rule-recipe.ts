import { fail } from "@passloom/ir";
import {
  type Argument,
  copy,
  fits,
  type Immediate,
  immediate,
  MachineInstruction,
  type Operand,
  registerOf,
  summaryOf,
} from "../code/index.ts";
import { evaluate } from "../evaluate/index.ts";
import { type Description, firstVirtual, type Macro, type Mode, type Parameter } from "../model/index.ts";
import { parseCandidates, printOperand } from "../syntax/index.ts";
import { parseOperandCandidates } from "../syntax/parse.ts";
import { argumentFor } from "./constants.ts";
import { isFlagTransfer } from "./pattern.ts";
import { measureForm, type Recipe, type Size, sum } from "./recipe.ts";

/** A rule's lines, parsed for one choice of its operands' modes. Virtual registers and symbols are its variables. */
interface Template {
  /** For each line, its readings, shortest first. */
  readonly lines: readonly (readonly MachineInstruction[])[];
  /** The readings of the operand that a rule for addressing gives. */
  readonly reached: readonly Operand[];
  readonly size: Size;
}

const variablePrefix = "__variable";

/** The code of a rule that is written in the machine's own assembly language. */
export class RuleRecipe implements Recipe {
  private readonly templates = new Map<number, Template>();

  constructor(
    private readonly machine: Description,
    private readonly rule: Macro,
  ) {}

  get source(): Macro {
    return this.rule;
  }

  measure(modes: readonly Mode[]): Size {
    return this.template(modes).size;
  }

  expand(operands: readonly Operand[]): MachineInstruction[] {
    const values = operands.flatMap(({ args }) => args);
    const { lines } = this.template(operands.map(({ mode }) => mode));
    const code = lines.map(
      (readings, index) => this.instantiate(readings, values) ?? this.refuse(this.rule.code[index]),
    );
    // A written rule may rely on the flags that a move sets.
    return this.rule.derivation ? code.map((instruction) => asCopy(instruction) ?? instruction) : code;
  }

  /** For a rule for addressing, the operand that its code makes valid. */
  reach(operands: readonly Operand[]): Operand {
    const values = operands.flatMap(({ args }) => args);
    const { reached } = this.template(operands.map(({ mode }) => mode));
    const operand = reached.map((reading) => this.substitute(reading, values)).find((found) => found !== null);
    return operand ?? this.refuse(this.rule.reaches?.text ?? "");
  }

  reachedMode(modes: readonly Mode[]): Mode {
    return this.template(modes).reached[0]?.mode ?? this.refuse(this.rule.reaches?.text ?? "");
  }

  private template(modes: readonly Mode[]): Template {
    const key = modes.reduce((digits, { id }) => digits * (this.machine.modes.length + 1) + id, 0);
    let template = this.templates.get(key);
    if (!template) {
      template = this.parse(modes);
      this.templates.set(key, template);
    }
    return template;
  }

  private parse(modes: readonly Mode[]): Template {
    const { machine, rule } = this;
    const parameters: Parameter[] = [];
    const variable = (parameter: Parameter): Argument => {
      const number = parameters.push(parameter) - 1;
      return parameter.kind === "register" ? firstVirtual + number : immediate(0, variablePrefix + number);
    };
    const texts = modes.map((mode) => printOperand(machine, { mode, args: mode.parameters.map(variable) }));
    const fill = (text: string): string => text.replace(/\{(\d+)\}/g, (_, index) => texts[Number(index)]);
    const suits = ({ mode, args }: Operand): boolean =>
      args.every(
        (arg, index) => typeof arg !== "number" || admits(mode.parameters[index], parameters[arg - firstVirtual]),
      );
    const lines = rule.code.map((line) =>
      parseCandidates(machine, fill(line)).filter((it) => it.operands.every(suits)),
    );
    const memoryModes = machine.modes.filter(({ kind }) => kind === "memory");
    const reached = rule.reaches ? parseOperandCandidates(machine, fill(rule.reaches.text), memoryModes) : [];
    const examples = parameters.map((parameter, number) => exampleOf(parameter, number));
    const sizes = lines.map((readings, index) => {
      const { form, operands } =
        this.instantiate(readings, examples) ?? readings.at(-1) ?? this.refuse(rule.code[index]);
      return measureForm(
        form,
        operands.map(({ mode }) => mode),
      );
    });
    return { lines, reached: reached.filter(suits), size: sum(sizes) };
  }

  private instantiate(readings: readonly MachineInstruction[], values: readonly Argument[]): MachineInstruction | null {
    for (const reading of readings) {
      const operands = reading.operands.map((operand) => this.substitute(operand, values));
      if (operands.every((operand) => operand !== null)) return new MachineInstruction(reading.form, operands);
    }
    return null;
  }

  private substitute({ mode, args: variables }: Operand, values: readonly Argument[]): Operand | null {
    const args = variables.map((arg, index) => {
      if (typeof arg === "number") return arg >= firstVirtual ? values[arg - firstVirtual] : arg;
      const parameter = mode.parameters[index];
      const value = this.valueOf(arg, values);
      // A number stands as it is written. Only the bits that a modifier cuts out may be read with either sign.
      const isWritten = value.base === null && arg.modifier === null;
      return parameter.kind === "constant" && !isWritten ? argumentFor(this.machine, parameter, value) : value;
    });
    return args.every((arg) => arg !== null) && fits(this.machine, mode, args) ? { mode, args } : null;
  }

  private valueOf(written: Immediate, values: readonly Argument[]): Immediate {
    if (typeof written.base !== "string" || !written.base.startsWith(variablePrefix)) return written;
    const value = values[Number(written.base.slice(variablePrefix.length))] as Immediate;
    const offset = value.offset + written.offset;
    const modifier = this.machine.modifiers.find(({ name }) => name === written.modifier);
    if (!modifier || value.base !== null) return immediate(offset, value.base, written.modifier ?? value.modifier);
    const number = evaluate(modifier.value, ({ bits }) => BigInt.asUintN(bits, BigInt(offset)));
    return immediate(Number(BigInt.asIntN(modifier.value.bits, number)));
  }

  private refuse(line: string): never {
    return fail(`a rule of the ${this.machine.name} description has a line that no instruction fits: '${line}'`);
  }
}

/** A move of a whole register, as a copy that the allocator may remove. */
function asCopy({ form, operands }: MachineInstruction): MachineInstruction | null {
  const isWhole = ({ mode: { kind, bits, parameters } }: Operand): boolean =>
    kind === "register" && parameters[0].kind === "register" && parameters[0].class.bits === bits;
  if (!operands.every(isWhole) || !operands.some((operand) => registerOf(operand) >= firstVirtual)) return null;
  const [result, ...others] = summaryOf(form).outcome.transfers.filter((transfer) => !isFlagTransfer(transfer));
  if (others.length > 0 || result?.place.kind !== "operand" || result.value.kind !== "operand") return null;
  return copy(registerOf(operands[result.place.index]), registerOf(operands[result.value.index]));
}

/** Whether a register variable of one class may stand where another is wanted. A fixed register has no variable. */
function admits(wanted: Parameter, variable: Parameter | undefined): boolean {
  if (wanted.kind !== "register" || variable?.kind !== "register") return true;
  return variable.class.members.every((member) => wanted.class.members.includes(member));
}

/** A rule is priced for the largest constants that it takes. */
function exampleOf(parameter: Parameter, number: number): Argument {
  if (parameter.kind === "register") return firstVirtual + number;
  if (parameter.kind === "list") return immediate(0);
  return parameter.from === "zero" ? immediate(parameter.max) : immediate(0, variablePrefix);
}
