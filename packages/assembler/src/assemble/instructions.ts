/** Adds written instructions to the section, with the no-ops that `.set reorder` promises. */
import { encode } from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import { type Choice, resolve } from "./choice.ts";
import { Chooser } from "./choose.ts";
import { fallbacksFor } from "./far.ts";
import { hazardGap, rememberIssued } from "./hazards.ts";
import { fault } from "./statements.ts";
import type { AssemblySymbol } from "./symbols.ts";
import type { Term } from "./values.ts";

/** An instruction whose units are known. */
export interface Finished {
  readonly choice: Choice;
  readonly units: readonly number[];
}

const deepestMacro = 8;

export function addInstruction(assembly: Assembly, line: string, depth = 0): void {
  const seen = assembly.literalLines.get(line);
  if (seen) addFinished(assembly, seen);
  else addNewLine(assembly, line, depth);
}

function addNewLine(assembly: Assembly, line: string, depth: number): void {
  let dot: AssemblySymbol | undefined;
  const here = (): Term => {
    dot ??= assembly.dot();
    assembly.freshLabels.push(dot);
    return dot;
  };
  const chooser = new Chooser(assembly, line, here);
  for (const hopeful of [false, true]) {
    const choices = chooser.choices(hopeful);
    const [first] = choices;
    const lines = first || depth > deepestMacro ? null : chooser.expansion(hopeful);
    if (lines) for (const inner of lines) addInstruction(assembly, inner, depth + 1);
    else if (!first) continue;
    else if (first.unknowns.length > 0) issue(assembly, first, () => addPending(assembly, chooser.mnemonic, choices));
    else {
      const finished = finish(assembly, first);
      if (chooser.isLiteral) assembly.literalLines.set(line, finished);
      addFinished(assembly, finished);
    }
    return;
  }
  chooser.refuse();
}

/** The instruction that does nothing, if the machine has one. */
export function noOperation(assembly: Assembly): Finished | null {
  const [choice] = new Chooser(assembly, "nop", () => 0).choices();
  return choice ? finish(assembly, choice) : null;
}

function finish({ machine, section }: Assembly, choice: Choice): Finished {
  return { choice, units: encode(machine, resolve(machine, choice, section, 0), 0).units };
}

function addFinished(assembly: Assembly, { choice, units }: Finished): void {
  issue(assembly, choice, () => assembly.section.append(units));
}

function issue(assembly: Assembly, choice: Choice, add: () => void): void {
  const { section, machine } = assembly;
  if (!section.hasContents) fault(`section ${section.name} cannot hold instructions`);
  const { codeAlign } = machine.dialect;
  if (section.endOfCode !== section.size) section.startsOfCode.push({ ...section.here, statement: assembly.statement });
  section.align = Math.max(section.align, codeAlign);
  addNoOperations(assembly, hazardGap(assembly, choice));
  assembly.settleLabels();
  add();
  rememberIssued(assembly, choice);
  if (assembly.reorders) addNoOperations(assembly, choice.form.delaySlots);
  section.endOfCode = section.size;
}

function addNoOperations(assembly: Assembly, count: number): void {
  if (count === 0) return;
  const { choice, units } = noOperation(assembly) ?? fault(`${assembly.machine.name} has no 'nop' to wait with`);
  for (let added = 0; added < count; added++) {
    assembly.section.append(units);
    rememberIssued(assembly, choice);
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
    });
  } else {
    section.patches.push({ ...section.here, statement, choice });
    section.reserve(choice.units);
  }
}
