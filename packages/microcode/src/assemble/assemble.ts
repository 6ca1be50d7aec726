/** Runs Micro on a source in the D0's language, and makes a module of what it stores. */
import { Diagnostics, fail, InputError, type Position, type SourceFile } from "@passloom/ir";
import { type Assembly, listAssembly, micro, type StoredWord } from "@passloom/micro";
import { encodeOperation, f1, noOperation } from "../format.ts";
import { dataOf, noted, notes } from "./data.ts";
import { explain } from "./explain.ts";
import { field, labelIn, language, memories } from "./fields.ts";
import { flowOf } from "./flow.ts";
import type { Instruction, MicrocodeModule, Place, Pointer } from "./module.ts";
import { operationOf } from "./operation.ts";

export interface AssembleOptions {
  /** Finds the file that INSERT names. */
  readonly insert?: (name: string, from: SourceFile) => SourceFile | null;
  readonly listing?: boolean;
}

/** The values of the field PAGING@. */
const paging = { firstPage: 0o20, automatic: 0o40 };

export function assembleMicrocode(source: SourceFile, options: AssembleOptions = {}): MicrocodeModule {
  const insert: AssembleOptions["insert"] = (name, from) =>
    /^d0lang(\.mc)?$/i.test(name) ? { path: name, text: "" } : (options.insert?.(name, from) ?? null);
  const assembly = micro([source], { after: language(), insert, explain });
  const diagnostics = new Diagnostics();
  diagnostics.all.push(...assembly.warnings);
  const files = [source];
  const placeOf = ({ file, line, column }: Position): Place => {
    if (!files.includes(file)) files.push(file);
    return [files.indexOf(file), line, column];
  };
  const instructions = instructionsOf(assembly, source, placeOf, diagnostics);
  diagnostics.throwIfFailed();
  return {
    files,
    instructions,
    ...dataOf(assembly, placeOf),
    weak: noted(assembly, notes.weak).map(({ name }) => name),
    registers: [...assembly.addresses.values()]
      .filter(({ memory, name }) => memory === memories.registers && !name.endsWith("@"))
      .map(({ name, value }) => ({ name, address: value })),
    initialRegisters: assembly.words
      .filter(({ memory }) => memory === memories.registers)
      .map((word) => ({ address: word.address, value: field(word, "VALUE@"), place: placeOf(word.position) })),
    warnings: diagnostics.all,
    listing: options.listing
      ? listAssembly(assembly)
          .replace(/^.*LC@\n/gm, "")
          .replaceAll("@←", "←")
      : "",
  };
}

function instructionsOf(
  assembly: Assembly,
  source: SourceFile,
  placeOf: (position: Position) => Place,
  diagnostics: Diagnostics,
): Instruction[] {
  const words = assembly.words.filter(({ memory }) => memory === memories.instructions);
  const routines = new Map(
    noted(assembly, notes.routine).map(({ name }) => [assembly.addresses.get(name)?.value, name]),
  );
  const instructions: Instruction[] = [];
  let routine = source.path;
  for (const [index, word] of words.entries()) {
    if (word.address !== index) fail("ILC may not be moved: place an instruction with AT", word.position);
    routine = routines.get(index) ?? routine;
    try {
      instructions.push(instructionOf(words, index, routine, placeOf(word.position), diagnostics));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message, position, hint } of error.diagnostics) diagnostics.error(message, position, hint);
    }
  }
  return [...instructions, pastTheEnd(instructions.length, routine, instructions.at(-1)?.place ?? [0, 1, 1])];
}

function instructionOf(
  words: readonly StoredWord[],
  index: number,
  routine: string,
  place: Place,
  diagnostics: Diagnostics,
): Instruction {
  const word = words[index];
  const { jump, target, slots, condition } = flowOf(words, index);
  const operation =
    jump === "data" ? field(word, "TO@") * 0x10000 + field(word, "ELSE@") : operationOf(word, diagnostics);
  const at = field(word, "ISFIXED@") === 1 ? field(word, "AT@") : null;
  const mode = field(word, "PAGING@");
  const page = at !== null ? at >> 8 : mode & paging.firstPage ? mode - paging.firstPage : null;
  const isAutomatic = mode === paging.automatic && at === null;
  const tableSize = field(word, "TABLE@");
  if (tableSize > 0 && !isAutomatic)
    fail("DISPTABLE is for AUTOPAGE code; elsewhere, give each entry an AT", word.position);
  if (index + tableSize > words.length) fail("the file ends inside this dispatch table", word.position);
  const address = field(word, "BYTE@") === 0 ? null : pointerIn(word);
  return { operation, jump, target, slots, condition, address, at, page, isAutomatic, tableSize, routine, place };
}

function pointerIn(word: StoredWord): Pointer {
  const name = labelIn(word, "ADDRESS@") ?? fail("HIGH and LOW take a label", word.position);
  return { name, offset: field(word, "CONSTANT@") };
}

/** What follows a file's last instruction. It is placed only if something leads to it, and stops the simulator. */
function pastTheEnd(index: number, routine: string, place: Place): Instruction {
  const operation = encodeOperation({ ...noOperation, f1: f1.pastTheEnd });
  const placement = { at: null, page: null, isAutomatic: true, tableSize: 0 };
  return {
    operation,
    jump: "goto",
    target: index,
    slots: [],
    condition: 0,
    address: null,
    ...placement,
    routine,
    place,
  };
}
