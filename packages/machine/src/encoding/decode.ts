/** Finds the instruction at an address, for the simulator and the disassembler. */
import { type Argument, immediate, MachineInstruction, type Operand } from "../code/index.ts";
import {
  type ConstantParameter,
  type Description,
  type Form,
  isAvailable,
  type Mode,
  type OperandClass,
  type Piece,
  type Word,
} from "../model/index.ts";
import { decisionTree, formsFor, opcodeOf } from "./decision-tree.ts";
import { lengthOf, originOf, regionStart } from "./encode.ts";
import { bitsIn, extractBits, loadBits, type WordPlace } from "./words.ts";

export interface Decoded {
  /** A relative operand holds the address that it reaches. */
  readonly instruction: MachineInstruction;
  readonly units: number;
}

/** `fetch` gives the address unit at an address. */
export type Decoder = (fetch: (address: number) => number, address: number) => Decoded | null;

/** Where some pieces lie: in `word`, below bit `top`. */
interface Site {
  readonly word: WordPlace;
  readonly top: number;
}

/** What has been read of one parameter. */
interface Gathered {
  number: number;
  bits: number;
  wordOffset: number;
  /** Where each piece so far begins. */
  readonly lows: number[];
}

/** What a reading may overlook. */
interface Tolerance {
  readonly ignoredBits: boolean;
  readonly unmetNeeds: boolean;
}

const tolerances: readonly Tolerance[] = [
  { ignoredBits: false, unmetNeeds: false },
  { ignoredBits: true, unmetNeeds: false },
  { ignoredBits: true, unmetNeeds: true },
];

/**
 * It takes an exact match, else one that differs in bits that the processor ignores, else one that this variant lacks,
 * so callers check `isAvailable`. Among equals, it takes what fixes the most bits.
 */
export function createDecoder(machine: Description): Decoder {
  const forms = byFixedBits(machine.forms, ({ encoding }) => encoding.filter((it) => typeof it !== "number").flat());
  const tree = decisionTree(forms.filter(({ units }) => units > 0).map((form) => opcodeOf(machine, form)));
  const rankedModes = new Map<OperandClass, Mode[]>();
  const modesOf = (operand: OperandClass): Mode[] => {
    const modes =
      rankedModes.get(operand) ??
      byFixedBits(operand.modes, ({ fields, extension }) => [...Object.values(fields), ...extension].flat());
    rankedModes.set(operand, modes);
    return modes;
  };
  return (fetch, address) => {
    const unitAt = (offset: number): number => fetch(address + offset);
    const candidates = formsFor(tree, unitAt);
    for (const tolerance of tolerances) {
      const reader = new InstructionReader(machine, modesOf, tolerance, unitAt, address);
      for (const form of candidates) {
        const instruction = reader.read(form);
        if (instruction) return { instruction, units: lengthOf(instruction) };
      }
    }
    return null;
  };
}

function byFixedBits<Item>(items: readonly Item[], piecesOf: (item: Item) => Piece[]): Item[] {
  return items
    .map((item) => ({ item, fixed: bitsIn(piecesOf(item).filter(({ kind }) => kind === "literal")) }))
    .sort((one, other) => other.fixed - one.fixed)
    .map(({ item }) => item);
}

class InstructionReader {
  /** By operand, the sites of its fields that the form's words have shown so far. */
  private fields: [name: string, site: Site][][] = [];
  private gathered: Gathered[] = [];

  constructor(
    private readonly machine: Description,
    private readonly modesOf: (operand: OperandClass) => readonly Mode[],
    private readonly tolerance: Tolerance,
    private readonly unitAt: (offset: number) => number,
    private readonly address: number,
  ) {}

