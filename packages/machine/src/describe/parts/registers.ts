import { firstVirtual, type Register, type RegisterClass, type RegisterInfo } from "../../model/index.ts";
import type { Entry } from "../source/entry.ts";
import type { Faults } from "../source/faults.ts";
import type { Phrase } from "../source/phrase.ts";

type Draft = { -readonly [Key in keyof RegisterInfo]: RegisterInfo[Key] };

/** A machine's registers and their classes. */
export class RegisterFile {
  readonly registers: Draft[] = [];
  readonly names = new Map<string, Register>();
  readonly classes: RegisterClass[] = [];

  constructor(root: Entry, faults: Faults) {
    faults.map(root.list("registers"), (group) => this.declare(group));
    faults.map(root.fields("aliases"), ({ key, value }) => this.alias(key, this.named(value.phrase)));
    faults.map(root.fields("hardwired"), ({ key, value }) => {
      this.registers[this.named(key)].hardwired = value.phrase.integer();
    });
    faults.map(root.fields("classes"), ({ key }) => this.classify(key, root.need("classes").words(key.text)));
    const storage = this.registers.map(({ parts }, register) => (parts.length > 0 ? parts : [register]));
    for (const [register, cells] of storage.entries()) {
      const shares = (other: Register): boolean => storage[other].some((cell) => cells.includes(cell));
      this.registers[register].overlaps = [...storage.keys()].filter(shares);
    }
  }

  named(name: Phrase): Register {
    return this.names.get(name.text) ?? name.unknown("register", this.names.keys());
  }

  /** `d0..a7` is every register from the one to the other, in either direction, and `f0..f30/2` every second. */
  listed(words: readonly Phrase[]): Register[] {
    return words.flatMap((word) => {
      const [first = word, last = first, step] = word.split(/\.\.|\//g);
      return steps(this.named(first), this.named(last), step);
    });
  }

  /** Registers are numbered from 0 within their group, and one that has parts takes its low part's number. */
  private declare(group: Entry): void {
    const [names, aliases] = [group.words("names").flatMap(spellOut), group.words("aliases").flatMap(spellOut)];
    const columns = group.list("parts").map(({ phrase }) => this.listed(phrase.words()));
    if ([aliases, ...columns].some(({ length }) => length > 0 && length !== names.length)) {
      group.phrase.fail(`each list of aliases or parts must be as long as the ${names.length} names`);
    }
    for (const [index, name] of names.entries()) {
      const parts = columns.map((column) => column[index]);
      const partBits = parts.reduce((sum, part) => sum + this.registers[part].bits, 0);
      const bits = partBits || group.need("bits").phrase.integer();
      const number = parts.length > 0 ? this.registers[parts[parts.length - 1]].number : index;
      const info = { name: name.text, aliases: [], bits, number, parts, overlaps: [], hardwired: null };
      const register = this.registers.push(info) - 1;
      if (register >= firstVirtual) name.fail(`a machine may have at most ${firstVirtual} registers`);
      this.enter(name, register);
      if (aliases.length > 0) this.alias(aliases[index], register);
    }
  }

  private enter(name: Phrase, register: Register): void {
    if (this.names.has(name.text)) name.fail(`there is already a register called '${name.text}'`);
    this.names.set(name.text, register);
  }

  private alias(name: Phrase, register: Register): void {
    this.enter(name, register);
    this.registers[register].aliases = [...this.registers[register].aliases, name.text];
  }

  private classify(name: Phrase, words: readonly Phrase[]): void {
    const members = this.listed(words);
    const [bits, other] = new Set(members.map((member) => this.registers[member].bits));
    if (bits === undefined || other !== undefined) name.fail("a class needs registers, all of one width");
    this.classes.push({ id: this.classes.length, name: name.text, bits, members });
  }
}

/** `r0..r3` declares r0, r1, r2 and r3. */
function spellOut(word: Phrase): Phrase[] {
  if (!word.text.includes("..")) return [word];
  const match = /^(\D*)(\d{1,3})\.\.\1(\d{1,3})(\/\d+)?$/.exec(word.text) ?? word.fail("expected a run such as r0..r7");
  const numbers = steps(Number(match[2]), Number(match[3]), word.split(/\//g)[1]);
  return numbers.map((number) => word.reworded(match[1] + number));
}

function steps(first: number, last: number, step: Phrase | undefined): number[] {
  const size = step?.integer() ?? 1;
  if (size < 1) step?.fail("a step must be at least 1");
  const length = Math.floor(Math.abs(last - first) / size) + 1;
  return Array.from({ length }, (_, index) => first + index * size * Math.sign(last - first));
}
