/** The assembler: reads GNU syntax in one pass, lays out the sections, and writes an ELF relocatable. */
import { Diagnostics, type SourceFile, suggestion } from "@passloom/ir";
import type { Description } from "@passloom/machine";
import { addDebuggingSections } from "../debugging/dwarf.ts";
import { type AssembleOptions, Assembly } from "./assembly.ts";
import { conditionDirectives } from "./directives/conditions.ts";
import { dataDirectives } from "./directives/data.ts";
import { lineDirectives } from "./directives/lines.ts";
import { expandMacro, macroDirectives } from "./directives/macros.ts";
import { type Directive, Operands } from "./directives/operands.ts";
import { sectionDirectives } from "./directives/sections.ts";
import { sourceDirectives } from "./directives/source.ts";
import { assign, symbolDirectives } from "./directives/symbols.ts";
import { addInstruction } from "./instructions.ts";
import { writeObject } from "./object.ts";
import { relax } from "./relax.ts";
import { fault, splitStatements } from "./statements.ts";

const directives = new Map<string, Directive>(
  [
    conditionDirectives,
    dataDirectives,
    lineDirectives,
    macroDirectives,
    sectionDirectives,
    sourceDirectives,
    symbolDirectives,
  ]
    .flatMap((group) => Object.entries(group))
    .flatMap(([names, directive]) => names.split(" ").map((name): [string, Directive] => [`.${name}`, directive])),
);

/** A word or a quoted name, and the `:` or `=` that makes it a definition. */
const opening = /^(?:([\w.$\u0080-\uffff]+)|"((?:[^"\\]|\\.)+)")\s*(:|==?)?\s*/;

export function assemble(file: SourceFile, machine: Description, options: AssembleOptions = {}): Uint8Array {
  const assembly = new Assembly(machine, file, options, options.diagnostics ?? new Diagnostics());
  readAndLayOut(assembly, file);
  assembly.attempt(assembly.statement, () => addDebuggingSections(assembly));
  return writeObject(assembly);
}

/** `around` is given the work of reading each statement, and must do it. */
export function readAndLayOut(assembly: Assembly, file: SourceFile, around?: (read: () => void) => void): void {
  const { input, machine } = assembly;
  input.push(splitStatements(file, machine.dialect));
  const read = (): void => readStatement(assembly, assembly.statement.text);
  const readNext = around ? () => around(read) : read;
  for (let statement = input.next(); statement; statement = input.next()) assembly.attempt(statement, readNext);
  for (const open of assembly.conditions) assembly.attempt(open, () => fault("this has no .endif"));
  assembly.diagnostics.throwIfFailed();
  relax(assembly);
}

function readStatement(assembly: Assembly, statement: string): void {
  if (assembly.macros.size === 0 && assembly.readings.has(statement)) {
    addInstruction(assembly, statement);
    return;
  }
  for (let text = statement; text !== ""; ) {
    const [whole, word, quoted, mark] = opening.exec(text) ?? fault("expected a label, a directive or an instruction");
    const name = word ?? quoted.replace(/\\(["\\])/g, "$1");
    const rest = text.slice(whole.length);
    if (mark !== ":") {
      if (mark) readOperands(assembly, rest, (_, operands) => assign(assembly, name, operands));
      else readOperation(assembly, name.toLowerCase(), rest, text);
      return;
    }
    const isNumbered = word !== undefined && /^\d+$/.test(word);
    assembly.label(isNumbered ? assembly.symbols.passNumbered(word, assembly.statement) : assembly.symbol(name));
    text = rest;
  }
}

function readOperation(assembly: Assembly, name: string, operands: string, text: string): void {
  const macro = assembly.macros.get(name);
  if (macro) expandMacro(assembly, name, macro, operands);
  else if (name[0] !== ".") addInstruction(assembly, text);
  else {
    const directive = directives.get(name.startsWith(".cfi_") ? ".cfi" : name);
    if (!directive) fault(`unknown directive '${name}'`, suggestion(name, [...directives.keys()]));
    readOperands(assembly, operands, directive);
  }
}

function readOperands(assembly: Assembly, text: string, directive: Directive): void {
  const operands = new Operands(assembly, text);
  directive(assembly, operands);
  if (!operands.isAtEnd) operands.unexpected("the end of the line");
}
