/** Finds the forms, modes and macros that a written instruction may stand for, as GNU as would. */
import { suggestion } from "@passloom/ir";
import {
  combinations,
  encodedNumber,
  type Form,
  type Formula,
  fillHoles,
  immediate,
  isAvailable,
  LineMatcher,
  lengthOf,
  type Macro,
  type Mode,
  type Operand,
  type OperandReading,
  type Parameter,
  printOperand,
  printRegister,
  type Register,
  splitMnemonic,
} from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import { type Choice, describeRange, isUnknown, numberFor, type Unknown, type WrittenOperand } from "./choice.ts";
import { fault } from "./statements.ts";
import { isConstant, reduceTerm, type Term } from "./values.ts";

export class Chooser {
  readonly mnemonic: string;
  private readonly matcher: LineMatcher;
  private readonly terms = new Map<Formula, Term>();
  /** Why readings were turned down. */
  private lacking: readonly string[] | null = null;
  private complaint: string | null = null;

  constructor(
    private readonly assembly: Assembly,
    line: string,
    /** The value of `.`, made on demand. */
    private readonly here: () => Term,
    /** Stands in for {@link Assembly.bind} where it gives a term. */
    private readonly given?: (formula: Formula) => Term | undefined,
  ) {
    const [mnemonic, operands] = splitMnemonic(line);
    this.mnemonic = mnemonic;
    this.matcher = new LineMatcher(assembly.vocabulary, operands);
  }

  /** Whether the line means the same wherever it stands, until a symbol is set. */
  get isMovable(): boolean {
    return [...this.terms.keys()].every(isMovable);
  }

  /**
   * The encodings, shortest first. A `hopeful` one puts a symbol where no relocation can, in case it becomes a number.
   * If all is known, only the best is given.
   */
  choices(hopeful = false): Choice[] {
    const choices: Choice[] = [];
    for (const form of this.assembly.vocabulary.forms.get(this.mnemonic) ?? []) {
      for (const operands of combinations(this.operandsOf(form, hopeful) ?? [[]])) {
        const unknowns: Unknown[] = [];
        for (const { args } of operands) for (const arg of args) if (isUnknown(arg)) unknowns.push(arg);
        choices.push({ form, operands, units: lengthOf({ form, operands }), unknowns });
      }
    }
    // Of two that are as short, GNU as takes the more special, such as addi before add.
    const breadth = ({ form }: Choice): number => form.operands.reduce((sum, { modes }) => sum + modes.length, 0);
    choices.sort((one, other) => one.units - other.units || breadth(one) - breadth(other));
    const known = choices.find(({ unknowns }) => unknowns.length === 0);
    return known ? [known] : choices;
  }

  /** The lines of the first of the description's macros that fits or, when `hopeful`, of the last. */
  expansion(hopeful = false): string[] | null {
    const { machine, vocabulary } = this.assembly;
    const macros = vocabulary.macros.get(this.mnemonic) ?? [];
    const macro = (hopeful ? macros.toReversed() : macros).find((it) => this.operandsOf(it, hopeful));
    const [operands, readings] = macro ? [this.operandsOf(macro, hopeful), this.matcher.operandsOf(macro)] : [];
    if (!macro || !operands || !readings) return null;
    const texts = operands.map(([operand], index) =>
      isKnown(operand) ? printOperand(machine, operand) : this.matcher.textOf(readings[index][0]),
    );
    const halfOf = (_: string, index: string, half: string): string => {
      const { parts } = machine.registers[operands[Number(index)][0].args[0] as Register];
      return printRegister(machine, parts[half === "high" ? 0 : 1]);
    };
    return macro.code.map((line) => fillHoles(line.replace(/\{(\d+)\.(high|low)\}/g, halfOf), (index) => texts[index]));
  }

