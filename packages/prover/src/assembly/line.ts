/** Reads a line of assembly whose registers and constants may be unknowns. It stands for the first reading that fits. */
import {
  anyImmediate,
  type Form,
  type Formula,
  fillHoles,
  isAvailable,
  LineMatcher,
  type Macro,
  type Mode,
  type OperandReading,
  type Parameter,
  type Register,
  splitMnemonic,
  vocabularyOf,
} from "@passloom/machine";
import type { ModeChoice, SomeArgument, SomeInstruction, SomeOperand } from "../execution/code.ts";
import { cellsOf, isAmong, type SomeRegister } from "../execution/registers.ts";
import { all, and, any, not, truth } from "../terms/logic.ts";
import { isAllOnes, isZero, type Term } from "../terms/term.ts";
import type { Names } from "./names.ts";

/** Choices, and the condition under which one of them holds. */
interface Fitted<Choice> {
  readonly fits: Term;
  readonly choices: readonly Choice[];
}

const deepestMacro = 8;

/** Gives several instructions for a macro, and null where nothing fits. That something does is assumed. */
export function readLine(names: Names, line: string, depth = 0): SomeInstruction[] | null {
  const { machine, unknowns } = names;
  const vocabulary = vocabularyOf(machine);
  const [mnemonic, text] = splitMnemonic(line);
  const matcher = new LineMatcher(vocabulary, text);
  const isOther = (form: Form): number => Number(form.mnemonic !== mnemonic);
  const forms = (vocabulary.forms.get(mnemonic) ?? []).toSorted((one, other) => isOther(one) - isOther(other));
  const instruction = firstThatFits(
    forms.flatMap((form) => {
      const read = operandsOf(names, matcher, form);
      return read ? { when: read.fits, form, operands: read.operands } : [];
    }),
  );
  if (instruction.choices.length > 0) {
    unknowns.assume(instruction.fits);
    return [instruction.choices];
  }
  for (const macro of depth < deepestMacro ? (vocabulary.macros.get(mnemonic) ?? []) : []) {
    const read = operandsOf(names, matcher, macro);
    if (!read || isZero(read.fits)) continue;
    unknowns.assume(read.fits);
    const halfOf = (_: string, index: string, half: string): string =>
      names.spellRegister(
        cellsOf(machine, read.operands[Number(index)][0].args[0] as SomeRegister)[half === "high" ? 0 : 1],
      );
    const lines = macro.code.map((it) =>
      fillHoles(it.replace(/\{(\d+)\.(high|low)\}/g, halfOf), (at) => read.texts[at]),
    );
    const code = lines.map((it) => readLine(names, it, depth + 1));
    return code.every((it) => it !== null) ? code.flat() : null;
  }
  return null;
}

export function readOperand(names: Names, text: string, modes: readonly Mode[]): Fitted<ModeChoice> {
  const matcher = new LineMatcher(vocabularyOf(names.machine), text);
  const readings = matcher.operandAt(0, modes).filter(({ end }) => end === matcher.tokens.length);
  return amongReadings(names, readings);
}

const widened = new WeakMap<Form | Macro, Form | Macro>();

function operandsOf(
  names: Names,
  matcher: LineMatcher,
  owner: Form | Macro,
): { fits: Term; operands: SomeOperand[]; texts: string[] } | null {
  // The symbol for an unknown operand must be readable in any place.
  const open = widened.get(owner) ?? {
    ...owner,
    operands: owner.operands.map((it) => ({ ...it, modes: [...it.modes, anyImmediate] })),
  };
  widened.set(owner, open);
  const written = isAvailable(names.machine, owner) ? matcher.operandsOf(open) : null;
  if (!written) return null;
  const fitted = written.map((readings, index) => {
    const unknown = names.operand(readings.find(({ mode }) => mode === anyImmediate)?.args[0] ?? 0);
    return unknown ? respell(names, unknown, owner.operands[index].modes) : amongReadings(names, readings);
  });
  const texts = written.map(([reading]) => matcher.textOf(reading));
  return { fits: all(fitted.map(({ fits }) => fits)), operands: fitted.map(({ choices }) => choices), texts };
}

/** A mode that the instruction lacks, such as one of another width, is written out and read again. */
function respell(names: Names, operand: SomeOperand, modes: readonly Mode[]): Fitted<ModeChoice> {
  const each = operand.map((choice) =>
    modes.includes(choice.mode)
      ? { fits: truth(true), choices: [{ ...choice, when: truth(true) }] }
      : readOperand(names, names.spellMode(choice), modes),
  );
  const within = (index: number, when: Term): Term => and(operand[index].when, when);
  return {
    fits: each.every(({ fits }) => isAllOnes(fits))
      ? truth(true)
      : any(each.map(({ fits }, index) => within(index, fits))),
    choices: each.flatMap(({ choices }, index) =>
      choices.map((choice) => ({ ...choice, when: within(index, choice.when) })),
    ),
  };
}

/** The shortest comes first, but an address is only reckoned from the instruction where nothing else will do. */
function amongReadings(names: Names, readings: readonly OperandReading[]): Fitted<ModeChoice> {
  const candidates = readings
    .filter(({ mode }) => mode !== anyImmediate && isAvailable(names.machine, mode))
    .sort(
      ({ mode: one }, { mode: other }) =>
        Number(isRelative(one)) - Number(isRelative(other)) || one.units - other.units,
    )
    .flatMap(({ mode, args }) => {
      const fitted = args.map((arg, index) => argumentOf(names, arg, mode.parameters[index], mode));
      if (!fitted.every((it) => it !== null)) return [];
      return { when: all(fitted.map(({ fits }) => fits)), mode, args: fitted.map(({ arg }) => arg) };
    });
  return firstThatFits(candidates);
}

function argumentOf(
  names: Names,
  written: Register | Formula,
  parameter: Parameter,
  mode: Mode,
): { fits: Term; arg: SomeArgument } | null {
  if (parameter.kind === "register") {
    const register = names.register(written as Register);
    return register ? { fits: isAmong(register, parameter.class.members), arg: register } : null;
  }
  const formula = written as Formula;
  if (parameter.kind === "constant" && parameter.from === "zero" && names.needsRelocation(formula)) {
    if (!((formula.kind === "modified" ? formula.modifier : "") in parameter.relocations)) return null;
  }
  // Beside a written program counter, a plain number is a displacement, whose meaning depends on the encoding.
  if (formula.kind === "number" && isRelative(mode) && /\Wpc\b/.test(mode.syntax[0])) return null;
  const bits = parameter.kind === "list" ? parameter.members.length : parameter.bits;
  const value = names.valueOf(formula, Math.max(bits, names.machine.layout.pointer.bits));
  return value && names.unknowns.fit(value, parameter);
}

function isRelative({ parameters }: Mode): boolean {
  return parameters.some((it) => it.kind === "constant" && it.from !== "zero");
}

/** Narrows each `when`, which says that the candidate fits, to where no earlier one does. */
function firstThatFits<Choice extends { readonly when: Term }>(candidates: readonly Choice[]): Fitted<Choice> {
  const choices: Choice[] = [];
  const taken: Term[] = [];
  for (const candidate of candidates) {
    const when = and(candidate.when, not(any(taken)));
    if (!isZero(when)) choices.push({ ...candidate, when });
    taken.push(candidate.when);
  }
  return { fits: any(taken), choices: choices.length === 1 ? [{ ...choices[0], when: truth(true) }] : choices };
}
