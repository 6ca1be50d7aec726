/** What the registers, flags and memory hold, as terms over what they held at the start. */
import type { Description, Register } from "@passloom/machine";
import { concat, extract } from "./bits.ts";
import { initialMemory } from "./memory.ts";
import { constant, initial, make, type Term } from "./term.ts";

/** Most flags are never read, so a flag's value is worked out on demand. */
export type Content = Term | (() => Term);

export class State {
  memory = initialMemory();
  /** Those that may no longer hold what they did. A pair goes by its parts. */
  written: Register[] = [];
  /** Null is a value that nothing is known about, and that has no name yet. */
  private contents: (Content | null | undefined)[];
  private unknowns = 0;

  constructor(readonly machine: Description) {
    this.contents = new Array(machine.registers.length);
  }

  copy(): State {
    const copy = new State(this.machine);
    copy.memory = this.memory;
    copy.written = this.written.slice();
    copy.contents = this.contents.slice();
    copy.unknowns = this.unknowns;
    return copy;
  }

  read(register: Register): Term {
    const content = this.contents[register];
    if (typeof content === "object" && content !== null) return content;
    const { bits, parts, hardwired } = this.machine.registers[register];
    if (parts.length > 0) return parts.map((part) => this.read(part)).reduce(concat);
    if (hardwired !== null) return constant(hardwired, bits);
    const term = content ? content() : content === null ? this.unknown(bits) : initial(register, bits);
    if (content !== undefined) this.contents[register] = term;
    return term;
  }

  /** What a register was last given, if that has been worked out. */
  peek(register: Register): Term | null {
    const content = this.contents[register];
    return typeof content === "object" ? content : null;
  }

  write(register: Register, content: Content | null): void {
    const { bits, parts, hardwired } = this.machine.registers[register];
    if (parts.length === 0 && hardwired === null) {
      if (this.contents[register] === undefined) this.written.push(register);
      this.contents[register] = content;
    }
    let low = bits;
    for (const part of parts) {
      const partBits = this.machine.registers[part].bits;
      low -= partBits;
      this.write(part, content && extract(forced(content), low, partBits));
    }
  }

  forgetMemory(): void {
    this.memory = this.unknown(0);
  }

  private unknown(bits: number): Term {
    return make("unknown", bits, [], this.unknowns++);
  }
}

export function forced(content: Content): Term {
  return typeof content === "function" ? content() : content;
}
