/** Adds written instructions to the section, with the no-ops that `.set reorder` promises. */
import { encode } from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import { type Choice, resolve, withTerm } from "./choice.ts";
import { Chooser } from "./choose.ts";
import { fallbacksFor } from "./far.ts";
import { hazardGap, rememberIssued } from "./hazards.ts";
import { fault } from "./statements.ts";

/** What a line stands for. */
export interface Reading {
  readonly mnemonic: string;
  readonly choices: readonly Choice[];
  /** Null until symbols have values. */
  readonly units: readonly number[] | null;
}

const deepestMacro = 8;

export function addInstruction(assembly: Assembly, line: string, depth = 0): void {
  const reading =
    assembly.readings.get(line) ?? likeEarlier(assembly, line) ?? read(assembly, line, depth < deepestMacro);
  if ("choices" in reading) issue(assembly, reading);
  else for (const inner of reading) addInstruction(assembly, inner, depth + 1);
}

/** The instruction that does nothing, if the machine has one. */
export function noOperation(assembly: Assembly): Reading | null {
  const reading = assembly.vocabulary.forms.has("nop")
    ? (assembly.readings.get("nop") ?? read(assembly, "nop", false))
    : null;
  return reading && "choices" in reading ? reading : null;
}

const endsInLabel = /^([^.]*(?:\.[a-z]\b[^.]*)*[\t,])(\.L\w+)$/;

/** Half of the lines that are new differ from an earlier one only in the label at their end. */
function likeEarlier(assembly: Assembly, line: string): Reading | null {
  const [, start, name] = (line.length < 80 && endsInLabel.exec(line)) || [];
  if (!name || assembly.symbol(name).equals !== null) return null;
  const [label, earlier] = [assembly.symbol(name), assembly.branches.get(start)];
  const model = earlier && assembly.readings.get(start + earlier.name);
  if (!model) {
    assembly.branches.set(start, label);
    return null;
  }
  const choices = model.choices.map((choice) => withTerm(choice, earlier, label));
  const reading = { mnemonic: model.mnemonic, choices, units: model.units };
  assembly.readings.set(line, reading);
  return reading;
}

/** Gives the lines of a macro where no form fits. */
function read(assembly: Assembly, line: string, mayExpand: boolean): Reading | string[] {
  const { machine, section } = assembly;
  const chooser = new Chooser(assembly, line, () => {
    const dot = assembly.dot();
    assembly.freshLabels.push(dot);
    return dot;
  });
  for (const hopeful of [false, true]) {
    const choices = chooser.choices(hopeful);
    const [first] = choices;
    if (first) {
      const units = first.unknowns.length === 0 ? encode(machine, resolve(machine, first, section, 0), 0).units : null;
      const reading = { mnemonic: chooser.mnemonic, choices, units };
      if (chooser.isMovable) assembly.readings.set(line, reading);
      return reading;
    }
    const lines = mayExpand ? chooser.expansion(hopeful) : null;
    if (lines) return lines;
  }
  return chooser.refuse();
}

function issue(assembly: Assembly, { mnemonic, choices, units }: Reading): void {
  const [choice] = choices;
  const { section, machine } = assembly;
  if (!section.hasContents) fault(`section ${section.name} cannot hold instructions`);
  const { codeAlign } = machine.dialect;
  if (section.endOfCode !== section.size) section.startsOfCode.push({ ...section.here, statement: assembly.statement });
  section.align = Math.max(section.align, codeAlign);
  if (assembly.options.lines && !assembly.lines.areWritten) addOwnLine(assembly);
  addNoOperations(assembly, hazardGap(assembly, choice));
  assembly.settleLabels();
  if (units) section.append(units);
  else addPending(assembly, mnemonic, choices);
  rememberIssued(assembly, choice);
  if (assembly.reorders) addNoOperations(assembly, choice.form.delaySlots);
  section.endOfCode = section.size;
}

/** What a macro expands to belongs to the line that uses it. */
function addOwnLine({ lines, statement, section }: Assembly): void {
  let outermost = statement;
  while (outermost.caller) outermost = outermost.caller;
  lines.add({ file: lines.numberOf(outermost.file.path), line: outermost.line, column: 0 }, section.here);
}

function addNoOperations(assembly: Assembly, count: number): void {
  if (count === 0) return;
  const { choices, units } = noOperation(assembly) ?? fault(`${assembly.machine.name} has no 'nop' to wait with`);
  for (let added = 0; added < count; added++) {
    assembly.section.append(units ?? []);
    rememberIssued(assembly, choices[0]);
  }
}

function addPending(assembly: Assembly, mnemonic: string, choices: readonly Choice[]): void {
  const { section, statement } = assembly;
  const fallbacks = fallbacksFor(assembly, mnemonic, choices);
  const [choice] = choices;
  if (choices.length + fallbacks.length > 1) {
    section.close({
      kind: "relaxable",
      encodings: choices.map((it) => [it]),
      fallbacks,
      statement,
      size: choice.units,
      reached: NaN,
    });
  } else {
    section.patches.push({ ...section.here, statement, choice });
    section.reserve(choice.units);
  }
}
