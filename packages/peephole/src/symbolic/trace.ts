/** The combined effect of some instructions, and whether two such effects can be told apart. */
import {
  type Description,
  labelOf,
  type MachineBlock,
  type MachineInstruction,
  type Register,
} from "@passloom/machine";
import { extract } from "./bits.ts";
import { type Access, Effect } from "./effect.ts";
import { State } from "./state.ts";
import { type Term, widest } from "./term.ts";

export class Trace {
  readonly state: State;
  readonly accesses: Access[] = [];
  /** Where the last instruction branches to, and when. */
  label: MachineBlock | null = null;
  taken: Term | null = null;

  constructor(machine: Description, code: readonly MachineInstruction[] = []) {
    this.state = new State(machine);
    for (const instruction of code) this.add(instruction);
  }

  add(instruction: MachineInstruction): void {
    const effect = new Effect(this.state).run(instruction);
    effect.commit();
    this.accesses.push(...effect.accesses);
    this.taken = effect.taken;
    this.label = effect.taken && labelOf(instruction);
  }

  /** Whether both store the same, and branch alike. */
  actsLike(other: Trace): boolean {
    return this.state.memory === other.state.memory && this.taken === other.taken && this.label === other.label;
  }

  /** Whether code that reads only the `live` bits of each register could not tell the two apart. */
  agreesWith(other: Trace, live: Int32Array): boolean {
    const isSame = (register: Register): boolean =>
      live[register] === 0 || agree(this.state.read(register), other.state.read(register), live[register]);
    return this.actsLike(other) && this.state.written.every(isSame) && other.state.written.every(isSame);
  }

  /** Whether a device would see the same accesses, of the same widths, in the same order. */
  accessesLike({ accesses }: Trace): boolean {
    const isSame = ({ isStore, address, bits }: Access, at: number): boolean =>
      isStore === accesses[at].isStore && address === accesses[at].address && bits === accesses[at].bits;
    return this.accesses.length === accesses.length && this.accesses.every(isSame);
  }
}

/** Whether two values are equal in the bits of a mask. */
export function agree(one: Term, other: Term, mask: number): boolean {
  if (one === other || mask === 0) return true;
  if (one.bits > widest) return false;
  const low = 31 - Math.clz32(mask & -mask);
  const bits = Math.min(one.bits, 32 - Math.clz32(mask)) - low;
  return bits <= 0 || extract(one, low, bits) === extract(other, low, bits);
}
