/** Writes one function's words as statements, with a branch clause wherever the next statement is not the successor. */
import type { Immediate } from "@passloom/machine";
import type { Microcode } from "../words/microcode.ts";
import { type Condition, complementOf, goto, returnPoint, Word } from "../words/word.ts";
import { type Names, octal } from "./names.ts";
import { printInline, printOperation, printReference } from "./work.ts";

const conditionTexts: Readonly<Record<Condition, string>> = {
  ...{ zero: "ALU=0", nonzero: "ALU#0", carry: "CARRY", no_carry: "NOCARRY", negative: "ALU<0", nonnegative: "ALU>=0" },
  ...{ r_negative: "R<0", r_nonnegative: "R>=0", r_odd: "R ODD", r_even: "R EVEN" },
};

const labelColumn = 8;
const commentColumn = 64;

export function printRoutine(names: Names, code: Microcode): string[] {
  return new RoutinePrinter(names).print(code);
}

class RoutinePrinter {
  private readonly labels = new Map<Word, string>();
  /** The words of each DISP's table, by the DISP. */
  private readonly tables = new Map<Word, Word[]>();
  private readonly blocks: string[] = [];

  constructor(private readonly names: Names) {}

  print({ words }: Microcode): string[] {
    for (const word of words) if (word.branch.kind === "disp") this.tables.set(word, word.successors.map(entryFor));
    const entries = new Set([...this.tables.values()].flat());
    const sizes = new Map([...this.tables.values()].map((table) => [table[0], table.length]));
    const free = words.filter((word) => !entries.has(word));
    const order = free.flatMap((word, index) => {
      const needsRelay = continuesInLine(word) && word.successors[0] !== free[index + 1];
      return [word, ...(this.tables.get(word) ?? (needsRelay ? [relayTo(word.successors)] : []))];
    });

    const statements = order.map((word, index) => {
      const branch = this.branch(word, entries.has(word) ? undefined : order[index + 1]);
      const table = sizes.has(word) ? [`DISPTABLE[${octal(sizes.get(word) ?? 0)}]`] : [];
      return `${[...this.work(word), ...branch, ...table].join(", ") || "NOP"};`;
    });
    let line = 0;
    const lines = order.map((word, index) => {
      const text = (this.labels.has(word) ? `${this.labels.get(word)}: ` : "").padEnd(labelColumn) + statements[index];
      if (!word.position || word.position.line === line) return text;
      line = word.position.line;
      return `${text}${" ".repeat(Math.max(1, commentColumn - text.replace(/[\x80-\xbf]/g, "").length))}* line ${line}`;
    });
    return [...lines, ...this.blocks];
  }

  private label(word: Word): string {
    const label = this.labels.get(word) ?? this.names.newLabel();
    this.labels.set(word, label);
    return label;
  }

  private work(word: Word): string[] {
    const { names } = this;
    const { work } = word;
    if (!work) return [];
    if (work.kind === "inline") return [`NOP;\n${printInline(names, work.instruction)}\n${" ".repeat(labelColumn)}NOP`];
    if (work.kind !== "operation") return [printReference(names, work)];
    const addressOf = ({ base, offset }: Immediate): string =>
      base === returnPoint ? this.label(returnPointAfter(word)) : names.address(base as string, offset);
    return printOperation(names, work, addressOf);
  }

  private branch(word: Word, next: Word | undefined): string[] {
    const { kind, condition = "zero", target = "" } = word.branch;
    const [first, second] = word.successors;
    switch (kind) {
      case "goto":
        return first ? (first === next ? [] : [`GOTO[${this.label(first)}]`]) : ["SETFAULT", "GOTO[.]"];
      case "if":
        if (first === second) return [`GOTO[${this.label(first)}]`];
        if (second === next) return [`GOTO[${this.label(first)}, ${conditionTexts[condition]}]`];
        if (first === next) return [`GOTO[${this.label(second)}, ${conditionTexts[complementOf(condition)]}]`];
        return [`DBLGOTO[${this.label(first)}, ${this.label(second)}, ${conditionTexts[condition]}]`];
      case "disp":
        return [`DISP[${this.label((this.tables.get(word) as Word[])[0])}]`];
      case "call":
      case "leave":
        return [`${kind === "call" ? "CALL" : "GOTO"}[${this.names.address(target)}]`];
      case "return":
        if (target) this.addAddressTable(target, word.successors);
        return ["RETURN"];
      case "task":
        return ["TASK"];
      case "resume":
        return [];
    }
  }

  private addAddressTable(name: string, entries: readonly Word[]): void {
    this.blocks.push(`BLOCK[${this.names.symbol(name)}];`);
    for (const entry of entries) this.blocks.push(`${" ".repeat(labelColumn)}POINTER[${this.label(entry)}];`);
  }
}

/** A RETURN goes to the statement after the CALL. */
function continuesInLine({ branch: { kind } }: Word): boolean {
  return kind === "call" || kind === "task" || kind === "resume";
}

/** A case's first word is the table's entry, unless it is needed somewhere else too. */
function entryFor(word: Word): Word {
  const standsAlone = word.onlyPredecessor && !continuesInLine(word) && word.work?.kind !== "inline";
  return standsAlone && word.branch.kind !== "disp" ? word : relayTo([word]);
}

function relayTo(successors: Word[]): Word {
  return Object.assign(new Word(null, goto, null), { successors });
}

function returnPointAfter(start: Word): Word {
  let word = start;
  while (!word.isExit) [word] = word.successors;
  return word.successors[0];
}
