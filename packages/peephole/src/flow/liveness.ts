/** Liveness of each bit of each register and flag, which the three passes share. */
import {
  conventionNamed,
  type Description,
  type MachineBlock,
  type MachineFunction,
  registerNamed,
} from "@passloom/machine";
import { maskOf } from "../symbolic/term.ts";
import type { Line, Part } from "./line.ts";
import { rolesOf } from "./roles.ts";

/** By register, a mask of the bits that may yet be read. */
export type Live = Int32Array;

/** Turns what is live after a line into what is live before it. */
export function stepBack({ footprint: { transfer } }: Line, live: Live): void {
  for (let at = 0; at < transfer.length; at += 3)
    live[transfer[at]] = (live[transfer[at]] & transfer[at + 1]) | transfer[at + 2];
}

export function isAnyLive(parts: readonly Part[], live: Live): boolean {
  for (const { register, mask } of parts) if ((live[register] & mask) !== 0) return true;
  return false;
}

let spare = new Int32Array(0);

/** Rows are cut from a long array, as each array of its own would be a call of the system's allocator. */
function newRow(width: number): Live {
  if (spare.length < width) spare = new Int32Array(256 * width);
  const row = spare.subarray(0, width);
  spare = spare.subarray(width);
  return row;
}

export class Liveness {
  private readonly width: number;
  /** A row for each block. */
  private readonly atEnd: Int32Array;

  /** `lines` are by block id. */
  constructor(machine: Description, fn: MachineFunction, lines: readonly Line[][]) {
    this.width = machine.registers.length;
    this.atEnd = new Int32Array(fn.blockCount * this.width);
    const forCaller = liveForCaller(machine, fn, lines);
    const { stackPointer } = rolesOf(machine);
    for (const { id, successors } of fn.blocks) {
      if (successors.length === 0) this.atEnd.set(forCaller, id * this.width);
      this.atEnd[id * this.width + stackPointer] = maskOf(machine.registers[stackPointer].bits);
    }
    const isStale = new Uint8Array(fn.blockCount).fill(1);
    const live = new Int32Array(this.width);
    for (let isSettled = false; !isSettled; ) {
      isSettled = true;
      for (const block of fn.blocks.toReversed()) {
        if (!isStale[block.id]) continue;
        isStale[block.id] = 0;
        this.atEndOf(block, live);
        for (let index = lines[block.id].length - 1; index >= 0; index--) stepBack(lines[block.id][index], live);
        for (const { id } of block.predecessors) {
          if (!this.widen(id, live)) continue;
          isStale[id] = 1;
          isSettled = false;
        }
      }
    }
  }

  atEndOf({ id }: MachineBlock, into: Live = newRow(this.width)): Live {
    for (let register = 0; register < this.width; register++) into[register] = this.atEnd[id * this.width + register];
    return into;
  }

  private widen(id: number, live: Live): boolean {
    let added = 0;
    for (let register = 0, at = id * this.width; register < this.width; register++, at++) {
      added |= live[register] & ~this.atEnd[at];
      this.atEnd[at] |= live[register];
    }
    return added !== 0;
  }
}

/** Where the return instruction itself restores registers, it restores those that the function writes. */
function liveForCaller(machine: Description, fn: MachineFunction, lines: readonly Line[][]): Live {
  const { preserved, linkage } = conventionNamed(machine, fn.convention);
  const live = new Int32Array(machine.registers.length);
  const need = (register: number): void => {
    live[register] = maskOf(machine.registers[register].bits);
    machine.registers[register].parts.forEach(need);
  };
  for (const name of preserved) need(registerNamed(machine, name));
  if (linkage) for (const { kills } of lines.flat()) for (const { register } of kills) live[register] = 0;
  rolesOf(machine).kept.forEach(need);
  return live;
}