  read(form: Form): MachineInstruction | null {
    if (!this.admits(form)) return null;
    const extended: Operand[] = [];
    let offset = 0;
    this.fields = form.operands.map(() => []);
    for (const part of form.encoding) {
      if (typeof part === "number") {
        // The fields of an operand without extension words may still be to come.
        if (form.operands[part].modes.every(({ units }) => units === 0)) continue;
        const operand = this.readOperand(form, part, offset);
        if (!operand) return null;
        extended[part] = operand;
        offset += operand.mode.units;
      } else {
        const site = this.siteOf(part, offset);
        if (!this.readPieces(part, site)) return null;
        offset += site.word.units;
      }
    }
    const operands = form.operands.map((_, index) => extended[index] ?? this.readOperand(form, index, offset));
    return operands.every((operand) => operand !== null) ? new MachineInstruction(form, operands) : null;
  }

  private admits(part: Form | Mode): boolean {
    return this.tolerance.unmetNeeds || isAvailable(this.machine, part);
  }

  private readOperand(form: Form, index: number, offset: number): Operand | null {
    for (const mode of this.modesOf(form.operands[index])) {
      if (!this.admits(mode)) continue;
      this.gathered = mode.parameters.map(() => ({ number: 0, bits: 0, wordOffset: 0, lows: [] }));
      if (!this.fields[index].every(([name, site]) => this.readPieces(mode.fields[name], site))) continue;
      const args = this.readExtension(mode, offset) ? this.argumentsOf(mode) : [null];
      if (args.every((arg) => arg !== null)) return { mode, args };
    }
    return null;
  }

  private readExtension({ extension }: Mode, start: number): boolean {
    let offset = start;
    return extension.every((pieces) => {
      const site = this.siteOf(pieces, offset);
      offset += site.word.units;
      return this.readPieces(pieces, site);
    });
  }

  private siteOf(pieces: Word, offset: number): Site {
    const top = bitsIn(pieces);
    return { word: { offset, units: top / this.machine.layout.unitBits }, top };
  }

  /** Notes fields and parameters, and tells whether the literals match. */
  private readPieces(pieces: readonly Piece[], { word, top }: Site): boolean {
    let low = top;
    for (const piece of pieces) {
      if (piece.kind === "field") this.fields[piece.operand].push([piece.name, { word, top: low }]);
      low -= piece.bits;
      if (piece.kind === "field") continue;
      const bits = loadBits(this.machine.layout, this.unitAt, word, low, piece.bits);
      if (piece.kind === "literal") {
        if (bits !== piece.value && !(piece.ignored && this.tolerance.ignoredBits)) return false;
        continue;
      }
      const gathered = this.gathered[piece.index];
      if (gathered.lows.includes(piece.low)) {
        // A field that is placed twice must hold the same bits twice.
        if (extractBits(gathered.number, piece.low, piece.bits) !== bits) return false;
        continue;
      }
      gathered.lows.push(piece.low);
      gathered.number += bits * 2 ** piece.low;
      gathered.bits = Math.max(gathered.bits, piece.low + piece.bits);
      gathered.wordOffset = word.offset;
    }
    return true;
  }

  private argumentsOf({ parameters }: Mode): (Argument | null)[] {
    return parameters.map((parameter, index) => {
      const gathered = this.gathered[index];
      if (parameter.kind === "list") return immediate(gathered.number);
      if (parameter.kind === "constant") return this.constantOf(parameter, gathered);
      const isMeant = (it: number): boolean =>
        this.machine.registers[it].number % 2 ** gathered.bits === gathered.number;
      return parameter.class.members.find(isMeant) ?? null;
    });
  }

  private constantOf(parameter: ConstantParameter, { number: raw, bits, wordOffset }: Gathered): Argument | null {
    const span = 2 ** bits;
    const isNegative = raw >= span / 2 && raw - span >= parameter.min;
    const number = isNegative ? raw - span : raw < parameter.min && raw + span <= parameter.max ? raw + span : raw;
    if (parameter.excluded.includes(number)) return null;
    if (parameter.from === "zero") return immediate(number);
    const origin = originOf(parameter, this.address, wordOffset);
    const addresses = 2 ** this.machine.layout.pointer.bits;
    const target = number + (parameter.from === "region" ? regionStart(parameter, origin) : origin);
    return immediate((target + addresses) % addresses);
  }
}
