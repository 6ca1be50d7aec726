/** Assembles a sequence of sources in one pass, and then fills in the forward references. */
import { type Diagnostic, fail, InputError, type Position, type SourceFile } from "@passloom/ir";
import { Assembler, type StoredWord } from "./assembler.ts";
import { initialSymbols } from "./builtins/numbers.ts";
import { Prescan } from "./prescan.ts";
import { type Complaint, Refusal, refuse } from "./refusal.ts";
import type { Field, Meaning, Memory } from "./symbols.ts";
import { spell, unpairedIn } from "./text.ts";
import { checkFit, writeBits } from "./word.ts";

export interface MicroOptions {
  /** An assembly whose symbols this one starts with. It is not changed. */
  readonly after?: Assembly;
  /** Without this, everything outside quotes is read as upper case. */
  readonly keepCase?: boolean;
  /** Finds the file that INSERT names. */
  readonly insert?: (name: string, from: SourceFile) => SourceFile | null;
  /** Lets a language say in its own terms what is wrong. */
  readonly explain?: (complaint: Complaint) => string | undefined;
}

export interface AddressSymbol {
  readonly name: string;
  readonly memory: number;
  readonly value: number;
  /** Null unless it was defined by a label. */
  readonly label: Position | null;
}

export interface Assembly {
  readonly memories: readonly Memory[];
  /** In the order of their assembly. */
  readonly words: readonly StoredWord[];
  /** A reference to a name that is not here is external. */
  readonly addresses: ReadonlyMap<string, AddressSymbol>;
  readonly warnings: readonly Diagnostic[];
  /** For the binary file. */
  readonly extension: string;
  readonly symbols: ReadonlyMap<string, Meaning>;
  readonly target: string;
}

const mostErrors = 50;
const deepestInsert = 32;

/** Throws an `InputError` that has the first fault of each statement. */
export function micro(sources: readonly SourceFile[], options: MicroOptions = {}): Assembly {
  const assembler = resume(options);
  try {
    for (const source of sources) assembleFile(assembler, source, options, 0);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([...assembler.diagnostics.all, ...error.diagnostics]);
  }
  assembler.diagnostics.throwIfFailed();
  const addresses = addressesOf(assembler);
  for (const word of assembler.stored) {
    if (word.references.length > 0) attempt(assembler, word.position, options, () => fixUp(word, addresses));
  }
  assembler.diagnostics.throwIfFailed();
  const { memories, stored: words, diagnostics, extension, symbols, target } = assembler;
  return { memories, words, addresses, warnings: diagnostics.all, extension, symbols, target };
}

export function fieldNamed({ symbols }: Assembly, name: string): Field | undefined {
  const meaning = symbols.get(name);
  return meaning?.kind === "field" ? meaning : undefined;
}

function resume({ after, insert = () => null }: MicroOptions): Assembler {
  if (!after) return new Assembler(initialSymbols(), [], insert);
  const symbols = new Map(after.symbols);
  for (const [name, meaning] of symbols) {
    if (meaning.kind === "bit table") symbols.set(name, { ...meaning, bits: meaning.bits.slice() });
  }
  const memories = after.memories.map((memory) => ({ ...memory }));
  return Object.assign(new Assembler(symbols, memories, insert), { target: after.target, extension: after.extension });
}

function assembleFile(assembler: Assembler, file: SourceFile, options: MicroOptions, depth: number): void {
  const prescan = new Prescan(file, !options.keepCase);
  for (;;) {
    const statement = prescan.next(assembler.commentCharacter);
    if (!statement) return;
    attempt(assembler, statement.position, options, () => {
      const unpaired = unpairedIn(statement.text);
      if (unpaired) refuse(`a '${unpaired}' has no partner`);
      assembler.assemble(statement);
    });
    if (assembler.inserts.length === 0) continue;
    if (depth === deepestInsert) fail("files are inserted too deeply: does one insert itself?", statement.position);
    for (const inserted of assembler.inserts.splice(0)) assembleFile(assembler, inserted, options, depth + 1);
  }
}

function attempt({ diagnostics }: Assembler, position: Position, { explain }: MicroOptions, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    diagnostics.error((error.complaint && explain?.(error.complaint)) ?? error.message, position);
    if (diagnostics.errorCount === mostErrors) fail(`giving up after ${mostErrors} errors`);
  }
}

function addressesOf({ symbols }: Assembler): Map<string, AddressSymbol> {
  const addresses = new Map<string, AddressSymbol>();
  for (const [token, meaning] of symbols) {
    if (meaning.kind !== "address") continue;
    const name = spell(token);
    if (addresses.has(name)) fail(`${name} is defined twice, with different quotes`, meaning.label);
    addresses.set(name, { name, memory: meaning.memory, value: meaning.value, label: meaning.label });
  }
  return addresses;
}

function fixUp({ bits, references }: StoredWord, addresses: ReadonlyMap<string, AddressSymbol>): void {
  for (const { field, name, isForward } of references) {
    const address = isForward ? addresses.get(name) : undefined;
    if (!address) continue;
    checkFit(field, address.value);
    writeBits(bits, field, address.value);
  }
}
