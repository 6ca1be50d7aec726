/** Writes a module of machine code as GNU assembly. */

import type { GlobalSymbol } from "@passloom/ir";
import {
  conventionNamed,
  type Description,
  isBlock,
  isInterruptConvention,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type MachineModule,
  placeholders,
  printInstruction,
  printSymbolName,
  type Spelling,
} from "@passloom/machine";
import { dataLines, pointerDirective } from "./data.ts";
import { asWritten, expandInline } from "./inline.ts";
import { InlineTables } from "./inline-tables.ts";
import { Locations } from "./locations.ts";
import { NearCalls } from "./near-calls.ts";
import { SectionPlan } from "./sections.ts";

export interface PrintOptions {
  /** The name of the source file. With it, the code is tied to its lines. */
  readonly linesOf?: string;
}

export function printAssembly(module: MachineModule, machine: Description, options: PrintOptions = {}): string {
  return new AssemblyPrinter(module, machine, options).print();
}

class AssemblyPrinter {
  private readonly lines: string[] = [];
  private readonly functions: readonly MachineFunction[];
  private readonly sections: SectionPlan;
  private readonly locations: Locations | null;
  private readonly nearCalls: NearCalls;
  private section = "";
  private inlineCount = 0;

  constructor(
    private readonly module: MachineModule,
    private readonly machine: Description,
    { linesOf }: PrintOptions,
  ) {
    this.locations = linesOf === undefined ? null : new Locations(this.lines, linesOf);
    this.functions = module.functions.filter(({ symbol }) => symbol.linkage !== "inline");
    this.sections = new SectionPlan(this.functions, module.globals);
    this.nearCalls = new NearCalls(this.functions, this.sections);
  }

  print(): string {
    const { machine, lines } = this;
    const { assembly, data, symbols } = this.module.globals;
    for (const line of machine.dialect.preamble) lines.push(`\t${line.trim()}`);
    if (assembly.length > 0) lines.push("\t.text", asWritten(machine, assembly.join("\n")));
    for (const [index, fn] of this.functions.entries()) this.printFunction(fn, index);
    for (const datum of data) {
      this.open(datum.symbol, "object", this.sections.ofDatum(datum), datum.symbol.align);
      for (const line of dataLines(machine, datum)) lines.push(line);
      this.describe(datum.symbol, "size", String(datum.size));
    }
    const defined = new Set([...this.functions, ...data].map(({ symbol }) => symbol));
    for (const symbol of symbols.values()) {
      if (defined.has(symbol) || (!symbol.aliasOf && symbol.linkage !== "weak")) continue;
      this.bind(symbol);
      if (symbol.aliasOf) lines.push(`\t.set\t${this.nameOf(symbol)}, ${this.nameOf(symbol.aliasOf)}`);
    }
    return `${lines.join("\n")}\n`;
  }

  private printFunction(fn: MachineFunction, index: number): void {
    const { machine, lines } = this;
    const { symbol } = fn;
    const labelOf = ({ id }: MachineBlock): string => `.LB${index}_${id}`;
    const spelling: Spelling = { block: labelOf, relaxed: true, gap: "\t" };
    const labelled = labelledBlocks(fn);
    this.open(symbol, "function", this.sections.ofFunction(fn), alignmentOf(machine, fn));
    this.locations?.startFunction(fn);
    const entry = this.nearCalls.labelOf(fn);
    if (entry) lines.push(`${printSymbolName(machine, entry)}:`);
    const fixed: Spelling = { ...spelling, relaxed: false };
    const lineOf = (given: MachineInstruction): string => {
      const { instruction, relaxed } = this.nearCalls.spell(fn, given);
      return `\t${printInstruction(machine, instruction, relaxed ? spelling : fixed)}`;
    };
    const tables = new InlineTables(machine, fn, labelOf, lineOf);
    for (const block of fn.blocks) {
      if (labelled.has(block)) lines.push(`${labelOf(block)}:`);
      if (block !== fn.blocks[0]) this.locations?.startBlock(block.instructions);
      for (const instruction of block.instructions) {
        this.locations?.moveTo(instruction.position);
        if (instruction.form !== placeholders.assembly) lines.push(lineOf(instruction));
        else lines.push(asWritten(machine, expandInline(machine, instruction, spelling, this.inlineCount++)));
        if (instruction.table !== null) lines.push(...tables.linesOf(instruction.table));
      }
    }
    this.describe(symbol, "size", `.-${this.nameOf(symbol)}`);
    for (const { name, blocks } of tables.others()) {
      this.enter(this.sections.ofTables(fn), machine.layout.pointer.align);
      lines.push(`${printSymbolName(machine, name)}:`);
      for (const block of blocks) lines.push(`\t${pointerDirective(machine, true)}\t${labelOf(block)}`);
    }
  }

  private open(symbol: GlobalSymbol, type: string, section: string, align: number): void {
    this.lines.push("");
    this.enter(section, align);
    this.bind(symbol);
    this.describe(symbol, "type", `@${type}`);
    this.lines.push(`${this.nameOf(symbol)}:`);
  }

  private enter(section: string, align: number): void {
    if (section !== this.section) this.lines.push(`\t.section ${section}`);
    if (align > 1) this.lines.push(`\t.balign\t${align}`);
    this.section = section;
  }

  private bind(symbol: GlobalSymbol): void {
    if (symbol.linkage === "internal") return;
    this.lines.push(`\t${symbol.linkage === "weak" ? ".weak" : ".globl"}\t${this.nameOf(symbol)}`);
  }

  private describe(symbol: GlobalSymbol, directive: string, value: string): void {
    if (!symbol.name.startsWith(".L")) this.lines.push(`\t.${directive}\t${this.nameOf(symbol)}, ${value}`);
  }

  private nameOf({ name }: GlobalSymbol): string {
    return printSymbolName(this.machine, name);
  }
}

function alignmentOf(machine: Description, { symbol, convention }: MachineFunction): number {
  const ofVector = isInterruptConvention(convention) ? conventionNamed(machine, convention).interrupt?.align : 1;
  return Math.max(symbol.align, machine.dialect.codeAlign, ofVector ?? 1);
}

function labelledBlocks({ blocks, tables }: MachineFunction): Set<MachineBlock> {
  const labelled = new Set(tables.flatMap((table) => table.blocks));
  for (const { instructions } of blocks) {
    for (const { operands } of instructions) {
      for (const { args } of operands) {
        for (const arg of args) if (typeof arg !== "number" && isBlock(arg.base)) labelled.add(arg.base);
      }
    }
  }
  return labelled;
}
