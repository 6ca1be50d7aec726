/** PO's logical window: an instruction, and one or two that feed it and that could be moved down to it. */
import { type Description, summaryOf } from "@passloom/machine";
import { bitsOf, type Line, overlap } from "../flow/line.ts";
import type { Live } from "../flow/liveness.ts";
import { rolesOf } from "../flow/roles.ts";
import { repertoryOf } from "../recognise/repertory.ts";
import { initial } from "../symbolic/term.ts";
import { Trace } from "../symbolic/trace.ts";

/** Indices of lines, in order. The last is that of the last line. */
export type Window = readonly number[];

/** How far back a definition is looked for. */
const reach = 12;

/** Pairs, then triples, and then the last line alone if it does more than is needed. */
export function windowsEndingIn(machine: Description, lines: readonly Line[], live: Live): Window[] {
  const last = lines.length - 1;
  if (!lines[last].isUnderstood) return [];
  const widen = (window: Window): Window[] =>
    feeding(lines, window)
      .map((index) =>
        window.toSpliced(
          window.findIndex((it) => it > index),
          0,
          index,
        ),
      )
      .filter((wider) => mayBeOne(machine, lines, wider, live) && canSink(machine, lines, wider, live));
  const pairs = lines[last].reads.length > 0 && last > 0 ? widen([last]) : [];
  const windows = pairs.slice();
  for (const triple of pairs.flatMap(widen)) {
    if (!windows.some((it) => it.length === 3 && it[0] === triple[0] && it[1] === triple[1])) windows.push(triple);
  }
  if (isWasteful(machine, lines[last], live)) windows.push([last]);
  return windows;
}

/** A branch on flags can take in a test of other flags, a step, or a test that some branch makes by itself. */
export function isPromising(machine: Description, lines: readonly Line[], window: Window): boolean {
  const { form } = lines[lines.length - 1].instruction;
  if (summaryOf(form).control === "none" || form.operands.length > 1) return true;
  const members = window.slice(0, -1).map((index) => lines[index]);
  const readsFlag = ({ reads }: Line): boolean => reads.some(({ register }) => machine.registers[register].bits === 1);
  return repertoryOf(machine).branchesOnOperands || members.some((it) => readsFlag(it) || isStep(it));
}

/** What the window does when it runs in one piece, after the lines that lay between. */
export function traceOf(machine: Description, lines: readonly Line[], window: Window): Trace {
  const trace = new Trace(machine);
  for (let index = window[0]; index < lines.length; index++) {
    if (window.includes(index)) trace.add(lines[index].instruction);
    else {
      // Only flags can be written by both.
      for (const { register } of lines[index].kills) {
        if (trace.state.written.includes(register)) trace.state.write(register, initial(register, 1));
      }
    }
  }
  return trace;
}

/** The nearest definition of each register and flag that the window reads. */
function feeding(lines: readonly Line[], window: Window): number[] {
  const found: number[] = [];
  const first = Math.max(0, lines.length - reach);
  for (const member of window) {
    for (const { register } of lines[member].reads) {
      let index = member - 1;
      while (index >= first && !lines[index].isBarrier && !lines[index].writes(register)) index--;
      if (index >= first && lines[index].isUnderstood && !window.includes(index) && !found.includes(index))
        found.push(index);
    }
  }
  return found.length > 1 ? found.sort((one, other) => other - one) : found;
}

/** An instruction has one result. It may also set flags, branch, and step the register of an address. */
function mayBeOne(machine: Description, lines: readonly Line[], window: Window, live: Live): boolean {
  const members = window.map((index) => lines[index]);
  const hasAccess = members.some(({ loads, stores }) => loads || stores);
  let results = 0;
  for (const [at, { kills, reads, stores }] of members.entries()) {
    if (stores) results++;
    for (const { register, mask } of kills) {
      if ((live[register] & mask) === 0 || machine.registers[register].bits === 1) continue;
      const mayBeStep = hasAccess && bitsOf(reads, register) !== 0;
      if (!mayBeStep && !members.some((later, index) => index > at && later.writes(register))) results++;
    }
  }
  return results <= 1;
}

function canSink(machine: Description, lines: readonly Line[], window: Window, live: Live): boolean {
  const last = lines[lines.length - 1];
  const { stackPointer } = rolesOf(machine);
  const isFlag = (register: number): boolean => machine.registers[register].bits === 1;

  function canPass(moved: Line, other: Line): boolean {
    const accesses = other.loads || other.stores;
    const isOrdered = moved.stores || moved.instruction.volatile || moved.writes(stackPointer);
    if ((isOrdered && accesses) || (moved.loads && other.stores)) return false;
    if (overlap(moved.reads, other.kills) || overlap(moved.reads, other.touches)) return false;
    for (const { register } of [...moved.kills, ...moved.touches]) {
      if (bitsOf(other.reads, register) !== 0 || (other.writes(register) && !isFlag(register))) return false;
      const isWanted = live[register] !== 0 || window.some((index) => bitsOf(lines[index].reads, register) !== 0);
      if (isWanted && bitsOf(other.touches, register) !== 0) return false;
    }
    return true;
  }

  return window.every((member) => {
    for (let index = member + 1; lines[index - 1] !== last; index++) {
      if (!window.includes(index) && !canPass(lines[member], lines[index])) return false;
    }
    return true;
  });
}

/** Some of its result is dead, or it is a step, for which the selector may not have known the best way. */
function isWasteful({ registers }: Description, line: Line, live: Live): boolean {
  const results = line.stores ? [] : line.kills.filter(({ register }) => registers[register].bits > 1);
  if (results.length !== 1) return false;
  const [result] = results;
  return (live[result.register] & result.mask) !== result.mask || isStep(line);
}

/** It changes a register by a constant, in one way or another. */
function isStep({ loads, reads, kills, instruction }: Line): boolean {
  const isOwn = reads.length > 0 && reads.every(({ register }) => register === kills[0]?.register);
  return isOwn && !loads && instruction.operands.some(({ mode }) => mode.kind !== "register");
}
