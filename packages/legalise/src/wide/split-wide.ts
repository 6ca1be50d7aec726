/** Splits each integer that is wider than a register into words. Instruction selection knows no wider type. */
import {
  type Access,
  alignOfType,
  type Block,
  definePass,
  type FunctionPass,
  fail,
  intType,
  isComparison,
  plainAccess,
  type Slot,
  sizeOfType,
  stateWith,
  type Type,
  type Value,
} from "@passloom/ir";
import { expandArithmetic } from "../expand/arithmetic.ts";
import { replaceDecision } from "../support/decision.ts";
import { Emitter, type Extension } from "../support/emitter.ts";
import { alignAfter, isWide, placeOfPiece, wordType } from "../support/machine.ts";
import { sweep } from "../support/sweep.ts";
import {
  addWords,
  anyBitSet,
  compareWords,
  type Ordering,
  orderings,
  shiftWords,
  subtractWords,
  type Words,
} from "./words.ts";

export const splitWide: FunctionPass = definePass({
  name: "split-wide",
  summary: "Splits integers that are wider than a register into words",
  requires: stateWith({ form: "ir", ssa: true, expanded: true, callsLowered: true }),
  ensures: { wordSized: true },
  run(fn, context) {
    const splitter = new Splitter(new Emitter(fn, context));
    if (!fn.instructions().some((instruction) => splitter.concerns(instruction))) return false;
    expandArithmetic(fn, context, ({ type }) => isWide(type, context.target.layout));
    splitter.code.rewrite((instruction) =>
      splitter.concerns(instruction) ? splitter.split(instruction) : instruction,
    );
    splitter.completePhis();
    for (const block of fn.blocks.slice()) splitter.branchByWords(block);
    sweep(fn);
    return true;
  },
});

class Splitter {
  private readonly word: Type;
  private readonly wordsById = new Map<number, Words>();
  private readonly phis: Value[] = [];
  /** The wide orderings that came to more than one comparison, by their result. */
  private readonly orderings = new Map<Value, { op: Ordering; a: Words; b: Words }>();
  private readonly transferSlots = new Map<number, Slot>();

  constructor(readonly code: Emitter) {
    this.word = wordType(code.layout);
  }

  concerns({ op, type, args }: Value): boolean {
    const { layout } = this.code;
    if (op === "bitcast" && !this.code.has(op, type, args[0].type)) return true;
    return isWide(type, layout) || args.some((arg) => isWide(arg.type, layout));
  }

  /** Gives what replaces the instruction, unless that is several words or nothing. */
  split(instruction: Value): Value | null {
    const { op, type, args } = instruction;
    if (op === "branch") {
      args[0] = anyBitSet(this.code, this.wordsOf(args[0]));
      return instruction;
    }
    const words = this.compute(instruction);
    if (!isWide(type, this.code.layout)) return words[0] ?? null;
    this.wordsById.set(instruction.id, words);
    return null;
  }

  completePhis(): void {
    for (const phi of this.phis) {
      const incoming = phi.args.map((arg) => this.wordsOf(arg));
      for (const [index, part] of this.wordsOf(phi).entries()) part.args = incoming.map((words) => words[index]);
    }
  }

  /** Lets the most significant words that differ decide a branch, in place of a computed truth value. */
  branchByWords(block: Block): void {
    const { code } = this;
    const { op: terminator, args, targets } = block.terminator;
    const ordering = terminator === "branch" && this.orderings.get(args[0]);
    if (!ordering) return;
    const { op, a, b } = ordering;
    replaceDecision(code, block, () => {
      for (let index = a.length - 1; index >= 0; index--) {
        const next = index > 0 ? code.fn.addBlock() : null;
        if (next) {
          const differ = code.fn.addBlock();
          code.branch(code.binary("ne", a[index], b[index]), differ, next);
          code.block = differ;
        }
        code.branch(
          code.binary(index === a.length - 1 ? op : orderings[op].unsigned, a[index], b[index]),
          targets[0],
          targets[1],
        );
        code.block = next ?? block;
      }
    });
  }