  refuse(): never {
    const { mnemonic, lacking, complaint } = this;
    const { machine, vocabulary } = this.assembly;
    const forms = vocabulary.forms.get(mnemonic) ?? [];
    const known = [...forms, ...(vocabulary.macros.get(mnemonic) ?? [])];
    if (known.length === 0) {
      const names = [...vocabulary.forms.keys(), ...vocabulary.macros.keys(), ...this.assembly.macros.keys()];
      fault(mnemonic ? `unknown instruction '${mnemonic}'` : "expected an instruction", suggestion(mnemonic, names));
    }
    const isAbsent = known.every((it) => !isAvailable(machine, it));
    const missing = (isAbsent ? known[0].needs : lacking)?.filter((it) => !machine.features.includes(it));
    if (missing) {
      const subject = isAbsent ? `'${mnemonic}'` : `'${mnemonic}' with these operands`;
      fault(`${subject} needs ${missing.join(" and ")}, which this ${machine.name} lacks`);
    }
    const usage = ({ syntax, operands }: Form | Macro): string =>
      `${mnemonic} ${fillHoles(syntax[0] ?? "", (index) => operands[index].name)}`.trimEnd();
    const usages = [...new Set(known.filter((it) => isAvailable(machine, it)).map(usage))].slice(0, 4);
    return complaint
      ? fault(complaint)
      : fault(`'${mnemonic}' cannot take these operands`, `write ${usages.join(", or ")}`);
  }

  /** For each operand, the modes worth trying; or null if one has none. */
  private operandsOf(owner: Form | Macro, hopeful: boolean): WrittenOperand[][] | null {
    const operands = this.matcher.operandsOf(owner)?.map((readings) => {
      const fitting = readings.map((reading) => this.written(reading, hopeful)).filter((it) => it !== null);
      const known = fitting.filter(isKnown);
      return known.length > 0 ? [known.reduce((best, it) => (it.mode.units < best.mode.units ? it : best))] : fitting;
    });
    return operands?.every(({ length }) => length > 0) && this.has(owner) ? operands : null;
  }

  private written(reading: OperandReading, hopeful: boolean): WrittenOperand | null {
    const mode = this.isDisplacement(reading) ? displacing(reading.mode) : reading.mode;
    const args = reading.args.map((arg, index) => {
      if (typeof arg !== "number") return this.constant(mode.parameters[index], arg, hopeful);
      return arg < this.assembly.machine.registers.length ? arg : null;
    });
    return args.every((arg) => arg !== null) && this.has(mode) ? { mode, args } : null;
  }

  private constant(parameter: Parameter, formula: Formula, hopeful: boolean): WrittenOperand["args"][number] | null {
    const { machine } = this.assembly;
    const term = this.termOf(formula);
    const value = reduceTerm(machine, term);
    if (parameter.kind !== "constant") return value && isConstant(value) ? immediate(Number(value.offset)) : null;
    if (value && isConstant(value) && parameter.from === "zero") {
      const number = encodedNumber(machine, parameter, numberFor(parameter, value), 0);
      if (number === null) this.complaint = `${value.offset} is out of range: it must be ${describeRange(parameter)}`;
      return number === null ? null : immediate(number);
    }
    const modifier = value?.modifier ?? "";
    const isPossible = hopeful || modifier in parameter.relocations || (parameter.from !== "zero" && modifier === "");
    return isPossible ? { term, parameter } : null;
  }

  /** Beside a written program counter, a plain number is the displacement itself and not an address. */
  private isDisplacement({ mode, args, start, end }: OperandReading): boolean {
    const index = mode.parameters.findIndex((it) => it.kind === "constant" && it.from !== "zero");
    const arg = args[index];
    if (typeof arg !== "object" || !this.matcher.tokens.slice(start, end).some(({ text }) => /^\Wpc$/i.test(text))) {
      return false;
    }
    const value = reduceTerm(this.assembly.machine, this.termOf(arg));
    return value !== null && isConstant(value);
  }

  private termOf(formula: Formula): Term {
    if (formula.kind === "number") return formula.value;
    const term = this.terms.get(formula) ?? this.given?.(formula) ?? this.assembly.bind(formula, this.here);
    this.terms.set(formula, term);
    return term;
  }

  private has(part: Form | Macro | Mode): boolean {
    const has = isAvailable(this.assembly.machine, part);
    if (!has) this.lacking ??= part.needs;
    return has;
  }
}

function isMovable(formula: Formula): boolean {
  if (formula.kind === "binary") return isMovable(formula.left) && isMovable(formula.right);
  return formula.kind === "modified" ? isMovable(formula.operand) : formula.kind !== "local";
}

function isKnown(operand: WrittenOperand): operand is Operand {
  return !operand.args.some(isUnknown);
}

function displacing(mode: Mode): Mode {
  return { ...mode, parameters: mode.parameters.map((it) => (it.kind === "constant" ? { ...it, from: "zero" } : it)) };
}
