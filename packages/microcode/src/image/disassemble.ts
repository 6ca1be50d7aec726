/** Writes placed words in the D0's language again. */
import {
  aluf,
  bsel,
  conditionNames,
  conditionOf,
  decodeOperation,
  decodeWord,
  f1,
  f2,
  functionsOf,
  jc,
  type Microword,
  octal,
  operandOf,
  pageLoadedBy,
  special,
  specialNames,
  typeNames,
  types,
} from "../format.ts";
import { shiftOf } from "../shifter.ts";
import type { MicrocodeImage } from "./image.ts";

const aluForms =
  "B,A,A AND B,A OR B,A XOR B,A AND NOT B,A OR NOT B,A XNOR B,A+1,A+B,A+B+1,A-1,A-B,A-B-1,,A SALUFOP B".split(",");
const shiftedStack = ["STACK&+2", "STACK&+3", "STACK&-2", "STACK&-3"];
/** The functions that other clauses imply. */
const implied = ["STACKSHIFT", "BRANCHSHIFT", "REGSHIFT"];

export class Disassembler {
  private readonly labels = new Map<number, string>();
  private readonly registers = new Map<number, string>();
  /** For each word that follows a LOADPAGE, the page of its branch. */
  private readonly loadedPages = new Map<number, number>();

  constructor(private readonly image: MicrocodeImage) {
    for (const { name, memory, address } of image.symbols) {
      const old = this.labels.get(address);
      if (memory === "IM" && (old === undefined || old.startsWith("."))) this.labels.set(address, name);
      if (memory === "RM" && !this.registers.has(address & 0o77)) this.registers.set(address & 0o77, name);
    }
    image.words.forEach((bits, address) => {
      const word = decodeWord(bits ?? 0);
      const page = pageLoadedBy(word.operation);
      if (page === null || word.jc === jc.return) return;
      const target = (address & ~0xff) | word.ja;
      for (const next of word.jc < jc.goto ? [target & ~1, target | 1] : [target]) this.loadedPages.set(next, page);
    });
  }

  labelAt(address: number): string | undefined {
    return this.labels.get(address);
  }

  /** The statement at an address, without its label or semicolon. */
  statementAt(address: number, bits: number | undefined = this.image.words[address]): string {
    if (bits === undefined) return "(empty)";
    const word = decodeWord(bits);
    return [...this.clausesOf(word.operation), this.branchOf(word, address)].join(", ");
  }

  private clausesOf(operation: number): string[] {
    const it = decodeOperation(operation);
    const functions = functionsOf(operation).filter((name) => !implied.includes(name));
    if (it.isMemory) return [this.referenceOf(operation), ...functions];
    if (it.bsel === bsel.t && it.f1 === f1.pastTheEnd) return ["(past the end)"];

    const isShiftedStack =
      it.bsel === bsel.t && it.f2 === f2.stackShift && functionsOf(operation).includes("STACKSHIFT");
    const specialName = (isShiftedStack && shiftedStack[it.rsel]) || specialNames[it.rsel] || "?";
    const register = it.modifier ? specialName : this.register(it.rsel);
    const shift = shiftOf(operation);
    const shifted = shift && `${shift.name}[${[register, ...shift.parameters.map((value) => octal(value))].join(",")}]`;
    const a = shift?.name === "ZERO" ? "ZERO" : (shifted ?? register);
    const b = it.bsel >= bsel.t ? "T" : `${octal((operation & 0xff) << (it.bsel * 8))}C`;

    const clauses = functions.map((name) => {
      if (name === "LOADPAGE") return `LOADPAGE[${octal(it.f2)}]`;
      return name.endsWith("←") ? name + (/^(SALUF|RS232)/.test(name) ? "T" : register) : name;
    });
    if (it.aluf !== aluf.none) {
      const enclose = (operand: string): string => (operand === "T" || it.aluf <= aluf.a ? operand : `(${operand})`);
      const value = aluForms[it.aluf].replace(/\b[AB]\b/g, (input) => enclose(input === "A" ? a : b));
      clauses.unshift(`${`${it.loadsT ? "T←" : ""}${it.loadsR ? `${register}←` : ""}` || "LU←"}${value}`);
    }
    const isAddressed = !it.modifier || it.rsel !== special.none;
    if ((shift || isAddressed) && !clauses.some((clause) => clause.includes(a))) clauses.push(a);
    return clauses;
  }

  private referenceOf(operation: number): string {
    const { aluf: type, rsel, modifier, f2: displacement } = decodeOperation(operation);
    const operand = operandOf(operation);
    const other = type >= types.firstDevice ? octal(operand) : operand === 0 ? "STACK" : this.register(operand);
    const operands = [
      ...(type === types.input ? [] : [this.register(rsel)]),
      other,
      ...(modifier ? [octal(displacement)] : []),
    ];
    return `${typeNames[type] || "?"}[${operands.join(",")}]`;
  }

  private branchOf(word: Microword, address: number): string {
    const target = (this.loadedPages.get(address) ?? address >> 8) * 256 + word.ja;
    const name = (to: number): string => this.labels.get(to) ?? octal(to, 4);
    if (word.jc === jc.return) return word.ja & 1 ? "CORETURN" : "RETURN";
    if (word.jc < jc.goto)
      return `DBLGOTO[${name(target | 1)},${name(target & ~1)},${conditionNames[conditionOf(word)] ?? "?"}]`;
    return `${word.jc === jc.goto ? "GOTO" : word.jc === jc.call ? "CALL" : "DISP"}[${name(target)}]`;
  }

  private register(address: number): string {
    return this.registers.get(address) ?? `R${octal(address)}`;
  }
}
