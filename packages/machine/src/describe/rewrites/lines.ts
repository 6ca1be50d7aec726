/** Reads a line of assembly in which `{name}` is a variable, with the assembler's own matcher. */
import { acceptsConstant, anyImmediate, immediate } from "../../code/index.ts";
import { type Description, type Form, firstVirtual, isAvailable, type Parameter } from "../../model/index.ts";
import type { ArgumentPattern, LinePattern, OperandPattern } from "../../model/rewrites.ts";
import type { Formula } from "../../syntax/formula.ts";
import { combinations, LineMatcher, type OperandReading, splitMnemonic } from "../../syntax/match.ts";
import { vocabularyOf } from "../../syntax/vocabulary.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Variables } from "./variables.ts";

/** The matcher sees a register variable as a virtual register, and any other as a symbol of this prefix. */
const marker = "_variable_";

export function readLine(machine: Description, line: Phrase, variables: Variables): LinePattern {
  const marked = line.replace(/\{\w*\}/g, (hole) => {
    const index = variables.indexOf(hole.slice(1, hole.text.length - 1));
    return hole.reworded((variables.all[index].kind === "register" ? "@" : marker) + index);
  });
  if (line.text.includes(marker) || /@\d/.test(line.text)) line.fail("write a variable as {name}");
  const vocabulary = vocabularyOf(machine);
  const [mnemonic, operandText] = splitMnemonic(marked.text);
  const forms =
    vocabulary.forms.get(mnemonic) ?? line.reworded(mnemonic).unknown("instruction", vocabulary.forms.keys());
  const matcher = new LineMatcher(vocabulary, operandText);
  const available = forms.filter((form) => isAvailable(machine, form));
  const isOther = (form: Form): number => Number(form.mnemonic !== mnemonic);
  const readings = available
    .sort((one, other) => isOther(one) - isOther(other))
    .flatMap((form) => {
      const classes = form.operands.map((it) => ({ ...it, modes: [...it.modes, anyImmediate] }));
      const written = matcher.operandsOf({ syntax: form.syntax, operands: classes });
      const choices = written?.map((each, at) =>
        each.flatMap((it) => operandOf(machine, it, form, at, variables) ?? []),
      );
      return choices ? combinations(choices).map((operands) => ({ form, operands })) : [];
    });
  const hint = "operands are variables, registers and numbers; work out other constants under 'let'";
  return readings.length > 0 ? readings : line.fail(`no '${mnemonic}' of this machine takes these operands`, hint);
}

function operandOf(
  machine: Description,
  { mode, args }: OperandReading,
  form: Form,
  at: number,
  variables: Variables,
): OperandPattern | null {
  if (mode === anyImmediate) {
    const variable = variableIn(args[0]);
    const declared = variables.all[variable];
    const fits = declared?.kind === "operand" && declared.modes.some((it) => form.operands[at].modes.includes(it));
    return fits ? { variable } : null;
  }
  const patterns = args.map((arg, index) => argumentOf(arg, mode.parameters[index], variables));
  return isAvailable(machine, mode) && patterns.every((it) => it !== null) ? { mode, args: patterns } : null;
}

function argumentOf(arg: number | Formula, parameter: Parameter, { all }: Variables): ArgumentPattern | null {
  if (typeof arg === "number") {
    if (arg < firstVirtual) return { register: arg };
    const declared = all[arg - firstVirtual];
    const members = parameter.kind === "register" ? parameter.class.members : [];
    const fits = declared.kind === "register" && declared.members.some((it) => members.includes(it));
    return fits ? { variable: arg - firstVirtual } : null;
  }
  if (arg.kind === "number") {
    const number = Number(arg.value);
    return parameter.kind !== "constant" || acceptsConstant(parameter, immediate(number)) ? { number } : null;
  }
  const variable = variableIn(arg);
  return all[variable]?.kind === "constant" ? { variable } : null;
}

function variableIn(arg: number | Formula): number {
  const name = typeof arg !== "number" && arg.kind === "symbol" ? arg.name : "";
  return name.startsWith(marker) ? Number(name.slice(marker.length)) : -1;
}