  private compute(instruction: Value): Words {
    const { code } = this;
    const { op, type, args } = instruction;
    if (op === "phi") {
      this.phis.push(instruction);
      return this.eachWord(type, () => code.emit("phi", this.word, []));
    }
    const [a, b] = args.map((arg) => this.wordsOf(arg));
    switch (op) {
      case "add":
        return addWords(code, a, b);
      case "sub":
        return subtractWords(code, a, b);
      case "neg":
        return subtractWords(code, this.wordsOf(code.fn.constant(type, 0)), a);
      case "not":
        return a.map((word) => code.unary(op, word));
      case "and":
      case "or":
      case "xor":
        return a.map((word, index) => code.binary(op, word, b[index]));
      case "shl":
      case "shr":
      case "shru":
        return shiftWords(code, op, a, b[0]);
      case "sext":
      case "zext":
      case "anyext":
        return this.resize(a, type, op);
      case "trunc":
        return this.resize(a, type, "anyext");
      case "load":
        return this.load(type, args[0], instruction.access);
      case "store":
        return this.store(args[0], b, instruction.access);
      case "bitcast":
        return this.bitcast(type, args[0]);
      case "feq":
      case "fne":
      case "flt":
      case "fle":
        return this.resize([code.emit(op, this.word, args)], type, "zext");
    }
    if (!isComparison(op)) fail(`'${op}' cannot take or give an integer that is wider than a register`, code.position);
    const truth = a.length > 1 ? compareWords(code, op, a, b) : code.compare(op, this.word, a[0], b[0]);
    const words = this.resize([truth], type, "zext");
    if (op !== "eq" && op !== "ne" && (truth.op === "or" || truth.op === "and"))
      this.orderings.set(words[0], { op, a, b });
    return words;
  }

  /** A value that is not wide counts as one word. */
  private wordsOf(value: Value): Words {
    const { fn, layout } = this.code;
    if (!isWide(value.type, layout)) return [value];
    const part = (index: number): bigint => BigInt(value.constant) >> BigInt(index * layout.wordBits);
    return this.wordsById.get(value.id) ?? this.eachWord(value.type, (index) => fn.constant(this.word, part(index)));
  }

  private eachWord(type: Type, make: (index: number) => Value): Words {
    if (type.bits % this.word.bits !== 0) fail(`${type.name} is not a whole number of words`, this.code.position);
    return Array.from({ length: type.bits / this.word.bits }, (_, index) => make(index));
  }

  private resize(words: Words, type: Type, extension: Extension): Words {
    const { code, word } = this;
    if (!isWide(type, code.layout)) return [code.resize(words[0], type, extension)];
    const kept = words.map((part) => code.resize(part, word, extension));
    const fill =
      extension === "sext" ? code.binary("shr", kept[kept.length - 1], word.bits - 1) : code.fn.constant(word, 0);
    return this.eachWord(type, (index) => kept[index] ?? fill);
  }

  private load(type: Type, address: Value, access: Access): Words {
    const { code } = this;
    if (!isWide(type, code.layout)) return [code.load(type, address, access)];
    const inMemory = this.eachWord(type, (place) => code.load(this.word, ...this.wordAt(address, access, place)));
    return inMemory.map((_, index) => inMemory[placeOfPiece(code.layout, index, inMemory.length)]);
  }

  private store(address: Value, words: Words, access: Access): Words {
    for (let place = 0; place < words.length; place++) {
      const [at, how] = this.wordAt(address, access, place);
      this.code.store(at, words[placeOfPiece(this.code.layout, place, words.length)], how);
    }
    return [];
  }

  private wordAt(address: Value, access: Access, place: number): [Value, Access] {
    const offset = place * sizeOfType(this.code.layout, this.word);
    return [this.code.offset(address, offset), { ...access, align: alignAfter(access.align, offset) }];
  }

  /** Goes through memory, in one slot for each width. */
  private bitcast(type: Type, value: Value): Words {
    const { fn, layout } = this.code;
    if (value.op === "const") return this.wordsOf(fn.constant(type, value.constant));
    const align = Math.max(...[type, value.type, intType(layout.wordBits)].map((held) => alignOfType(layout, held)));
    const slot = this.transferSlots.get(type.bits) ?? fn.addSlot(sizeOfType(layout, type), align);
    this.transferSlots.set(type.bits, slot);
    this.store(fn.slotAddress(slot), this.wordsOf(value), plainAccess(align));
    return this.load(type, fn.slotAddress(slot), plainAccess(align));
  }
}
