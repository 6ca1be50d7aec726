/** The builtins that choose, repeat and insert text, and that control messages and listings. */
import { fail } from "@passloom/ir";
import type { Assembler } from "../assembler.ts";
import { evaluate } from "../evaluate.ts";
import { refuse } from "../refusal.ts";
import { type Builtin, builtin } from "../symbols.ts";
import { octal, spell } from "../text.ts";
import { zeroWord } from "../word.ts";
import { memoryNamed } from "./definitions.ts";

/** Tests the first `count` arguments. The next two are the texts for true and false. */
function conditional(count: number, holds: (assembler: Assembler, a: string, b: string) => boolean): Builtin {
  return builtin(
    0,
    count + 2,
    (assembler, args) => args[holds(assembler, args[0] ?? "", args[1] ?? "") ? count : count + 1],
  );
}

const stopCodes = { goOn: 0, abandonStatement: 2 };

export const control = {
  IFE: conditional(2, (assembler, a, b) => assembler.integer(a) === assembler.integer(b)),
  IFG: conditional(2, (assembler, a, b) => assembler.integer(a) > assembler.integer(b)),
  IFSE: conditional(2, (_, a, b) => a === b),
  IFDEF: conditional(1, (assembler, name) => assembler.symbols.has(name)),
  IFA: conditional(1, (assembler, name) => assembler.word.takenIn(assembler.lookUp(name, "field")) !== 0),
  IFME: conditional(2, (assembler, name, memory) => {
    const meaning = assembler.symbols.get(name);
    return meaning?.kind === "address" && assembler.memories[meaning.memory].name === spell(memory);
  }),

  SELECT: builtin(1, Number.POSITIVE_INFINITY, (assembler, args) => {
    const index = assembler.integer(args[0]);
    return args[index + 1] ?? refuse(`there is no choice number ${octal(index)} to select`);
  }),

  REPEAT: builtin(2, 2, (assembler, [count, text]) => {
    for (let left = assembler.integer(count); left > 0; left--) {
      assembler.spend(text.length);
      evaluate(assembler, text, false);
    }
  }),

  INSERT: builtin(1, 1, (assembler, [token]) => {
    const { written, position } = assembler.statement;
    // A file's name keeps the case in which it was written.
    const folded = spell(token).replaceAll("←", "_");
    const start = written.toUpperCase().lastIndexOf(folded);
    const name = start < 0 ? folded : written.slice(start, start + folded.length);
    assembler.inserts.push(
      assembler.findFile(name, position.file) ?? fail(`cannot find '${name}' to insert`, position),
    );
  }),

  COMCHAR: builtin(0, 1, (assembler, [character = ""]) => {
    if (character.length > 1) refuse("a comment character is a single character");
    assembler.commentCharacter = character;
  }),

  ER: builtin(1, 3, (assembler, [words, stop = "", value]) => {
    const message = spell(words) + (value === undefined ? "" : octal(assembler.integer(value)));
    const code = assembler.integer(stop);
    if (code === stopCodes.abandonStatement) refuse(message);
    if (code !== stopCodes.goOn) fail(message, assembler.statement.position);
    assembler.diagnostics.warning(message, assembler.statement.position);
  }),

  LIST: builtin(2, 2, (assembler, [name, mode]) => {
    if (name === "") assembler.otherListModes = assembler.integer(mode);
    else memoryNamed(assembler, name).listMode = assembler.integer(mode);
  }),

  LISTFIELDS: builtin(2, 2, (assembler, [name, clauses]) => {
    const memory = memoryNamed(assembler, name);
    memory.listGroups = assembler.pattern({ ...memory, initial: zeroWord(memory.width) }, clauses).bits;
  }),

  SETMBEXT: builtin(1, 1, (assembler, [extension]) => {
    if (!/^\.?[a-z0-9]+$/i.test(extension)) refuse("an extension is made of letters and digits");
    assembler.extension = `.${extension.replace(".", "").toLowerCase()}`;
  }),
} satisfies Record<string, Builtin>;
