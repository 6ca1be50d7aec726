import type { Diagnostics, SourceFile } from "@passloom/ir";
import {
  type Description,
  type Formula,
  sectionFlags,
  sectionTypes,
  type Vocabulary,
  vocabularyOf,
} from "@passloom/machine";
import { Lines } from "../debugging/lines.ts";
import type { BinaryFile } from "../object/file.ts";
import type { Choice } from "./choice.ts";
import type { UserMacro } from "./directives/macros.ts";
import { Input } from "./input.ts";
import type { Reading } from "./instructions.ts";
import { Section } from "./section.ts";
import { Fault, fault, positionOf, type Statement } from "./statements.ts";
import { AssemblySymbol, SymbolTable } from "./symbols.ts";
import type { Term } from "./values.ts";

export interface AssembleOptions {
  /** Finds the file of an `.include` or an `.incbin`. */
  include?(name: string, from: SourceFile): BinaryFile | null;
  /** Turns an included file into text. Without it, each byte is a character. */
  decode?(file: BinaryFile): SourceFile;
  /** Makes a line table of the assembly's own lines, unless it has `.loc`s. */
  readonly lines?: boolean;
  /** Receives the warnings. */
  readonly diagnostics?: Diagnostics;
}

const { alloc, write, execute } = sectionFlags;

/** The type and flags of a section that is named without them. */
const usualSections: readonly (readonly [RegExp, number, number])[] = [
  [/^\.(text|init|fini)(\.|$)/, sectionTypes.progbits, alloc | execute],
  [/^\.(s?data|ctors|dtors)(\.|$)/, sectionTypes.progbits, alloc | write],
  [/^\.rodata(\.|$)/, sectionTypes.progbits, alloc],
  [/^\.s?bss(\.|$)/, sectionTypes.nobits, alloc | write],
  [/^\.init_array(\.|$)/, sectionTypes.init_array, alloc | write],
  [/^\.fini_array(\.|$)/, sectionTypes.fini_array, alloc | write],
  [/^\.preinit_array(\.|$)/, sectionTypes.preinit_array, alloc | write],
];

const mostErrors = 100;

/** The state of one run of the assembler. */
export class Assembly {
  readonly vocabulary: Vocabulary;
  readonly input = new Input();
  readonly symbols = new SymbolTable();
  readonly lines = new Lines();
  readonly macros = new Map<string, UserMacro>();
  /** Most lines of compiled code recur, so those that mean the same everywhere are read once. */
  readonly readings = new Map<string, Reading>();
  /** By the start of a line that ends in a label, that label. */
  readonly branches = new Map<string, AssemblySymbol>();
  readonly sections = new Map<string, Section>();
  section: Section;
  previousSection: Section;
  readonly pushedSections: [current: Section, previous: Section][] = [];
  /** The statement at hand. */
  statement: Statement;
  /** Labels that nothing follows yet. They move past padding that the assembler adds of itself. */
  freshLabels: AssemblySymbol[] = [];
  /** Whether the assembler minds delay slots and hazards, and the values that `.set push` has saved. */
  reorders = true;
  readonly pushedReorders: boolean[] = [];
  /** The instructions just before, nearest first, for as long as one of them can cause a hazard. */
  recent: { readonly choice: Choice; readonly reorders: boolean }[] = [];
  alignsData: boolean;
  /** The `.if`s that are open. */
  readonly conditions: Statement[] = [];
  expansions = 0;

  constructor(
    readonly machine: Description,
    file: SourceFile,
    readonly options: AssembleOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.vocabulary = vocabularyOf(machine);
    this.statement = { text: "", file, line: 1, column: 1, caller: null };
    this.section = this.sectionNamed(".text");
    this.previousSection = this.section;
    this.alignsData = machine.dialect.alignsData ?? false;
  }

  /** Runs part of the work on a statement, and reports its fault, if any, at that statement. */
  attempt(statement: Statement, work: () => void): void {
    this.statement = statement;
    try {
      work();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.diagnostics.error(error.message, positionOf(statement), error.hint);
      if (statement.caller) this.diagnostics.note("in the macro that is used here", positionOf(statement.caller));
      if (this.diagnostics.errorCount >= mostErrors) this.diagnostics.throwIfFailed();
    }
  }

  sectionNamed(name: string, type?: number, flags?: number): Section {
    let section = this.sections.get(name);
    if (!section) {
      const [, usualType, usualFlags] = usualSections.find(([pattern]) => pattern.test(name)) ?? [];
      const kind = type ?? usualType ?? sectionTypes.progbits;
      section = new Section(this.machine.layout, name, kind, flags ?? usualFlags ?? 0);
      this.sections.set(name, section);
    }
    return section;
  }

  enter(section: Section): void {
    [this.previousSection, this.section] = [this.section, section];
    this.freshLabels = [];
  }

  symbol(name: string): AssemblySymbol {
    return this.symbols.get(name, this.statement);
  }

  /** Claims a symbol for the statement at hand. */
  define(symbol: AssemblySymbol): AssemblySymbol {
    const { file, line } = symbol.statement;
    if (symbol.isDefined) fault(`'${symbol.name}' is defined twice`, `it was first defined at ${file.path}:${line}`);
    symbol.statement = this.statement;
    return symbol;
  }

  label(symbol: AssemblySymbol): void {
    this.define(symbol).location = this.section.here;
    this.freshLabels.push(symbol);
  }

  /** To call before adding to the section, and after any padding that labels should follow. */
  settleLabels(): void {
    if (this.freshLabels.length === 0) return;
    for (const symbol of this.freshLabels) symbol.location = this.section.here;
    this.freshLabels = [];
  }

  /** Looks up a formula's names. A symbol that is a number now stays that number, though it may be set again. */
  bind(formula: Formula, here?: () => Term): Term {
    switch (formula.kind) {
      case "number":
        return formula.value;
      case "symbol": {
        const symbol = this.symbol(formula.name);
        return symbol.equals !== null && typeof symbol.equals !== "object" ? symbol.equals : symbol;
      }
      case "local":
        if (formula.name === ".") return here?.() ?? this.dot();
        return formula.name.startsWith("@")
          ? fault(`'${formula.name}' is not a symbol`)
          : this.symbols.numbered(formula.name, this.statement);
      case "modified":
        return { modifier: formula.modifier, operand: this.bind(formula.operand, here) };
      case "binary":
        return { op: formula.op, left: this.bind(formula.left, here), right: this.bind(formula.right, here) };
      case "float":
        return fault("a floating-point number cannot stand here");
    }
  }

  /** A nameless label for the place at hand. */
  dot(): AssemblySymbol {
    const symbol = new AssemblySymbol(".", true, this.statement);
    symbol.location = this.section.here;
    return symbol;
  }
}
