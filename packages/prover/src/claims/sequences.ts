/** States that one written sequence may replace another. */
import { fail, type SourceFile, suggestion } from "@passloom/ir";
import { type Description, isAvailable, type Register, splitMnemonic, vocabularyOf } from "@passloom/machine";
import { readLines } from "../assembly/lines.ts";
import { Names } from "../assembly/names.ts";
import type { SomeInstruction } from "../execution/code.ts";
import { fixedRegister } from "../execution/registers.ts";
import { runSequence } from "../execution/sequence.ts";
import { Start } from "../execution/state.ts";
import { faultsBetween } from "./compare.ts";
import type { Equivalence } from "./settle.ts";
import { Unknowns } from "./unknowns.ts";

/** Each side is assembly, with `;` or a new line between instructions. */
export interface Replacement {
  readonly from: SourceFile;
  readonly to: SourceFile;
  readonly dead: readonly Register[];
}

const mostInstructions = 200;

export function replacementClaim(machine: Description, { from, to, dead }: Replacement): Equivalence {
  const unknowns = new Unknowns(machine);
  const [names, start] = [new Names(unknowns), new Start(machine)];
  const [original, replacement] = [from, to].map((file) => codeIn(file, names, start));
  if (original.length === 0) fail(`${from.path} has no instruction`);
  const [before, after] = [original, replacement].map((code) => runSequence(start, code));
  const deadBits = dead.map((register) => ({ register: fixedRegister(register), from: 0 }));
  return { unknowns, before, after, faults: faultsBetween(before, after, deadBits) };
}

function codeIn(file: SourceFile, names: Names, start: Start): SomeInstruction[] {
  const { machine } = names;
  const statements = file.text.split(/\r\n?|\n/).flatMap((text, index) =>
    [...text.split(machine.dialect.comment)[0].matchAll(/[^;\s][^;]*/g)].map((found) => ({
      text: found[0],
      position: { file, line: index + 1, column: found.index + 1 },
    })),
  );
  if (statements.length > mostInstructions) fail(`${file.path} has more than ${mostInstructions} instructions`);
  const lines = statements.map(({ text }) => text);
  return readLines(names, start, lines, (index, instruction) => {
    const { position } = statements[index];
    const [mnemonic] = splitMnemonic(instruction);
    const { forms, macros } = vocabularyOf(machine);
    const known = [...(forms.get(mnemonic) ?? []), ...(macros.get(mnemonic) ?? [])];
    if (known.length === 0)
      return fail(`unknown instruction '${mnemonic}'`, position, suggestion(mnemonic, [...forms.keys()]));
    if (known.some((it) => isAvailable(machine, it))) return fail(`'${mnemonic}' cannot take these operands`, position);
    return fail(`'${mnemonic}' needs ${known[0].needs.join(" and ")}, which this ${machine.name} lacks`, position);
  });
}
